import { type Antenna, frameOf, patternOf } from "@baffletrace/core";
import { LOBE_RANGE_DB, lobeDirections } from "./lobe-grid.ts";
import type { Lobe } from "./types.ts";

/** The pattern of an antenna from `antennaAt`, in its strongest polarisation. */
export function lobeOf(antenna: Antenna): Lobe {
  const pattern = patternOf(antenna);
  const { x, y, z } = frameOf(
    "boresight" in antenna ? antenna.boresight : "axis" in antenna ? antenna.axis : undefined,
  );
  const field = new Float64Array(6 * pattern.ports);
  const radii = lobeDirections().map(([a, b, c]) => {
    const along = (k: number) => a * x[k] + b * y[k] + c * z[k];
    pattern.field(along(0), along(1), along(2), field);
    const ports = Array.from({ length: pattern.ports }, (_, p) => Math.hypot(...field.subarray(6 * p, 6 * p + 6)));
    return 255 * (1 + (20 * Math.log10(Math.max(...ports) / pattern.peak)) / LOBE_RANGE_DB);
  });
  return { axes: [x, y, z], base64: Buffer.from(Uint8ClampedArray.from(radii)).toString("base64") };
}
