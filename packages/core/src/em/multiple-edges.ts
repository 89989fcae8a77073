// Diffraction by several edges in turn, uniform in all their transition zones at once: multiple-diffraction.md (2).
//
// The field is an integral over the height τ above each edge, as in L. E. Vogler, "An attenuation function for multiple
// knife-edge diffraction", Radio Science 17(6), 1982, here with the four terms of a wedge in place of a knife edge's one.
// Heights are turned into the complex plane, where nothing oscillates, and are in units of √m.
import { diffuse, GONE_NP, grid, NODES } from "../math/heat-modes.ts";
import type { Jones, Transverse } from "./bounce.ts";

/** One term of a wedge's coefficient. At height τ it weighs the field by (even + odd·sgn τ)/2·exp(−b|τ| − pτ²/2). */
export interface EdgeTerm {
  /** |b|: √k times the angle from the term's shadow boundary. The phase of b is π/4. */
  readonly decay: number;
  /** p, in 1/m: the curvature of the path's length against height. */
  readonly curvature: number;
  readonly even: number;
  readonly odd: number;
  /** Whether a height on the arriving leg is the opposite height on the leaving one, as for the incident wave's terms. */
  readonly flips: boolean;
  /** From β and φ on the arriving leg to those on the leaving one. */
  readonly jones: Jones;
}

export interface ChainLeg {
  /** c, in 1/m: the leg joins the heights at its ends by exp(c·τ·τ′). Between parallel edges it is ±1/length. */
  readonly coupling: number;
  /** From β and φ at its first edge to those at its second, with its reflections. */
  readonly jones: Jones;
}

/** A leg that would take more terms of the power series than this is solved as a heat equation. */
const MOST_TERMS = 14;
/** The terms that a leg takes for each unit of c·τ·τ′, at the heights that the wave reaches. Good to about 0.1 %. */
const TERMS_PER_UNIT = 10;
/** The grid's height, in standard deviations of the wave's. */
const TOP_DEVIATIONS = 5;

/** A wave for each port: 2·`ports` numbers for each term of a power series in τ, or for each node of the grid. */
interface Wave extends Transverse {
  /** The terms of the series, or `ON_GRID`. */
  terms: number;
}

/** The nodes of the even part, and then those of the odd part. */
const ON_GRID = 2 * NODES;

const newWave = (): Wave => ({ beta: new Float64Array(6 * ON_GRID), phi: new Float64Array(6 * ON_GRID), terms: 1 });

export class MultipleEdges {
  private wave = newWave();
  private next = newWave();
  /** What one term passes on, before its Jones matrix. */
  private readonly part = newWave();
  private readonly moments = new Float64Array(4 * MOST_TERMS + 4);
  private width = 2;
  private top = 0;

  /**
   * Takes the ports of `arriving` over the edges, and returns them as they leave the last, until the next call. Each
   * edge multiplies by −1/√(2π) times its integral.
   */
  cross(
    edges: readonly (readonly EdgeTerm[])[],
    legs: readonly ChainLeg[],
    arriving: Transverse,
    ports: number,
  ): Transverse {
    const heights = waveHeights(edges, legs);
    const counts = legs.map(({ coupling }, i) => {
      const terms = 2 + Math.ceil(TERMS_PER_UNIT * Math.abs(coupling) * heights[i] * heights[i + 1]);
      return terms > MOST_TERMS ? ON_GRID : terms;
    });
    const isTight = (leg: number) => counts[leg] === ON_GRID;
    this.top = TOP_DEVIATIONS * Math.max(...heights.map((h, i) => (isTight(i - 1) || isTight(i) ? h : 0)));
    this.width = 2 * ports;
    for (let i = 0; i < this.width; i++) {
      this.wave.beta[i] = arriving.beta[i];
      this.wave.phi[i] = arriving.phi[i];
    }
    this.wave.terms = 1;

    edges.forEach((terms, i) => {
      const count = counts[i] ?? 1;
      if (isTight(i - 1) || isTight(i)) {
        // A tight leg's heat kernel holds its own part of the curvature.
        const held = [i - 1, i].reduce((sum, leg) => sum + (isTight(leg) ? Math.abs(legs[leg].coupling) : 0), 0);
        if (!isTight(i - 1)) this.sample();
        this.diffract(terms, ON_GRID, (term) => this.weighNodes(term, held));
        if (!isTight(i)) this.takeMoments(count);
      } else this.diffract(terms, count, (term) => this.weighSeries(term, count));
      if (i < legs.length) this.travel(legs[i]);
    });
    return this.wave;
  }

  private begin(terms: number): Wave {
    this.next.terms = terms;
    this.next.beta.fill(0, 0, terms * this.width);
    this.next.phi.fill(0, 0, terms * this.width);
    return this.next;
  }

  private finish(): void {
    [this.wave, this.next] = [this.next, this.wave];
  }

  private diffract(terms: readonly EdgeTerm[], count: number, weigh: (term: EdgeTerm) => void): void {
    const next = this.begin(count);
    for (const term of terms) {
      weigh(term);
      term.jones.addProduct(this.part, count * this.width, -1 / Math.sqrt(2 * Math.PI), next);
    }
    this.finish();
  }

  /** Sets `part` to the first moments of the wave times a term, in closed form. */
  private weighSeries(term: EdgeTerm, count: number): void {
    const { wave, part, moments, width } = this;
    termMoments(term, wave.terms + count - 1, moments);
    for (let n = 0; n < count; n++) {
      const sign = term.flips && n % 2 === 1 ? -1 : 1;
      for (let port = 0; port < width; port += 2) {
        let [betaRe, betaIm, phiRe, phiIm] = [0, 0, 0, 0];
        for (let m = 0, i = port; m < wave.terms; m++, i += width) {
          const re = moments[2 * (m + n)];
          const im = moments[2 * (m + n) + 1];
          betaRe += re * wave.beta[i] - im * wave.beta[i + 1];
          betaIm += re * wave.beta[i + 1] + im * wave.beta[i];
          phiRe += re * wave.phi[i] - im * wave.phi[i + 1];
          phiIm += re * wave.phi[i + 1] + im * wave.phi[i];
        }
        const at = n * width + port;
        part.beta[at] = sign * betaRe;
        part.beta[at + 1] = sign * betaIm;
        part.phi[at] = sign * phiRe;
        part.phi[at + 1] = sign * phiIm;
      }
    }
  }

  /** Sets `part` to the wave times a term, on the grid. */
  private weighNodes({ decay, curvature, even, odd, flips }: EdgeTerm, held: number): void {
    const { wave, part, width } = this;
    const { heights } = grid();
    const sign = flips ? -1 : 1;
    for (let node = 0; node < NODES; node++) {
      const tau = this.top * heights[node];
      const turnRad = Math.SQRT1_2 * decay * tau;
      const lossNp = turnRad + ((curvature - held) * tau * tau) / 2;
      const size = lossNp < GONE_NP ? Math.exp(-lossNp) / 2 : 0;
      const re = size && size * Math.cos(turnRad);
      const im = size && -size * Math.sin(turnRad);
      for (let row = 0; row < 2; row++) {
        const from = row === 0 ? wave.beta : wave.phi;
        const to = row === 0 ? part.beta : part.phi;
        for (let i = node * width, j = i + NODES * width; i < (node + 1) * width; i += 2, j += 2) {
          const evenRe = even * from[i] + odd * from[j];
          const evenIm = even * from[i + 1] + odd * from[j + 1];
          const oddRe = sign * (odd * from[i] + even * from[j]);
          const oddIm = sign * (odd * from[i + 1] + even * from[j + 1]);
          to[i] = re * evenRe - im * evenIm;
          to[i + 1] = re * evenIm + im * evenRe;
          to[j] = re * oddRe - im * oddIm;
          to[j + 1] = re * oddIm + im * oddRe;
        }
      }
    }
  }

  /** From a power series to its values on the grid. */
  private sample(): void {
    const { wave } = this;
    const next = this.begin(ON_GRID);
    this.eachPower(wave.terms, (term, node, power) => this.addRow(wave, term, power, next, node));
    this.finish();
  }

  /** From values on the grid to their moments over all heights. */
  private takeMoments(count: number): void {
    const { wave, top } = this;
    const { weights } = grid();
    const next = this.begin(count);
    this.eachPower(count, (term, node, power) =>
      this.addRow(wave, node, 2 * top * weights[node % NODES] * power, next, term),
    );
    this.finish();
  }

  /** Visits τⁿ at each node of the even part for even n, and of the odd part for odd n. */
  private eachPower(count: number, visit: (n: number, node: number, power: number) => void): void {
    const { heights } = grid();
    for (let node = 0; node < NODES; node++) {
      for (let n = 0, power = 1; n < count; n++, power *= this.top * heights[node])
        visit(n, node + (n % 2) * NODES, power);
    }
  }

  private addRow(from: Wave, row: number, factor: number, to: Wave, toRow: number): void {
    const { width } = this;
    for (let i = 0; i < width; i++) {
      to.beta[toRow * width + i] += factor * from.beta[row * width + i];
      to.phi[toRow * width + i] += factor * from.phi[row * width + i];
    }
  }

  private travel({ coupling, jones }: ChainLeg): void {
    const { wave, width } = this;
    const next = this.begin(wave.terms);
    if (wave.terms === ON_GRID) {
      const { hard, soft } = grid();
      const time = 1 / (2 * Math.abs(coupling) * this.top ** 2);
      const area = Math.sqrt((2 * Math.PI) / Math.abs(coupling));
      for (const row of ["beta", "phi"] as const) {
        for (let port = 0; port < width; port += 2) {
          diffuse(hard, time, area, wave[row], next[row], port, width);
          diffuse(soft, time, Math.sign(coupling) * area, wave[row], next[row], NODES * width + port, width);
        }
      }
    } else {
      // exp(c·τ·τ′) = Σ cⁿ·τⁿ·τ′ⁿ/n!, which turns moments into the terms of a series.
      for (let n = 0, factor = 1; n < wave.terms; factor *= coupling / ++n) this.addRow(wave, n, factor, next, n);
    }
    this.finish();
    jones.addProduct(this.wave, this.wave.terms * width, 1, this.begin(this.wave.terms));
    this.finish();
  }
}

/** With this, exp(−bτ) has fallen by 8 nepers at the top of the grid. */
const DECAY_AS_CURVATURE = 1 / 5;

/** About how high the wave reaches over each edge: its standard deviation, were each term a Gaussian. */
function waveHeights(edges: readonly (readonly EdgeTerm[])[], legs: readonly ChainLeg[]): number[] {
  const own = edges.map((terms) =>
    terms.reduce(
      (least, { decay, curvature }) => Math.min(least, curvature + DECAY_AS_CURVATURE * decay ** 2),
      Infinity,
    ),
  );
  // The diagonal of a tridiagonal matrix's inverse, by elimination from each end.
  const [forward, backward] = [[...own], [...own]];
  for (let i = 1, j = legs.length - 1; i < own.length; i++, j--) {
    forward[i] -= legs[i - 1].coupling ** 2 / forward[i - 1];
    backward[j] -= legs[j].coupling ** 2 / backward[j + 1];
  }
  return own.map((value, i) => 1 / Math.sqrt(forward[i] + backward[i] - value));
}

/**
 * Writes a term's first moments, ∫ τᵐ·weight dτ. They are repeated integrals of erfc, whose ratios obey
 * rₘ = m/(b + rₘ₊₁) (Abramowitz and Stegun, 7.2.5). That is stable downward, from an asymptotic start.
 */
function termMoments({ decay, curvature, even, odd }: EdgeTerm, count: number, out: Float64Array): void {
  const unit = 1 / Math.sqrt(curvature);
  const b = Math.SQRT1_2 * decay * unit;
  const start = count + 1 + Math.floor(24 / (1 + b * b));
  // r = √(m − ½ + b²/4) − b/2, where b² is imaginary.
  const modulus = Math.sqrt((start - 0.5) ** 2 + (b * b * b * b) / 4);
  let re = Math.sqrt((modulus + start - 0.5) / 2) - b / 2;
  let im = Math.sqrt((modulus - start + 0.5) / 2) - b / 2;
  for (let m = start - 1; m >= 0; m--) {
    const factor = Math.max(1, m) / ((b + re) ** 2 + (b + im) ** 2);
    re = factor * (b + re);
    im = -factor * (b + im);
    if (m >= count) continue;
    out[2 * m] = unit * re;
    out[2 * m + 1] = unit * im;
  }
  re = 1;
  im = 0;
  for (let m = 0; m < count; m++) {
    const product = re * out[2 * m] - im * out[2 * m + 1];
    im = re * out[2 * m + 1] + im * out[2 * m];
    re = product;
    out[2 * m] = re;
    out[2 * m + 1] = im;
  }
  for (let i = 0; i < 2 * count; i++) out[i] *= i & 2 ? odd : even;
}
