import { scaleMatrix } from "../../../em/ray.ts";
import { polar, times } from "../../../math/complex.ts";
import { fresnelTail } from "../../../math/fresnel.ts";
import { couple } from "./wedge-end.ts";
import type { WedgePassage } from "./wedge-passage.ts";

/**
 * The ray through an edge's diffraction point, theory.md (6). The coefficient and its transition function F are those of
 * Kouyoumjian and Pathak, Proc. IEEE 62(11), 1974.
 */
export class UtdRay {
  private readonly real: Float64Array;
  private readonly imaginary: Float64Array;
  private readonly terms = new Float64Array(8);

  constructor(
    private readonly passage: WedgePassage,
    size: number,
  ) {
    this.real = new Float64Array(size);
    this.imaginary = new Float64Array(size);
  }

  /** Takes both patterns along the ray of the wedge that `passage` is placed on. */
  aim(): this {
    const { tx, rx, shortestM } = this.passage;
    const across = (tx.rhoM + rx.rhoM) / shortestM;
    const along = (rx.zM - tx.zM) / shortestM;
    tx.look(across, along);
    rx.look(across, -along);
    return this;
  }

  evaluate(wavenumberPerM: number, out: Float64Array): void {
    const { tx, rx, nu, shortestM, offsetsRad } = this.passage;
    const kL = (wavenumberPerM * tx.rhoM * rx.rhoM) / shortestM;

    // cot(νx/2)·F(X), where F(X) = 2j·√X·fresnelTail(√X) and X = 2kL·sin²(x/2). The common factors come last.
    const { terms } = this;
    offsetsRad.forEach((x, term) => {
      const root = Math.sqrt(2 * kL) * Math.abs(Math.sin(x / 2));
      const size = x === 0 ? 0 : root / Math.tan((nu * x) / 2);
      const [re, im] = fresnelTail(root);
      terms[2 * term] = size * re;
      terms[2 * term + 1] = size * im;
    });
    const size = (-nu / (2 * Math.PI * shortestM)) * Math.sqrt((2 * Math.PI) / kL);
    const common = polar(size, Math.PI / 4 - wavenumberPerM * shortestM);
    if (this.passage.lossy) {
      scaleMatrix(terms, common, terms);
      this.aim();
      this.passage.coupleLossy(terms, wavenumberPerM, shortestM, out, 0);
      return;
    }
    const sums = [terms[0] + terms[2], terms[1] + terms[3], terms[4] + terms[6], terms[5] + terms[7]];
    const soft = times(common, [sums[0] - sums[2], sums[1] - sums[3]]);
    const hard = times(common, [sums[0] + sums[2], sums[1] + sums[3]]);

    const { real, imaginary } = this;
    couple(tx, rx, soft[0], hard[0], real, 0);
    couple(tx, rx, soft[1], hard[1], imaginary, 0);
    for (let i = 0; i < real.length; i += 2) {
      out[i] = real[i] - imaginary[i + 1];
      out[i + 1] = real[i + 1] + imaginary[i];
    }
  }
}
