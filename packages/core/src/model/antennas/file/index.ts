import type { Vec3 } from "../../../math/vector.ts";
import type { Polarization } from "../beam.ts";
import { frameOf } from "../frame.ts";
import { isotropic } from "../isotropic.ts";
import type { Pattern } from "../pattern.ts";
import { Blend } from "./blend.ts";
import type { PatternGrid } from "./grid.ts";
import { Sampler } from "./sampler.ts";

export interface FileAntenna {
  readonly type: "file";
  /** Where the grids' +z and +x point. By default they are not turned. */
  readonly boresight?: Vec3;
  readonly axis?: Vec3;
  /** For grids of gain alone. Without it they get the worst case. */
  readonly polarization?: Polarization;
  /** By rising frequency. A grid that has none is the only one. */
  readonly grids: readonly PatternGrid[];
  /** The frequencies over which the user vouches for the grids, where those reach past the grids' own. */
  readonly bandHz?: readonly [from: number, to: number];
  /** The least gain outside the band. Default 0. */
  readonly outOfBandDbi?: number;
  /** Set by `antennaAt`: the weight of the higher of two grids, or the least |f| of one used outside its band. */
  readonly tuning?: { readonly upperWeight?: number; readonly floor?: number };
}

/**
 * An imported pattern at one frequency. Where the file gives no polarisation it has two ports, for the worst case.
 * If that is so only in some directions, then in the others the first port is the file's field and the second is zero.
 */
export function file(antenna: FileAntenna): Pattern {
  const { boresight, grids, tuning: { upperWeight, floor } = {} } = antenna;
  if (grids.length > 1 && upperWeight === undefined) throw new Error("choose the frequency with antennaAt first");
  const { x: ex, y: ey, z: ez } = frameOf(boresight, antenna.axis);
  const source = upperWeight === undefined ? new Sampler(grids[0]) : new Blend(grids[0], grids[1], upperWeight);
  const { field } = source;
  const inBand = floor === undefined;
  const least = floor ?? 0;
  const polarization = inBand ? antenna.polarization : undefined;
  const unitGain = isotropic({ type: "isotropic", boresight, axis: polarization && ex, polarization });
  const ports = inBand && grids.every((grid) => grid.parts === 4 && !grid.outside) ? 1 : unitGain.ports;
  return {
    ports,
    peak: Math.max(least, ...grids.map(({ peak, outside }) => outside?.reduce((a, b) => Math.max(a, b), peak) ?? peak)),
    resolutionRad: Math.min(...grids.map(({ resolutionRad }) => resolutionRad)),
    field(x, y, z, out) {
      const u = x * ex[0] + y * ex[1] + z * ex[2];
      const v = x * ey[0] + y * ey[1] + z * ey[2];
      const cosTheta = x * ez[0] + y * ez[1] + z * ez[2];
      const sinTheta = Math.sqrt(u * u + v * v);
      const cosPhi = sinTheta > 0 ? u / sinTheta : 1;
      const sinPhi = sinTheta > 0 ? v / sinTheta : 0;
      if (!(source.moveTo(Math.atan2(sinTheta, cosTheta), Math.atan2(sinPhi, cosPhi)) && inBand)) {
        unitGain.field(x, y, z, out);
        const size = Math.max(source.size, least);
        for (let i = 0; i < 6 * ports; i++) out[i] *= size;
        return;
      }
      for (let i = 0; i < 3; i++) {
        const alongTheta = cosTheta * (cosPhi * ex[i] + sinPhi * ey[i]) - sinTheta * ez[i];
        const alongPhi = cosPhi * ey[i] - sinPhi * ex[i];
        out[2 * i] = field[0] * alongTheta + field[2] * alongPhi;
        out[2 * i + 1] = field[1] * alongTheta + field[3] * alongPhi;
      }
      for (let i = 6; i < 6 * ports; i++) out[i] = 0;
    },
  };
}
