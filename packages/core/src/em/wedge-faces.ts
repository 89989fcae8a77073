import type { Material } from "../model/material.ts";
import { MAX_DEPTH } from "../model/scene.ts";
import { bounce, Jones } from "./bounce.ts";
import { faceReflectionOf, reflectionOf } from "./reflection.ts";

/** Past this many bounces inside a narrow wedge no ray is traced, so there is no boundary to match. */
const MOST_BOUNCES = MAX_DEPTH + 1;

/**
 * What the materials of a wedge's two faces do to its four terms: materials.md (7) to (10).
 *
 * The terms are in the order of `WedgePassage.offsetsRad`. Each mends the jump where one ray is cut off, and so takes
 * that ray's reflections. Even terms reach the wedge's last face first, and odd terms its first face.
 */
export class WedgeFaces {
  /** Whether either face has a material. Where neither has, `weigh` gives diag(I − R, −(I + R)). */
  lossy = false;
  /** After `weigh`: the kernel, from the sending end's β and φ to the receiving end's, both as `WedgeEnd` has them. */
  readonly kernel = new Jones();
  private readonly materials: (Material | null)[] = [null, null];
  private openRad = 0;
  /** For each term: the angles of the sender from the face it meets first, and of the receiver from the last. */
  private readonly anglesRad = new Float64Array(8);
  /** For each term: the bounces of its ray, and how far it follows them and not a ray of two bounces fewer. */
  private readonly bounces = new Int32Array(4);
  private readonly shares = new Float64Array(4);
  /** For one bounce: the sine and cosine of the grazing angle seen along the edge, and that cosine with its sign. */
  private sine = 0;
  private cosine = 0;
  private signedCosine = 0;
  /** r and w of materials.md (8). On a boundary r is 1, and the face reflects as a mirror does. */
  private clearance = 1;
  private sharpness = 0;
  private readonly steepening = (deltaSize: number): number =>
    1 + (this.sharpness * (1 - this.clearance) * (1 + this.sharpness + deltaSize)) / (2 * this.clearance + deltaSize);
  /** For each face, the share of its reflected term that takes its own material and not the other's. */
  private readonly own = new Float64Array(2);
  private readonly once = [new Jones(), new Jones()];
  private readonly product = new Jones();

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
    this.own[0] = (1 + nearness(2 * openRad - Math.PI, 2 * openRad - txRad - rxRad)) / 2;
    this.own[1] = (1 + nearness(2 * openRad - Math.PI, txRad + rxRad)) / 2;

    for (let term = 0; term < 4; term++) {
      anglesRad[2 * term] = term % 2 === 1 ? txRad : openRad - txRad;
      anglesRad[2 * term + 1] = term === 0 || term === 3 ? rxRad : openRad - rxRad;
      const sumRad = anglesRad[2 * term] + anglesRad[2 * term + 1];
      // On the boundary of a ray of n bounces, sum + (n − 1)·open = π. Take the nearest that the wedge can hold.
      const least = term >> 1;
      let n = least + 2 * Math.round(((Math.PI - sumRad) / openRad + 1 - least) / 2);
      n = Math.max(least, Math.min(n, MOST_BOUNCES - ((MOST_BOUNCES + least) % 2)));
      if (n > 1 && (n - 1) * openRad >= Math.PI) n -= 2;
      this.bounces[term] = n;
      this.shares[term] = n > 1 ? nearness(Math.PI - (n - 1) * openRad, sumRad) : 1;
    }
  }

  /**
   * PathSums the four complex `terms` (re, im, re, im...) into `kernel`. `along` is the mean part along the edge of the
   * ray in and the ray out, and `pathM` the length of the whole path.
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
      const share = this.shares[term];
      const n = this.bounces[term];
      this.add(term, n, share * re, share * im, along, wavenumberPerM, pathM);
      if (share < 1) this.add(term, n - 2, (1 - share) * re, (1 - share) * im, along, wavenumberPerM, pathM);
    }
  }

  /** Adds a term as a ray of `n` bounces. Perfect faces give diag(1, −1) for even `n`, and −1 for odd. */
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
 * 1 on and near a boundary, where `sumRad` equals `reachRad`, and falling beyond it. As a wedge nears π/n one of its
 * boundaries leaves it, the reach goes to zero, and the terms must come to cancel in pairs.
 */
function nearness(reachRad: number, sumRad: number): number {
  if (reachRad <= 0) return 0;
  return sumRad <= 2 * reachRad ? 1 : ((2 * reachRad) / sumRad) ** 2;
}
