// Checks a pattern's level against its own integral. The mean of a gain over the sphere is the antenna's efficiency,
// and that of a directivity is 1 (Balanis, Antenna Theory, ch. 2).
import { phiGapsOf, stepsOf } from "./grid/axes.ts";
import { meanPower, meanPowerUncertainty, type Sphere } from "./grid/sphere.ts";
import { atFrequency, dbiOf, figure, type Notes } from "./notes.ts";
import type { Quantity, SampleSet, StatedPowers } from "./sample-set.ts";

/** Solvers and ranges miss the power balance by up to about 1 dB. */
export const BALANCE = 1.25;
/** A lower efficiency, −6 dB, is more often a wrong scale than a real loss. */
const LEAST_EFFICIENCY = 0.25;
/** A coarser grid integrates so roughly that only a level that is far too low can be told. */
const WIDEST_STEP_DEG = 15;
const LEAST_COARSE_MEAN = 0.1;

/** CST's own exports miss their stated radiated power by up to 3.5%. */
const RADIATED_TOLERANCE = 1.05;
/** The largest `meanPowerUncertainty` at which the integral may set a pattern's level. */
const MOST_UNCERTAINTY = 0.25;

/** Warns where the values of `sphere`, times `factor`, radiate more than is fed or implausibly little. */
export function checkBalance(quantity: Quantity, sphere: Sphere, factor: number, set: SampleSet, notes: Notes): void {
  const isWhole = !sphere.values.some(Number.isNaN);
  const isFine = stepsOf(sphere.thetaDeg, false).every((deg) => deg <= WIDEST_STEP_DEG);
  const mean = factor ** 2 * (isWhole ? meanPower(sphere) : coveredPower(sphere));
  const least = !isFine ? LEAST_COARSE_MEAN : quantity === "directivity" ? 1 / BALANCE : LEAST_EFFICIENCY;
  const tooHigh = mean > BALANCE && (isFine || !isWhole);
  if (!tooHigh && !(isWhole && mean < least)) return;

  const level = `${isWhole ? "" : "at least "}${dbiOf(Math.sqrt(mean))}`;
  const found = `the gain averages ${level} over the sphere${atFrequency(set.frequencyHz)}`;
  const [cause, excuse] = tooHigh
    ? ["more than a passive antenna's can", "it is an envelope"]
    : quantity === "directivity"
      ? ["but a directivity averages 0 dBi", "the grid misses the beam"]
      : [`so the antenna radiates only ${figure(100 * mean)}% of its power`, "it is that lossy"];
  notes.warn("pattern-level", "balance", `${found}, ${cause}; unless ${excuse}, check its unit or set \`peakGain\``);
}

/** The mean over the sphere with no power where the file has no samples. NaN for a few cuts or a coarse grid. */
function coveredPower(sphere: Sphere): number {
  const { thetaDeg, phiDeg } = sphere.sampled;
  const isCuts = sphere.phiDeg.length > 1 && !phiGapsOf(phiDeg).includes(false);
  if (isCuts || thetaDeg.length < 2 || stepsOf(thetaDeg, false).some((deg) => deg > WIDEST_STEP_DEG)) return Number.NaN;
  return meanPower({ ...sphere, values: sphere.values.map((value) => value || 0) });
}

/**
 * The factor that makes a field carry the radiated power that its file states. CST's format lets the field have any
 * scale: its help, "Farfield Source File Format", has efficiencies entered as a radiated power of 1 with their
 * reciprocals for the other two powers. A field that already carries the stated power is left as it is.
 */
export function factorToRadiatedPower(set: SampleSet, powers: StatedPowers, sphere: Sphere, notes: Notes): number {
  const { radiatedW, referenceW } = powers;
  const stated = `the header gives ${figure(radiatedW)} W as radiated${atFrequency(set.frequencyHz)}`;
  const warn = (topic: string, cause: string) => notes.warn("pattern-level", topic, `${stated}, ${cause}`);
  if (radiatedW > RADIATED_TOLERANCE * referenceW) {
    warn("efficiency", `more than the ${figure(referenceW)} W that is fed; an efficiency is entered as its reciprocal`);
  }
  const carriedW = meanPower(sphere) * referenceW;
  const unchecked = "The field is taken to be in volts; if it has another scale, set `peakGain`";
  if (Number.isNaN(carriedW)) {
    warn("radiated", `which cannot be checked without the whole sphere. ${unchecked}`);
    return 1;
  }
  const misfit = Math.abs(Math.log(carriedW / radiatedW)) - Math.log(RADIATED_TOLERANCE);
  if (misfit <= 0) return 1;
  const uncertainty = meanPowerUncertainty(sphere);
  const carried = `but the field integrates to ${figure(carriedW)} W`;
  if (!(uncertainty <= MOST_UNCERTAINTY && uncertainty < misfit)) {
    warn("radiated", `${carried}, on a grid too coarse to settle which is right. ${unchecked}`);
    return 1;
  }
  const scaling = `${carried}, so it is scaled by ${figure(10 * Math.log10(radiatedW / carriedW))} dB to match`;
  if (radiatedW === 1) notes.assume("scaled", `${stated}, ${scaling}`);
  else warn("scaled", scaling);
  return Math.sqrt(radiatedW / carriedW);
}
