// What GRASP's cuts and grids share. Their fields are scaled so that |F₁|² + |F₂|² is the gain.
import { InputError } from "@baffletrace/core";
import { fieldAt, fromCircular, turned } from "../bases.ts";
import type { Cursor } from "../cursor.ts";
import type { Field } from "../sample-set.ts";

/** By ICOMP. The circular components, right hand first, are made of the Ludwig-3 ones. */
const BASES: Record<number, ((field: Field, phiDeg: number) => Field) | undefined> = {
  1: (field) => field,
  2: (field, phiDeg) => turned(fromCircular(field), phiDeg),
  3: turned,
};

/** A radial component of this size, relative to the strongest field, is rounding. In a near field it is about 1/kr. */
const RADIAL_NOISE = 1e-9;

export interface RowReader {
  /** The next row, as Eθ and Eφ at an azimuth. */
  read(phiDeg: number): Field;
  /** Call it after the last row. It refuses a near field, which has a radial component and another normalisation. */
  requireFarField(): void;
}

export function rowReader(lines: Cursor, icomp: number, ncomp: number): RowReader {
  if (ncomp !== 2 && ncomp !== 3) throw new InputError(`NCOMP is ${ncomp}, but a field has 2 or 3 components`);
  const convert = BASES[icomp];
  if (!convert) throw new InputError(`ICOMP ${icomp} does not give the field; export theta_phi, circular or linear`);
  let strongest = 0;
  let radial = { size: 0, line: 0 };
  return {
    read(phiDeg) {
      const row = lines.numbers(2 * ncomp, `a row of ${ncomp} complex components, as NCOMP is ${ncomp}`);
      const field = fieldAt(row, 0);
      const size = Math.hypot(...row.slice(4));
      if (size > radial.size) radial = { size, line: lines.lineNumber };
      strongest = Math.max(strongest, Math.hypot(...field));
      return convert(field, phiDeg);
    },
    requireFarField() {
      if (radial.size <= RADIAL_NOISE * strongest) return;
      lines.lineNumber = radial.line;
      throw new InputError("the third component is not zero, so this is a near field; export the far field");
    },
  };
}
