// The printed output of NEC-2, which has a table of RADIATION PATTERNS for each frequency and request.
import { InputError } from "@baffletrace/core";
import { fromPolar } from "../bases.ts";
import { type Cursor, frequencyOf, numbersOf, readLines, startsWithNumber } from "../cursor.ts";
import {
  addSample,
  addSet,
  emptySet,
  type Reader,
  requireFullGrid,
  type SampleSet,
  scaledToGains,
} from "../sample-set.ts";

const MOST_HEADING_LINES = 8;

function readPattern(lines: Cursor, frequencyHz?: number): SampleSet {
  const headings: string[] = [];
  while (!startsWithNumber(lines.peek() ?? "") && headings.length < MOST_HEADING_LINES)
    headings.push(lines.take("the rows"));
  const [, kind] = /(power|directive) gains/i.exec(headings.join(" ")) ?? [];
  if (!kind) throw new InputError("the table has neither POWER nor DIRECTIVE GAINS, so it is not an antenna's pattern");

  const set = emptySet({ frequencyHz, level: /power/i.test(kind) ? "gain" : "directivity", parts: 4 });
  const gainsDbi: number[] = [];
  while (startsWithNumber(lines.peek() ?? "")) {
    // The sense of polarisation is a word, and is blank in a null.
    const row = numbersOf(lines.take("a row").replace(/linear|right|left/i, ""), 11, "a row of the pattern");
    addSample(set, row[0], row[1], fromPolar(row[7], row[8], row[9], row[10]));
    gainsDbi.push(row[4]);
  }
  if (lines.done) throw new InputError("the file ends inside a pattern; it may be cut short");
  requireFullGrid(set);
  return scaledToGains(set, gainsDbi);
}

/** The echo of an EX card. Its types 1 to 3 are incident plane waves, and the others are sources on the structure. */
const EXCITATION_CARD = /^\W*(?:data card|input line)\D*\d+ +ex +(\d)\b/i;
const PLANE_WAVE = /^plane wave[\s-]*theta *[:=]/i;
const SOURCE = /^-[- ]*antenna input parameters/i;
const SCATTERING = "NEC was run with an incident plane wave (EX 1 to 3), which gives a scattering cross section";

export const readNec: Reader = (source) =>
  readLines(source, (lines) => {
    const { notes } = source;
    const sets: SampleSet[] = [];
    let frequencyHz: number | undefined;
    let isScattering = false;
    let hasGround = false;
    let firstScatteringLine = 0;
    while (!lines.done) {
      const line = lines.take("the next line");
      const [, megahertz] = /^frequency *[:=] *(\S+) +mhz$/i.exec(line) ?? [];
      if (megahertz) frequencyHz = frequencyOf(megahertz, "MHz");
      const [, excitation] = EXCITATION_CARD.exec(line) ?? [];
      if (excitation) isScattering = ["1", "2", "3"].includes(excitation);
      if (PLANE_WAVE.test(line)) isScattering = true;
      if (SOURCE.test(line)) isScattering = false;
      if (/^-[- ]*antenna environment/i.test(line)) hasGround = /ground/i.test(lines.peek() ?? "");
      if (!/^-[- ]*radiation patterns/i.test(line)) continue;
      if (isScattering) {
        firstScatteringLine ||= lines.lineNumber;
        notes.warn("pattern-assumed", "scattering", `some tables are left out: for them ${SCATTERING}`);
        continue;
      }
      addSet(sets, readPattern(lines, frequencyHz));
      if (hasGround) {
        const cause = "NEC was run over a ground, so the pattern already holds its reflection";
        notes.warn("pattern-assumed", "ground", `${cause}; a deck under the antenna in the scene counts it twice`);
      }
    }
    if (sets.length > 0) return sets;
    if (!firstScatteringLine)
      throw new InputError("there is no table of RADIATION PATTERNS; give NEC's output for an RP card");
    lines.lineNumber = firstScatteringLine;
    throw new InputError(`${SCATTERING} and not an antenna's pattern; feed the antenna with a voltage source (EX 0)`);
  });
