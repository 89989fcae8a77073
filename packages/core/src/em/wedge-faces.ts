import type { Material } from "../model/material.ts";
import { bounce, Jones } from "./bounce.ts";
import { faceReflectionOf, reflectionOf } from "./reflection.ts";

/** The most reflections inside a narrow wedge that a term is matched to. More take a wedge of under 6°. */
const MOST_REFLECTIONS = 31;

/**
 * What the materials of a wedge's two faces do to the four terms of its diffraction coefficient: materials.md (7) to (10).
 *
 * The terms are in the order of `WedgePassage.offsetsRad`. Each makes the field continuous across the shadow boundary
 * of one geometrical-optics ray, and so takes that ray's reflection coefficients. The rays of even terms meet the
 * wedge's last face first, and those of odd terms its first face. Call `place`, `aim` and `weigh` in that order.
 */
export class WedgeFaces {
  /** Whether either face has a material. Where neither has, `weigh` gives diag(I − R, −(I + R)). */
  lossy = false;
  /** After `weigh`: the kernel, from the transmit β and φ to the receive ones, both as `WedgeEnd` has them. */
  readonly kernel = new Jones();
  private readonly materials: (Material | null)[] = [null, null];
  private openRad = 0;
  /** For each term: the angles of the transmitter from the first face met, and of the receiver from the last. */
  private readonly anglesRad = new Float64Array(8);
  /** For each term: its ray's count of reflections, and that ray's weight. The rest goes to a ray with two fewer. */
  private readonly reflections = new Int32Array(4);
  private readonly rayWeights = new Float64Array(4);
  /** For one reflection: the sine and cosine of the grazing angle seen along the edge, and that cosine with its sign. */
  private sine = 0;
  private cosine = 0;
  private signedCosine = 0;
  /** r and w of materials.md (8). On a reflection boundary r is 1, and the face reflects as a plane does. */
  private clearance = 1;
  private sharpness = 0;
  private readonly steepening = (deltaSize: number): number =>
    1 + (this.sharpness * (1 - this.clearance) * (1 + this.sharpness + deltaSize)) / (2 * this.clearance + deltaSize);
  /** For each face, the weight of its own material in its reflected term. The other face's has the rest. */
  private readonly own = new Float64Array(2);
  private readonly once = [new Jones(), new Jones()];
  private readonly product = new Jones();
  private readonly unitTerm = new Float64Array(8);

  /** Takes the wedge's open angle, and the materials of its first and last faces. */
  place(openRad: number, first: Material | null, last: Material | null): void {
    this.materials[0] = first;
    this.materials[1] = last;
    this.lossy = first !== null || last !== null;
    this.openRad = openRad;
  }

  /** Takes the angles of the two ends from the first face. Either may lie along a face. */
  aim(txRad: number, rxRad: number): void {
    const { openRad, anglesRad } = this;
    const nu = Math.PI / openRad;
    const txSine = Math.sin(nu * txRad);
    const rxSine = Math.sin(nu * rxRad);
    const wedgeCosine = Math.cos(nu * Math.PI);
    const wedgeSine = Math.abs(Math.sin(nu * Math.PI));
    const halfRad = Math.acos(Math.max(-1, Math.min(1, wedgeCosine + 2 * txSine * rxSine))) / (2 * nu);
    this.sine = Math.cos(halfRad);
    this.cosine = Math.sin(halfRad);
    this.signedCosine = Math.max(-this.cosine, Math.min(this.cosine, Math.sin((rxRad - txRad) / 2)));
    this.clearance = Math.min(1, Math.hypot(txSine + wedgeCosine * rxSine, wedgeSine * rxSine) / wedgeSine);
    this.sharpness = wedgeSine;
    this.own[0] = (1 + boundaryWeight(2 * openRad - Math.PI, 2 * openRad - txRad - rxRad)) / 2;
    this.own[1] = (1 + boundaryWeight(2 * openRad - Math.PI, txRad + rxRad)) / 2;

    for (let term = 0; term < 4; term++) {
      anglesRad[2 * term] = term % 2 === 1 ? txRad : openRad - txRad;
      anglesRad[2 * term + 1] = term === 0 || term === 3 ? rxRad : openRad - rxRad;
      const sumRad = anglesRad[2 * term] + anglesRad[2 * term + 1];
      // On the boundary of a ray of n reflections, sum + (n − 1)·open = π. Take the nearest that the wedge can hold.
      const least = term >> 1;
      let n = least + 2 * Math.round(((Math.PI - sumRad) / openRad + 1 - least) / 2);
      n = Math.max(least, Math.min(n, MOST_REFLECTIONS - ((MOST_REFLECTIONS + least) % 2)));
      if (n > 1 && (n - 1) * openRad >= Math.PI) n -= 2;
      this.reflections[term] = n;
      this.rayWeights[term] = n > 1 ? boundaryWeight(Math.PI - (n - 1) * openRad, sumRad) : 1;
    }
  }

  /**
   * Sums the four complex `terms` (re, im, re, im...) into `kernel`. `along` is the mean of the incident and the
   * diffracted direction's components along the edge, and `pathM` the length of the whole path.
   */
  weigh(terms: Float64Array, along: number, wavenumberPerM: number, pathM: number): void {
    const { materials, once, sine, kernel } = this;
    const cosIncidence = sine * Math.sqrt(Math.max(0, 1 - along * along));
    for (let face = 0; face < (materials[0] === materials[1] ? 1 : 2); face++) {
      const reflection = faceReflectionOf(materials[face], cosIncidence, wavenumberPerM, pathM, this.steepening);
      once[face].reset(1);
      bounce(once[face], 2, reflection, along * sine, this.cosine, along * sine * this.signedCosine);
    }
    kernel.reset(0);
    for (let term = 0; term < 4; term++) {
      const re = terms[2 * term];
      const im = terms[2 * term + 1];
      const weight = this.rayWeights[term];
      const n = this.reflections[term];
      this.add(term, n, weight * re, weight * im, along, wavenumberPerM, pathM);
      if (weight < 1) this.add(term, n - 2, (1 - weight) * re, (1 - weight) * im, along, wavenumberPerM, pathM);
    }
  }

  /** Sets `out` to what one term is multiplied by. */
  weighTerm(term: number, along: number, wavenumberPerM: number, pathM: number, out: Jones): void {
    this.unitTerm.fill(0)[2 * term] = 1;
    this.weigh(this.unitTerm, along, wavenumberPerM, pathM);
    out.reset(0);
    out.add(this.kernel, 1, 0, 1);
  }

  /** Adds a term as a ray of `n` reflections. Perfect faces give diag(1, −1) for even `n`, and −1 for odd. */
  private add(term: number, n: number, re: number, im: number, along: number, k: number, pathM: number): void {
    const { materials, once, product, kernel, openRad } = this;
    const first = 1 - (term % 2);
    if (n === 1) {
      const own = this.own[first];
      if (materials[0] === materials[1]) kernel.add(once[0], -re, -im, 1);
      else {
        kernel.add(once[first], -own * re, -own * im, 1);
        kernel.add(once[1 - first], (own - 1) * re, (own - 1) * im, 1);
      }
      return;
    }
    product.reset(1);
    const middleRad = (Math.PI + this.anglesRad[2 * term] - this.anglesRad[2 * term + 1]) / 2;
    for (let i = 0; i < n; i++) {
      const grazingRad = middleRad + (i - (n - 1) / 2) * openRad;
      const sine = Math.sin(grazingRad);
      const cosIncidence = Math.abs(sine) * Math.sqrt(Math.max(0, 1 - along * along));
      const reflection = reflectionOf(materials[(first + i) % 2], cosIncidence, k, pathM);
      bounce(product, 2, reflection, (first === 0 ? along : -along) * sine, Math.cos(grazingRad));
    }
    if (n % 2 === 0) kernel.add(product, re, im, -1);
    else kernel.add(product, -re, -im, 1);
  }
}

/**
 * The weight min(1, 2b/σ)² of materials.md (10). σ is `sumRad`, the sum of the two ends' angles from the faces, and b is
 * `boundaryRad`, its value on the term's shadow boundary. As the open angle nears π/n that boundary leaves the wedge,
 * and b and the weight go to zero, so that the terms cancel in pairs.
 */
function boundaryWeight(boundaryRad: number, sumRad: number): number {
  if (boundaryRad <= 0) return 0;
  return sumRad <= 2 * boundaryRad ? 1 : ((2 * boundaryRad) / sumRad) ** 2;
}
