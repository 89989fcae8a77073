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
    let cell = 0;
    for (let end = period > 0 ? count - 1 : count - 2; cell < end; ) {
      const middle = (cell + end + 1) >> 1;
      if (nodes[middle] <= x) cell = middle;
      else end = middle - 1;
    }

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

    const narrowest = Math.min(places[1] - places[0], places[2] - places[1], places[3] - places[2]);
    const even = count >= 4 && MOST_UNEVEN * narrowest >= width;
    for (let i = 0; i < 4; i++) {
      let weight = 1;
      for (let j = 0; j < 4; j++) if (j !== i) weight *= (x - places[j]) / (places[i] - places[j]);
      cubic[i] = even ? weight : linear[i];
    }
  }
}
