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

/** Reads one row, as Eθ and Eφ at an azimuth. */
export function rowReader(lines: Cursor, icomp: number, ncomp: number): (phiDeg: number) => Field {
  if (ncomp !== 2) throw new InputError(`NCOMP is ${ncomp}, but a far field has 2 components and a near field 3`);
  const convert = BASES[icomp];
  if (!convert) throw new InputError(`ICOMP ${icomp} does not give the field; export theta_phi, circular or linear`);
  return (phiDeg) => convert(fieldAt(lines.numbers(4, "a row of two complex components"), 0), phiDeg);
}
