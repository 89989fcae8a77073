// Integrates over one triangle of a patch. See "Quadrature" in curved-surfaces.md.
import { gaussLegendre } from "../../../math/gauss-legendre.ts";
import type { Vec3 } from "../../../math/vector.ts";
import { type Integrand, Survey } from "./integrand.ts";
import { WINDOW_RAD } from "./window.ts";

/** A cell is halved until the integrand turns through no more than this along either side. */
const CELL_RAD = 24;
/** What a unit change of the other surveyed numbers counts as, in radians. */
const GRADIENT_RAD = 3;
const FADE_RAD = 6;
const RAY_RAD = 2;
/** Gauss's rule needs a node for each 4 radians in the limit. With these it is good to about a thousandth. */
const RAD_PER_NODE = 3.2;
const SPARE_NODES = 2;
/** Only a singular point, such as an edge that touches the surface, reaches this depth. */
const MOST_HALVINGS = 24;
/** A shadow's border is found to 2 to the minus this of a cell. */
const BISECTIONS = 9;

/** The ranges of two parameters from 0 to 1: s runs from the triangle's first corner, and t along the far side. */
type Cell = readonly [s0: number, s1: number, t0: number, t1: number];

/** Scratch space for integrating one integrand over any number of triangles. */
export class Quadrature {
  /** A grid of 3 by 3 over the cell, with t running fastest. */
  private readonly grid = new Float64Array(9 * Survey.Stride);
  private corners: readonly Vec3[] = [];
  private twiceAreaM2 = 0;

  constructor(private readonly integrand: Integrand) {}

  addTriangle(corners: readonly Vec3[]): void {
    const [a, b, c] = corners;
    this.corners = corners;
    this.twiceAreaM2 = Math.abs((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]));
    this.addCell([0, 1, 0, 1], 0);
  }

  private coordinate(axis: number, s: number, t: number): number {
    const { corners: c } = this;
    return c[0][axis] + s * (c[1][axis] - c[0][axis] + t * (c[2][axis] - c[1][axis]));
  }

  private addCell(cell: Cell, halvings: number): void {
    const [s0, s1, t0, t1] = cell;
    for (let n = 0; n < 9; n++) {
      const s = s0 + ((s1 - s0) * Math.floor(n / 3)) / 2;
      const t = t0 + ((t1 - t0) * (n % 3)) / 2;
      this.integrand.survey(this.coordinate(0, s, t), this.coordinate(1, s, t), this.grid, n * Survey.Stride);
    }
    const offWindow = this.least(Survey.Gradient) ** 2 + this.least(Survey.Gradient + 1) ** 2 >= WINDOW_RAD;
    if (offWindow || this.least(Survey.OffSegment) >= 1 || this.least(Survey.Grazing) >= 1) return;
    const [sRad, tRad] = [this.turnRad(3, 1), this.turnRad(1, 3)];
    if (!(Math.max(sRad, tRad) > CELL_RAD) || halvings === MOST_HALVINGS) this.sample(cell, sRad, tRad);
    else if (sRad > tRad) {
      this.addCell([s0, (s0 + s1) / 2, t0, t1], halvings + 1);
      this.addCell([(s0 + s1) / 2, s1, t0, t1], halvings + 1);
    } else {
      this.addCell([s0, s1, t0, (t0 + t1) / 2], halvings + 1);
      this.addCell([s0, s1, (t0 + t1) / 2, t1], halvings + 1);
    }
  }

  /** The least size of a surveyed number in the cell, with an allowance for what lies between the grid's points. */
  private least(column: number): number {
    let low = Number.POSITIVE_INFINITY;
    let high = Number.NEGATIVE_INFINITY;
    for (let i = column; i < this.grid.length; i += Survey.Stride) {
      low = Math.min(low, this.grid[i]);
      high = Math.max(high, this.grid[i]);
    }
    return Math.max(0, Math.max(low, -high) - (high - low) / 8);
  }

  /** The most that the integrand turns along the grid's rows. `step` leads along a row, and `rowStep` to the next. */
  private turnRad(step: number, rowStep: number): number {
    const { grid } = this;
    const next = step * Survey.Stride;
    let mostRad = 0;
    for (let row = 0; row < 3; row++) {
      let sumRad = 0;
      for (let column = 0; column < Survey.Stride; column++) {
        const i = row * rowStep * Survey.Stride + column;
        const first = grid[i + next] - grid[i];
        const second = grid[i + 2 * next] - grid[i + next];
        const change = Math.abs(first + second) + 2 * Math.abs(second - first);
        if (column === Survey.Phase) sumRad += change;
        else if (column < Survey.OffSegment) sumRad += GRADIENT_RAD * change;
        else sumRad += (column < Survey.Rays ? FADE_RAD : RAY_RAD) * change;
      }
      mostRad = Math.max(mostRad, sumRad);
    }
    return mostRad;
  }

  private sample([s0, s1, t0, t1]: Cell, sRad: number, tRad: number): void {
    // The probes stay just inside the cell, since the facet's own border may be in another region.
    const inside = (from: number, to: number, place: number) => from + (to - from) * (0.002 + 0.498 * place);
    const regions: number[] = [];
    for (let n = 0; n < 9; n++) regions.push(this.regionAt(inside(s0, s1, Math.floor(n / 3)), inside(t0, t1, n % 3)));
    const isUniform = regions.every((region) => region === regions[0]);
    if (isUniform && regions[0] === 0) return;

    // Rows cross a shadow's border, so that each is cut exactly there and the sum moves smoothly with it.
    const changes = (step: number, firsts: number[]) => firsts.filter((n) => regions[n] !== regions[n + step]).length;
    const alongS = !isUniform && changes(3, [0, 1, 2, 3, 4, 5]) > changes(1, [0, 1, 3, 4, 6, 7]);
    const [from, to, rowRad] = alongS ? [s0, s1, sRad] : [t0, t1, tRad];
    const [first, last] = alongS ? [t0, t1] : [s0, s1];
    const outer = ruleFor(alongS ? tRad : sRad);
    for (const [i, node] of outer.nodes.entries()) {
      const row = first + (last - first) * node;
      const regionOf = (at: number) => (alongS ? this.regionAt(at, row) : this.regionAt(row, at));
      const pieces = isUniform
        ? [[from, to]]
        : litPieces(
            regionOf,
            [0, 1, 2].map((n) => inside(from, to, n)),
            from,
            to,
          );
      for (const [start, end] of pieces) {
        const { nodes, weights } = ruleFor((rowRad * (end - start)) / (to - from));
        const areaM2 = this.twiceAreaM2 * outer.weights[i] * (last - first) * (end - start);
        for (let n = 0; n < nodes.length; n++) {
          const at = start + (end - start) * nodes[n];
          const s = alongS ? at : row;
          const t = alongS ? row : at;
          this.integrand.add(this.coordinate(0, s, t), this.coordinate(1, s, t), areaM2 * s * weights[n]);
        }
      }
    }
  }

  private regionAt(s: number, t: number): number {
    return this.integrand.region(this.coordinate(0, s, t), this.coordinate(1, s, t));
  }
}

const ruleFor = (turnRad: number) =>
  gaussLegendre(SPARE_NODES + Math.ceil(Math.min(CELL_RAD, turnRad || 0) / RAD_PER_NODE));

/** Cuts a row wherever its region changes between two probes, and leaves out what is dark. */
function litPieces(regionOf: (at: number) => number, probes: readonly number[], from: number, to: number): number[][] {
  const pieces: number[][] = [];
  let start = from;
  let region = regionOf(probes[0]);
  for (let i = 1; i < probes.length; i++) {
    const next = regionOf(probes[i]);
    if (next === region) continue;
    let [low, high] = [probes[i - 1], probes[i]];
    for (let pass = 0; pass < BISECTIONS; pass++) {
      const middle = (low + high) / 2;
      if (regionOf(middle) === region) low = middle;
      else high = middle;
    }
    if (region > 0) pieces.push([start, (low + high) / 2]);
    [start, region] = [(low + high) / 2, next];
  }
  return region > 0 ? [...pieces, [start, to]] : pieces;
}
