// CST's far-field source file. Its comments vary in wording, so it is read by position.
import { InputError } from "@baffletrace/core";
import { quoted } from "../../text/words.ts";
import { type Cursor, countOf, frequencyOf, readLines } from "../cursor.ts";
import {
  addSample,
  addSet,
  emptySet,
  type Reader,
  requireSamples,
  requireSets,
  rootGainPerVolt,
  type SampleSet,
  scaled,
} from "../sample-set.ts";
import { noteAxis, noteOrigin } from "./frame.ts";

/** The gain is for the first power that is known, of the stimulated, the accepted and the radiated. */
function readPowers(lines: Cursor) {
  const [radiatedW, acceptedW, stimulatedW] = ["radiated", "accepted", "stimulated"].map(
    (kind) => lines.numbers(1, `the ${kind} power`)[0],
  );
  const frequencyHz = frequencyOf(lines.take("the frequency"));
  const choices = [
    { level: "realisedGain", powerW: stimulatedW },
    { level: "gain", powerW: acceptedW },
    { level: "directivity", powerW: radiatedW },
  ] as const;
  const known = choices.find(({ powerW }) => powerW > 0);
  if (!known) return { frequencyHz, level: "volts" as const, factor: 1 };
  const powers = radiatedW > 0 ? { radiatedW, referenceW: known.powerW } : undefined;
  return { frequencyHz, level: known.level, factor: rootGainPerVolt(known.powerW), powers };
}

export const readCstFfs: Reader = (source) =>
  readLines(
    source,
    (lines) => {
      const [version] = lines.numbers(1, "the version of a CST far-field source");
      if (version !== 3)
        throw new InputError(`version ${version} is not read; export the source again, as version 3.0`);
      const type = lines.take("the data type");
      if (type.toLowerCase() !== "farfield") throw new InputError(`the data type is ${quoted(type)}, not Farfield`);
      const count = countOf(lines.numbers(1, "the number of frequencies")[0], "frequencies");
      requireSets(count);
      noteOrigin(lines.numbers(3, "the position"), source.notes);
      noteAxis("z axis", lines.numbers(3, "the z axis"), [0, 0, 1], source.notes);
      noteAxis("x axis", lines.numbers(3, "the x axis"), [1, 0, 0], source.notes);

      const sets: SampleSet[] = [];
      for (const { factor, ...head } of Array.from({ length: count }, () => readPowers(lines))) {
        const [columns, rows] = lines.numbers(2, "the numbers of φ and θ samples").map((n) => countOf(n, "samples"));
        requireSamples(count * columns * rows);
        const set = emptySet({ ...head, parts: 4, usualPowerW: 0.5 });
        for (let i = 0; i < columns * rows; i++) {
          const [phiDeg, thetaDeg, ...field] = lines.numbers(6, "a row of φ, θ, Eθ and Eφ");
          addSample(set, thetaDeg, phiDeg, field);
        }
        addSet(sets, scaled(set, factor));
      }
      lines.end();
      return sets;
    },
    /^\/\//,
  );
