// GRASP's spherical cuts: a line of text, `V_INI V_INC V_NUM C ICOMP ICUT NCOMP`, and V_NUM rows.
import { InputError } from "@baffletrace/core";
import { countOf, readLines, startsWithNumber, wordsOf } from "../cursor.ts";
import { addSample, addSet, emptySet, type Reader, requireSamples, type SampleSet } from "../sample-set.ts";
import { rowReader } from "./grasp-field.ts";

const [POLAR, CONICAL] = [1, 2];

const isNumbers = (line: string, count: number): boolean => {
  const words = wordsOf(line, count);
  return words.length === count && words.every(startsWithNumber);
};

export const readGraspCut: Reader = (source) =>
  readLines(source, (lines) => {
    const sets: SampleSet[] = [];
    const seen = new Set<string>();
    do {
      // The line of text may be blank. A row in its place is left to be refused.
      if (![4, 6, 7].some((count) => isNumbers(lines.peek() ?? "", count))) lines.take("a cut");
      const [firstDeg, stepDeg, count, fixedDeg, icomp, icut, ncomp] = lines.numbers(
        7,
        "the parameters of a GRASP cut",
      );
      requireSamples(countOf(count, "points"));
      if (icut !== POLAR && icut !== CONICAL) throw new InputError(`ICUT ${icut} is neither polar (1) nor conical (2)`);
      const rows = rowReader(lines, icomp, ncomp);

      // Nothing marks the next frequency, except that the same cuts begin again.
      const cut = `${icut} ${fixedDeg} ${firstDeg}`;
      if (seen.has(cut)) seen.clear();
      const set = seen.size > 0 ? sets[sets.length - 1] : addSet(sets, emptySet({ level: "gain", parts: 4 }));
      seen.add(cut);
      for (let i = 0; i < count; i++) {
        const sweptDeg = firstDeg + i * stepDeg;
        const [thetaDeg, phiDeg] = icut === POLAR ? [sweptDeg, fixedDeg] : [fixedDeg, sweptDeg];
        addSample(set, thetaDeg, phiDeg, rows.read(phiDeg));
      }
      rows.requireFarField();
    } while (!lines.done);
    return sets;
  });
