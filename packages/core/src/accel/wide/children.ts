import type { Tree } from "../tree.ts";

/** Up to four descendants that stand for a binary node. The largest, which is the likeliest to block a ray, is first. */
export class WideChildren {
  readonly nodes = new Int32Array(4);
  count = 0;
  private readonly areas = new Float64Array(4);

  constructor(private readonly tree: Tree) {}

  /** Replaces the largest branch by its children, for as long as there is room. */
  open(node: number): void {
    const { nodes, areas } = this;
    const { links } = this.tree;
    this.count = 0;
    this.insert(node);
    while (this.count < 4) {
      let i = 0;
      while (i < this.count && links[2 * nodes[i]] < 0) i++;
      if (i === this.count) return;
      const branch = nodes[i];
      for (this.count--; i < this.count; i++) {
        nodes[i] = nodes[i + 1];
        areas[i] = areas[i + 1];
      }
      this.insert(links[2 * branch]);
      this.insert(links[2 * branch + 1]);
    }
  }

  private insert(node: number): void {
    const { nodes, areas } = this;
    const { boxes } = this.tree;
    const x = boxes[6 * node + 3] - boxes[6 * node];
    const y = boxes[6 * node + 4] - boxes[6 * node + 1];
    const z = boxes[6 * node + 5] - boxes[6 * node + 2];
    const area = x * y + y * z + z * x;
    let i = this.count++;
    for (; i > 0 && areas[i - 1] < area; i--) {
      nodes[i] = nodes[i - 1];
      areas[i] = areas[i - 1];
    }
    nodes[i] = node;
    areas[i] = area;
  }
}
