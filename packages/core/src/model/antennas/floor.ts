// A floor under a pattern, since no real antenna has a model's nulls or its purity of polarisation.
import { isotropic } from "./isotropic.ts";
import type { Pattern } from "./pattern.ts";

export interface Floor {
  /** The least gain in any direction. Absent for none. */
  readonly gainDbi?: number;
  /** Whether the antenna has its gain in every polarisation, and so gets the worst. */
  readonly anyPolarization: boolean;
}

/** Below this |f| the direction of the field is rounding noise. */
const NULL = 1e-12;

/** `pattern`, scaled up wherever it is under the floor. Its phase and its own polarisation are kept. */
export function floored(pattern: Pattern, { gainDbi = -Infinity, anyPolarization }: Floor): Pattern {
  const least = 10 ** (gainDbi / 20);
  const ports = anyPolarization ? 2 : pattern.ports;
  const unitGain = isotropic({ type: "isotropic", axis: ports === 1 ? [1, 0, 0] : undefined });
  return {
    ports,
    peak: Math.max(least, pattern.peak),
    resolutionRad: pattern.resolutionRad,
    field(x, y, z, out) {
      pattern.field(x, y, z, out);
      let gain = 0;
      for (let i = 0; i < 6; i++) gain += out[i] * out[i];
      const size = Math.sqrt(gain);
      if (size < NULL) {
        unitGain.field(x, y, z, out);
        for (let i = 0; i < 6 * ports; i++) out[i] *= least;
        return;
      }
      if (anyPolarization && (pattern.ports === 1 || isSecondPortEmpty(out))) writeOrthogonal(x, y, z, out);
      if (size < least) for (let i = 0; i < 6 * ports; i++) out[i] *= least / size;
    },
  };
}

function isSecondPortEmpty(field: Float64Array): boolean {
  for (let i = 6; i < 12; i++) if (field[i] !== 0) return false;
  return true;
}

/**
 * Makes the second port the first, turned a right angle about the direction and with its ellipse run backward:
 * r × f*. The conjugate also reverses the pattern's phase, which moves the multipath ripple but not its size.
 */
function writeOrthogonal(x: number, y: number, z: number, field: Float64Array): void {
  for (let part = 0; part < 2; part++) {
    const sign = 1 - 2 * part;
    field[6 + part] = sign * (y * field[4 + part] - z * field[2 + part]);
    field[8 + part] = sign * (z * field[part] - x * field[4 + part]);
    field[10 + part] = sign * (x * field[2 + part] - y * field[part]);
  }
}
