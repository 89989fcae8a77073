// A best-first search with a budget of work.

export interface Ranked {
  /** An estimate of the most that it can lead to. No higher than that of the node it came from. */
  readonly promise: number;
}

/** Nodes wait in buckets by promise, this many to an octave, in place of a heap. */
const BUCKETS_PER_OCTAVE = 8;

const bucketOf = (promise: number): number => Math.floor(BUCKETS_PER_OCTAVE * Math.log2(promise));

/**
 * Expands nodes from the most promising down. It stops at `least`, which may rise as it goes, or where `budget` nodes are more promising than all
 * that are left. `expand` is told the promise under which a node would be dropped, and passes its children to `offer`.
 *
 * Returns the promise at which it stopped, and the nodes above that, the most promising first.
 */
export function bestFirst<Node extends Ranked>(
  roots: readonly Node[],
  expand: (node: Node, floor: number, offer: (child: Node) => void) => void,
  least: () => number,
  budget: number,
): { floor: number; kept: Node[] } {
  const buckets = new Map<number, Node[]>();
  let [top, bottom, count, floor] = [-Infinity, Infinity, 0, least()];
  const offer = (node: Node): void => {
    if (!(node.promise > floor)) return;
    const index = bucketOf(node.promise);
    const bucket = buckets.get(index);
    if (bucket) bucket.push(node);
    else buckets.set(index, [node]);
    top = Math.max(top, index);
    bottom = Math.min(bottom, index);
    count++;
    // The lowest bucket goes as soon as those above it fill the budget.
    for (let size = buckets.get(bottom)?.length ?? 0; count - size > budget; size = buckets.get(bottom)?.length ?? 0) {
      count -= size;
      buckets.delete(bottom++);
      floor = Math.max(floor, 2 ** (bottom / BUCKETS_PER_OCTAVE));
    }
  };
  for (const root of roots.toSorted((a, b) => b.promise - a.promise)) offer(root);

  // A cycle that loses nothing would fill one bucket for ever.
  let expansions = 2 * budget;
  for (let index = top; index >= bottom; index--) {
    const bucket = buckets.get(index)?.sort((a, b) => b.promise - a.promise) ?? [];
    for (let i = 0; i < bucket.length && index >= bottom && expansions > 0; i++, expansions--) {
      floor = Math.max(floor, least());
      if (bucket[i].promise > floor) expand(bucket[i], floor, offer);
    }
  }
  const nodes = [...buckets.values()].flat().sort((a, b) => b.promise - a.promise);
  floor = Math.max(floor, least(), nodes[budget]?.promise ?? 0);
  return { floor, kept: nodes.filter(({ promise }) => promise > floor) };
}
