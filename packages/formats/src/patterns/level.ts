// From a file's values to gains.
import { InputError } from "@baffletrace/core";
import { meanPower, type Sphere } from "./grid/sphere.ts";
import { atFrequency, figure, type Notes } from "./notes.ts";
import { BALANCE, checkBalance, factorToRadiatedPower } from "./power-balance.ts";
import { amplitudeOf, type Quantity, rootGainPerVolt, type SampleSet, type Source } from "./sample-set.ts";

export interface Level {
  /** Absent where nothing gives the scale. */
  readonly quantity?: Quantity;
  /** What turns a value into the square root of that quantity. */
  readonly factor: number;
}

export const UNKNOWN_LEVEL =
  "the file gives no power and not the whole sphere, so its gain is unknown; set `peakGain`, or for a file of volts " +
  "`inputPower` (by default 1 W in HFSS and 0.5 W in CST)";

/** `peak` is the largest value of the set. */
export function levelOf(set: SampleSet, sphere: Sphere, peak: number, { options, notes }: Source): Level {
  const { inputPowerW, peakGainDbi } = options;
  if (inputPowerW !== undefined && set.level !== "volts")
    throw new InputError("`inputPower` is only for a file of volts that states no power");
  const mean = meanPower(sphere);
  const checked = (quantity: Quantity, factor: number): Level => {
    checkBalance(quantity, sphere, factor, set, notes);
    return { quantity, factor };
  };
  if (peakGainDbi !== undefined) {
    notes.assume("level", `the pattern is scaled to a peak of ${peakGainDbi} dBi at each frequency`);
    return checked("gain", amplitudeOf(peakGainDbi) / peak);
  }
  if (inputPowerW !== undefined) return checked("realisedGain", rootGainPerVolt(inputPowerW));
  if (set.level !== "volts" && set.level !== "relative") {
    const left = { realisedGain: "", gain: "mismatch", directivity: "mismatch and ohmic loss" }[set.level];
    if (left)
      notes.assume("level", `the file gives ${set.level}, which leaves out ${left}; count any in \`harnessLoss\``);
    if (set.powers) return checked(set.level, factorToRadiatedPower(set, set.powers, sphere, notes));
    if (Math.abs(peak - 1) < 1e-3 && !(mean > 1 / BALANCE)) {
      notes.warn(
        "pattern-level",
        // One warning serves: the low mean that `checkBalance` finds has this cause.
        "balance",
        "the peak is 0 dB, and is taken as 0 dBi; if the pattern is normalised, set `peakGain`",
      );
    }
    return checked(set.level, 1);
  }
  if (Number.isNaN(mean)) {
    notes.warn("pattern-level", "level", UNKNOWN_LEVEL);
    return { factor: 1 / peak };
  }
  noteIntegration(set, mean, notes);
  return { quantity: "directivity", factor: 1 / Math.sqrt(mean) };
}

function noteIntegration({ level, usualPowerW, frequencyHz }: SampleSet, mean: number, notes: Notes): void {
  const rule = "so the gain is the directivity, from integrating the sphere";
  if (level === "relative") {
    notes.warn("pattern-level", "level", `the levels are relative, ${rule}; set \`peakGain\` if it is known`);
    return;
  }
  const radiatedW = mean * rootGainPerVolt(1) ** 2;
  const message =
    `the file gives no power, ${rule}. The field carries ${figure(radiatedW)} W${atFrequency(frequencyHz)}; ` +
    "set `inputPower` for the realised gain";
  if (Math.abs(Math.log(radiatedW / (usualPowerW ?? 1))) < Math.log(BALANCE)) notes.assume("level", message);
  else notes.warn("pattern-level", "level", message);
}
