// What straight wire antennas share.
import type { Vec3 } from "../../math/vector.ts";
import { SMOOTH_RAD } from "./beam.ts";
import { direction } from "./frame.ts";
import type { Pattern } from "./pattern.ts";

/** f = factor(cos θ) × the part of the axis across the ray, with θ from the axis. The peak must be broadside. */
export function wirePattern(axis: Vec3, factor: (cosTheta: number) => number): Pattern {
  const [ax, ay, az] = direction(axis, "axis");
  return {
    ports: 1,
    peak: factor(0),
    resolutionRad: SMOOTH_RAD,
    field(x, y, z, out) {
      const cosTheta = x * ax + y * ay + z * az;
      const size = factor(cosTheta);
      out[0] = size * (ax - cosTheta * x);
      out[2] = size * (ay - cosTheta * y);
      out[4] = size * (az - cosTheta * z);
      out[1] = out[3] = out[5] = 0;
    },
  };
}
