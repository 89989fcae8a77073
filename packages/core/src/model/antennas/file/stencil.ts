import { lastAtMost } from "../../../math/search.ts";

/** A cubic through nodes more unevenly spaced than this would magnify their noise. */
const MOST_UNEVEN = 3;

/** The four nodes of an axis around a value, with the weights that interpolate between them. */
export class Stencil {
  readonly indices = new Int32Array(4);
  /** Two of these are zero. */
  readonly linear = new Float64Array(4);
  /** Lagrange's weights, or the linear ones where the nodes are too few or too uneven. */
  readonly cubic = new Float64Array(4);
  private readonly places = new Float64Array(4);
  private readonly nodes: Float64Array;
  private readonly period: number;

  /** `nodes` rise. With a `period` they repeat, so the seam is like any other place. Without, there are at least two. */
  constructor(nodes: Float64Array, period = 0) {
    this.nodes = nodes;
    this.period = period;
  }

  moveTo(value: number): void {
    const { nodes, period, indices, places, linear, cubic } = this;
    const count = nodes.length;
    const x = period > 0 ? value - period * Math.floor((value - nodes[0]) / period) : value;
    const cell = lastAtMost(nodes, x, period > 0 ? count - 1 : count - 2);

    // At the ends of an axis that does not repeat, all four nodes lie to one side.
    const first = period > 0 ? cell - 1 : Math.max(0, Math.min(cell - 1, count - 4));
    for (let i = 0; i < 4; i++) {
      const turns = Math.floor((first + i) / count);
      indices[i] = first + i - turns * count;
      places[i] = nodes[indices[i]] + turns * period;
      linear[i] = 0;
    }
    const low = cell - first;
    const width = places[low + 1] - places[low];
    linear[low + 1] = (x - places[low]) / width;
    linear[low] = 1 - linear[low + 1];

    const a = places[1] - places[0];
    const b = places[2] - places[1];
    const c = places[3] - places[2];
    if (count < 4 || MOST_UNEVEN * Math.min(a, b, c) < width) {
      for (let i = 0; i < 4; i++) cubic[i] = linear[i];
      return;
    }
    const lower = (x - places[0]) * (x - places[1]);
    const upper = (x - places[2]) * (x - places[3]);
    cubic[0] = ((places[1] - x) * upper) / (a * (a + b) * (a + b + c));
    cubic[1] = ((x - places[0]) * upper) / (a * b * (b + c));
    cubic[2] = ((places[3] - x) * lower) / ((a + b) * b * c);
    cubic[3] = ((x - places[2]) * lower) / ((a + b + c) * (b + c) * c);
  }
}
