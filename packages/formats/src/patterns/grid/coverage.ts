// What a grid covers, and the gain that stands in for the rest.
import { atFrequency, dbiOf, figure } from "../notes.ts";
import { amplitudeOf, RAD_PER_DEG, type Source } from "../sample-set.ts";
import { distinct, phiGapsOf, stepsOf } from "./axes.ts";
import { isKnown, type Sphere, valueAt } from "./sphere.ts";

export interface Coverage {
  /** Of the sphere's solid angle. Single cuts cover none of it. */
  readonly share: number;
  /** The first and last angle sampled. A range of φ may run through 360°. */
  readonly thetaDeg: readonly [number, number];
  readonly phiDeg: readonly [number, number];
  /** The azimuths, where the file holds separate cuts. */
  readonly cutsPhiDeg?: readonly number[];
}

export function coverageOf(sphere: Sphere): Coverage {
  const { thetaDeg, phiDeg, sampled } = sphere;
  const widths = stepsOf(phiDeg, true);
  let missing = 0;
  for (let row = 0; row + 1 < thetaDeg.length; row++) {
    const band = (Math.cos(thetaDeg[row] * RAD_PER_DEG) - Math.cos(thetaDeg[row + 1] * RAD_PER_DEG)) / 2;
    const hasSide = (column: number) =>
      isKnown(sphere, row * phiDeg.length + column) && isKnown(sphere, (row + 1) * phiDeg.length + column);
    for (const [column, widthDeg] of widths.entries()) {
      if (!(hasSide(column) && hasSide((column + 1) % phiDeg.length))) missing += (band * widthDeg) / 360;
    }
  }
  const gaps = phiDeg.length > 1 ? phiGapsOf(sampled.phiDeg) : [false];
  const lastGap = gaps.lastIndexOf(true);
  return {
    share: Number(Math.max(0, 1 - missing).toFixed(9)),
    thetaDeg: [sampled.thetaDeg[0], sampled.thetaDeg[sampled.thetaDeg.length - 1]],
    phiDeg: lastGap < 0 ? [0, 360] : [sampled.phiDeg[(lastGap + 1) % gaps.length], sampled.phiDeg[lastGap]],
    cutsPhiDeg: gaps.includes(false) ? undefined : sampled.phiDeg,
  };
}

function inWords({ share, thetaDeg, phiDeg, cutsPhiDeg }: Coverage): string {
  const range = ([from, to]: readonly number[]) =>
    from === to ? `${figure(from)}°` : `${figure(from)}° to ${figure(to)}°`;
  const around = cutsPhiDeg ? `in cuts at φ ${cutsPhiDeg.map(figure).join("°, ")}°` : `and φ ${range(phiDeg)}`;
  return `the file has θ ${range(thetaDeg)} ${around}${share > 0 ? `, which covers ${figure(100 * share)}% of the sphere` : ""}`;
}

/**
 * For each θ, the square root of the gain in uncovered directions: the highest at the coverage's edge, and at least
 * 0 dBi. Between cuts in two or more planes it is the most of any cut at that θ. Absent if all is covered.
 */
export function outsideOf(
  sphere: Sphere,
  frequencyHz: number | undefined,
  { options, notes }: Source,
): number[] | undefined {
  if (!sphere.values.some(Number.isNaN)) return undefined;
  const { thetaDeg, phiDeg } = sphere;
  const coverage = coverageOf(sphere);
  const stated = options.gainOutsideDbi;
  const betweenCuts = stated === undefined && distinct((coverage.cutsPhiDeg ?? []).map((deg) => deg % 180)).length > 1;

  const lacks = (row: number, column: number) =>
    row >= 0 &&
    row < thetaDeg.length &&
    !isKnown(sphere, row * phiDeg.length + ((column + phiDeg.length) % phiDeg.length));
  const ringPeaks = thetaDeg.map(() => -1);
  const sizeOf = (row: number, column: number) => Math.hypot(...valueAt(sphere, row * phiDeg.length + column));
  for (const row of thetaDeg.keys()) {
    for (const column of phiDeg.keys())
      if (!lacks(row, column)) ringPeaks[row] = Math.max(ringPeaks[row], sizeOf(row, column));
  }
  let rim = 1;
  for (const row of thetaDeg.keys()) {
    const onRim = (column: number) =>
      betweenCuts
        ? ringPeaks[row - 1] < 0 || ringPeaks[row + 1] < 0
        : lacks(row - 1, column) || lacks(row + 1, column) || lacks(row, column - 1) || lacks(row, column + 1);
    for (const column of phiDeg.keys())
      if (!lacks(row, column) && onRim(column)) rim = Math.max(rim, sizeOf(row, column));
  }
  const elsewhere = stated === undefined ? rim : amplitudeOf(stated);

  const source =
    stated === undefined ? "the highest at the edge of the coverage, and at least 0 dBi" : "from `gainOutside`";
  const flat = `${dbiOf(elsewhere)}${atFrequency(frequencyHz)} (${source})`;
  const rule = betweenCuts
    ? `Between the cuts the gain is the most of any at the same θ${ringPeaks.includes(-1) ? `, and beyond them ${flat}` : ""}`
    : `Elsewhere the gain is ${flat}`;
  notes.warn(
    "pattern-coverage",
    "coverage",
    `${inWords(coverage)}. ${rule}${sphere.parts === 4 ? ", in the worst polarisation" : ""}`,
  );
  return ringPeaks.map((peak) => (betweenCuts && peak >= 0 ? peak : elsewhere));
}
