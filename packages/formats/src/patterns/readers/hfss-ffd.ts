// HFSS's far-field data: the ranges of θ and φ, then rows of Eθ and Eφ without their angles, φ varying fastest.
import { InputError } from "@baffletrace/core";
import { quoted } from "../../text/words.ts";
import { type Cursor, countOf, frequencyOf, numberOf, readLines } from "../cursor.ts";
import {
  addSample,
  addSet,
  emptySet,
  type Reader,
  requireSamples,
  requireSets,
  type SampleSet,
} from "../sample-set.ts";
import { requireThetaPhi } from "./hfss-angles.ts";

function readRange(lines: Cursor, angle: string) {
  const [fromDeg, toDeg, count] = lines.numbers(3, `the start, stop and count of ${angle}`);
  return {
    fromDeg,
    toDeg,
    count: countOf(count, "samples"),
    degAt: (i: number) => fromDeg + ((toDeg - fromDeg) * i) / (count - 1 || 1),
  };
}

function readKeyword(lines: Cursor, keyword: string): string {
  const line = lines.take(`the line "${keyword}"`);
  const [, value] = /^freq[a-z]*[\s,;]+(\S+)$/i.exec(line) ?? [];
  if (!value) throw new InputError(`expected "${keyword}" and a number, but found ${quoted(line)}`);
  return value;
}

export const readHfssFfd: Reader = (source) =>
  readLines(source, (lines) => {
    const rangesLine = lines.done ? 0 : lines.lineNumber;
    const [theta, phi] = [readRange(lines, "θ"), readRange(lines, "φ")];
    const labelled = /^freq/i.test(lines.peek() ?? "");
    const count = labelled ? countOf(numberOf(readKeyword(lines, "Frequencies")), "frequencies") : 1;
    requireSets(count);
    requireSamples(count * theta.count * phi.count);
    const sets: SampleSet[] = [];
    while (sets.length < count) {
      const frequencyHz = labelled ? frequencyOf(readKeyword(lines, "Frequency")) : undefined;
      const set = addSet(sets, emptySet({ frequencyHz, level: "volts", parts: 4, usualPowerW: 1 }));
      for (let i = 0; i < theta.count * phi.count; i++) {
        addSample(
          set,
          theta.degAt(Math.floor(i / phi.count)),
          phi.degAt(i % phi.count),
          lines.numbers(4, "a row of Eθ and Eφ"),
        );
      }
    }
    lines.end();
    lines.lineNumber = rangesLine;
    for (const set of sets) requireThetaPhi(set, theta, phi, source.notes);
    return sets;
  });
