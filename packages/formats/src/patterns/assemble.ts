// From one pattern of a file to the grid that the engine interpolates.
import { InputError, type PatternGrid, patternGrid, type Vec3, wavenumberPerM } from "@baffletrace/core";
import { fold, isPole } from "./grid/axes.ts";
import { bor1Sphere } from "./grid/bor1.ts";
import { type Coverage, coverageOf, outsideOf } from "./grid/coverage.ts";
import { fillHoles } from "./grid/holes.ts";
import { sphereOf } from "./grid/place.ts";
import { levelOf } from "./level.ts";
import { atFrequency } from "./notes.ts";
import { type Quantity, RAD_PER_DEG, type SampleSet, type Source, sizeAt, strongestOf } from "./sample-set.ts";

export interface FilePattern {
  readonly grid: PatternGrid;
  /** What the gain is. Absent where it is unknown, and the grid is then relative to its peak. */
  readonly quantity?: Quantity;
  /** The strongest of the file's own samples. */
  readonly peak: { readonly gainDbi: number; readonly thetaDeg: number; readonly phiDeg: number };
  readonly samples: number;
  readonly coverage: Coverage;
}

/**
 * Converts the file's field E to the engine's pattern f = j·E, since the engine radiates E = −j·f. It also moves the
 * phase reference to `centerM`: a source at c has the far-field factor e^{+jk·r̂·c} (Balanis, Antenna Theory, ch. 6),
 * which is divided out before interpolation.
 */
function rephased(set: SampleSet, centerM?: Vec3): SampleSet {
  if (centerM && set.parts === 1)
    throw new InputError("the file gives no phase, so leave `phaseCenter` out and put `position` there");
  if (centerM && !set.frequencyHz) throw new InputError("`phaseCenter` needs the file's `frequency`");
  if (set.parts === 1) return set;
  const [x, y, z] = (centerM ?? [0, 0, 0]).map((lengthM) => lengthM * wavenumberPerM(set.frequencyHz ?? 0));
  const values = set.values.slice();
  for (const [i, thetaDeg] of set.thetaDeg.entries()) {
    const [theta, phi] = [thetaDeg * RAD_PER_DEG, set.phiDeg[i] * RAD_PER_DEG];
    const leadRad = Math.sin(theta) * (x * Math.cos(phi) + y * Math.sin(phi)) + z * Math.cos(theta);
    const [re, im] = [Math.sin(leadRad), Math.cos(leadRad)];
    for (let at = 4 * i; at < 4 * i + 4; at += 2) {
      values[at] = re * set.values[at] - im * set.values[at + 1];
      values[at + 1] = im * set.values[at] + re * set.values[at + 1];
    }
  }
  return { ...set, values };
}

/** `copies` is the number of the file's patterns that are gridded, which share the limit on samples. */
export function assemble(set: SampleSet, copies: number, source: Source): FilePattern {
  const { options, notes } = source;
  const { frequencyHz, parts } = set;
  const strongest = strongestOf(set);
  const peak = sizeAt(set, strongest);
  if (!(peak > 1e-30 && peak < 1e30))
    throw new InputError(`the pattern${atFrequency(frequencyHz)} ${peak > 1 ? "is too large" : "is zero everywhere"}`);
  if (parts === 1)
    notes.assume(
      "gain only",
      "there is no phase or polarisation, so the worst case is taken unless `polarization` is set",
    );
  if (set.rotational) notes.assume("rotational", "the table has no φ, so the gain is the same all round +z");

  const own = sphereOf(rephased(set, options.phaseCenterM), copies, notes);
  fillHoles(own, notes);
  const unscaled = options.symmetry ? bor1Sphere(own, copies, notes) : own;
  const { quantity, factor } = levelOf(set, unscaled, peak, source);
  const sphere = { ...unscaled, values: unscaled.values.map((value) => value * factor) };
  const [thetaRad, phiRad] = [sphere.thetaDeg, sphere.phiDeg].map((axis) =>
    Float64Array.from(axis, (deg) => deg * RAD_PER_DEG),
  );
  const outside = quantity ? outsideOf(sphere, frequencyHz, source) : sphere.thetaDeg.map(() => 1);
  const grid = patternGrid({ thetaRad, phiRad, parts, values: sphere.values }, frequencyHz, outside);
  if (grid.coarse) {
    const cause = `the field turns by more than 60° between many neighbouring samples${atFrequency(frequencyHz)}`;
    const fix = "export a finer grid, or set `phaseCenter` if the antenna is far from the file's origin";
    notes.warn(
      "pattern-sampling",
      "coarse",
      `${cause}, so between them nulls are filled in and the phase is unreliable; ${fix}`,
    );
  }
  const { thetaDeg, phiDeg } = fold(set.thetaDeg[strongest], set.phiDeg[strongest]);
  return {
    grid,
    quantity,
    peak: { gainDbi: 20 * Math.log10(peak * factor), thetaDeg, phiDeg: isPole(thetaDeg) ? 0 : phiDeg },
    samples: set.thetaDeg.length,
    coverage: coverageOf(sphere),
  };
}
