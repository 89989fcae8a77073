// GRASP's grid: text up to `++++`, the kind of grid, a centre for each set, and then the sets.
import { InputError } from "@baffletrace/core";
import { countOf, readLines } from "../cursor.ts";
import {
  addSample,
  addSet,
  emptySet,
  type Reader,
  requireSamples,
  requireSets,
  type SampleSet,
} from "../sample-set.ts";
import { rowReader } from "./grasp-field.ts";
import { readFrequenciesHz } from "./grasp-frequencies.ts";

const THETA_PHI_GRID = 7;

export const readGraspGrd: Reader = (source) =>
  readLines(source, (lines) => {
    const frequenciesHz = readFrequenciesHz(lines, source.notes);
    if (lines.numbers(1, "KTYPE")[0] !== 1) throw new InputError("KTYPE must be 1");
    const [count, icomp, ncomp, igrid] = lines.numbers(4, "NSET, ICOMP, NCOMP and IGRID");
    requireSets(countOf(count, "sets"));
    if (igrid !== THETA_PHI_GRID)
      throw new InputError(`IGRID ${igrid} is not read; export a theta_phi grid (IGRID 7), or cuts`);
    if (frequenciesHz.length > 0 && frequenciesHz.length !== count) {
      throw new InputError(
        `the header has ${frequenciesHz.length} frequencies for ${count} sets; export one beam to a file`,
      );
    }
    const fields = rowReader(lines, icomp, ncomp);

    const sets: SampleSet[] = [];
    for (const [s, [centreX, centreY]] of Array.from({ length: count }, () =>
      lines.numbers(2, "a set's centre"),
    ).entries()) {
      const set = addSet(sets, emptySet({ frequencyHz: frequenciesHz[s], level: "gain", parts: 4 }));
      const [firstPhiDeg, firstThetaDeg, lastPhiDeg, lastThetaDeg] = lines.numbers(4, "the limits of the grid");
      const [columns, rows, klimit] = lines.numbers(3, "NX, NY and KLIMIT");
      requireSamples(count * countOf(columns, "columns") * countOf(rows, "rows"));
      const phiStepDeg = (lastPhiDeg - firstPhiDeg) / (columns - 1 || 1);
      const thetaStepDeg = (lastThetaDeg - firstThetaDeg) / (rows - 1 || 1);
      for (let row = 0; row < rows; row++) {
        const [from, length] = klimit === 0 ? [1, columns] : lines.numbers(2, "a row's start and length");
        if (from < 1 || from - 1 + length > columns) throw new InputError(`the row does not lie in ${columns} columns`);
        for (let column = from - 1; column < from - 1 + length; column++) {
          const phiDeg = firstPhiDeg + (centreX + column) * phiStepDeg;
          addSample(set, firstThetaDeg + (centreY + row) * thetaStepDeg, phiDeg, fields.read(phiDeg));
        }
      }
    }
    fields.requireFarField();
    lines.end();
    return sets;
  });
