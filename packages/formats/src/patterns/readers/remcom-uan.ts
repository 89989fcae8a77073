// Remcom's user antenna: keywords between two markers, then rows of θ, φ, both gains and both phases.
import { InputError } from "@baffletrace/core";
import { alternatives, quoted } from "../../text/words.ts";
import { fromPolar } from "../bases.ts";
import { type Cursor, frequencyOf, numberOf, numbersOf, readLines } from "../cursor.ts";
import { dbiOf, type Notes } from "../notes.ts";
import {
  addSample,
  amplitudeOf,
  emptySet,
  RAD_PER_DEG,
  type Reader,
  requireSamples,
  type SampleSet,
  scaled,
  sizeAt,
  strongestOf,
} from "../sample-set.ts";
import { magnitudeReader } from "./magnitude.ts";

function readParameters(lines: Cursor): Map<string, string> {
  const first = lines.take("the parameters");
  if (!/^begin_<parameters>/i.test(first))
    throw new InputError(`expected begin_<parameters>, but found ${quoted(first)}`);
  const keys = new Map<string, string>();
  while (!keys.has("end_<parameters>")) {
    const [key, value = ""] = lines.take("end_<parameters>").toLowerCase().split(/\s+/);
    keys.set(key, value);
  }
  return keys;
}

/** `maximum_gain` sets the level of rows that are relative to their peak. Other rows have their own. */
function levelled(set: SampleSet, maximumDbi: number, notes: Notes): SampleSet {
  const peak = sizeAt(set, strongestOf(set));
  if (Math.abs(amplitudeOf(maximumDbi) / peak - 1) < 0.01) return set;
  const relative = Math.abs(peak - 1) < 0.01;
  const choice = relative ? "are scaled to it" : "are used as they are";
  notes.warn(
    "pattern-level",
    "maximum",
    `maximum_gain is ${maximumDbi} dBi and the rows peak at ${dbiOf(peak)}; they ${choice}`,
  );
  return relative ? scaled(set, amplitudeOf(maximumDbi) / peak) : set;
}

export const readRemcomUan: Reader = (source) =>
  readLines(source, (lines) => {
    const keys = readParameters(lines);
    /** The first word is the default. */
    const wordOf = (key: string, words: readonly string[]): string => {
      const word = keys.get(key) ?? words[0];
      if (!words.includes(word)) throw new InputError(`${key} is ${quoted(word)}, but must be ${alternatives(words)}`);
      return word;
    };
    const numberAt = (key: string) => (keys.has(key) ? numberOf(keys.get(key) ?? "") : undefined);
    const [degPerAngle, degPerPhase] = ["direction", "phase"].map((key) =>
      wordOf(key, ["degrees", "radians"]) === "degrees" ? 1 : 1 / RAD_PER_DEG,
    );
    wordOf("polarization", ["theta_phi"]);
    wordOf("pattern", ["gain"]);
    if ([...keys.keys()].some((key) => key.startsWith("real"))) {
      throw new InputError("the order of real and imaginary parts is not known; export the pattern as mag_phase");
    }
    const sizeOf = magnitudeReader(wordOf("magnitude", ["db", "linear"]), "gain");
    if (keys.get("magnitude") === "linear") source.notes.assume("linear", "linear magnitudes are ratios of power");
    const [rows, columns] = ["theta", "phi"].map((angle) => {
      const [from = 0, to = from, step] = ["min", "max", "inc"].map((end) => numberAt(`${angle}_${end}`));
      return step ? Math.floor((to - from) / step + 1.01) : 1;
    });
    requireSamples(rows * columns);

    const hertz = keys.get("frequencyhz");
    const set = emptySet({ frequencyHz: hertz ? frequencyOf(hertz) : undefined, level: "gain", parts: 4 });

    for (let count = 0; count < rows * columns || !lines.done; count++) {
      const line = lines.take(`row ${count + 1} of ${rows * columns}`);
      // A row with a nan is a direction that the file does not cover.
      if (/\bnan\b/i.test(line)) continue;
      const [theta, phi, gain1, gain2, phase1, phase2] = numbersOf(
        line.replace(/-inf\b/gi, "-999"),
        6,
        "a row of angles, gains and phases",
      );
      const field = fromPolar(sizeOf(gain1), phase1 * degPerPhase, sizeOf(gain2), phase2 * degPerPhase);
      addSample(set, theta * degPerAngle, phi * degPerAngle, field);
    }
    const maximumDbi = numberAt("maximum_gain");
    return [maximumDbi === undefined ? set : levelled(set, maximumDbi, source.notes)];
  });
