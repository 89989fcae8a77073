import { InputError } from "@baffletrace/core";
import { gapBetween } from "../bases.ts";
import type { Notes } from "../notes.ts";
import { RAD_PER_DEG, requireSamples } from "../sample-set.ts";
import { indexOf } from "./axes.ts";
import { isKnown, type Sphere, valueAt } from "./sphere.ts";

const PHI_DEG = Array.from({ length: 72 }, (_, i) => 5 * i);
/** Relative to the peak field. */
const MOST_MISFIT = 0.03;

/**
 * A body of revolution that is fed in its first azimuthal mode, such as a round horn, has Eθ and Eφ of the form
 * a(θ)·cos φ + b(θ)·sin φ. So the cuts at 0° and 90° give every other, and any others in the file check the claim.
 * Kildal, Foundations of Antenna Engineering, ch. 2, calls this a BOR1 antenna.
 */
export function bor1Sphere(cuts: Sphere, copies: number, notes: Notes): Sphere {
  const [first, second] = [indexOf(cuts.sampled.phiDeg, 0), indexOf(cuts.sampled.phiDeg, 90)];
  if (cuts.parts !== 4 || first < 0 || second < 0)
    throw new InputError("`symmetry: bor1` needs the complex field in the cuts at φ = 0° and 90°");
  requireSamples(copies * cuts.thetaDeg.length * PHI_DEG.length);
  const values = new Float64Array(4 * cuts.thetaDeg.length * PHI_DEG.length);
  let [peak, misfit] = [0, 0];
  for (let row = 0; row < cuts.thetaDeg.length; row++) {
    const start = row * cuts.phiDeg.length;
    const [a, b] = [0, 90].map((deg) => valueAt(cuts, start + indexOf(cuts.phiDeg, deg)));
    const modelAt = (deg: number) =>
      a.map((part, i) => part * Math.cos(deg * RAD_PER_DEG) + b[i] * Math.sin(deg * RAD_PER_DEG));
    for (const [column, deg] of PHI_DEG.entries()) values.set(modelAt(deg), 4 * (row * PHI_DEG.length + column));
    for (const [column, deg] of cuts.phiDeg.entries()) {
      if (!isKnown(cuts, start + column)) continue;
      peak = Math.max(peak, Math.hypot(...valueAt(cuts, start + column)));
      misfit = Math.max(misfit, gapBetween(valueAt(cuts, start + column), modelAt(deg)) || 0);
    }
  }
  if (misfit > MOST_MISFIT * peak) {
    throw new InputError(
      `the file's other cuts differ from \`symmetry: bor1\` by ${Math.round((100 * misfit) / peak)}% of the peak field`,
    );
  }
  notes.assume("symmetry", "every azimuth is built from the cuts at φ = 0° and 90°, by BOR1 symmetry");
  return { ...cuts, phiDeg: PHI_DEG, values, sampled: { ...cuts.sampled, phiDeg: PHI_DEG } };
}
