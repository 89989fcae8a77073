// A best-first search with a budget of work.

export interface Ranked {
  /** An estimate of the most that it can lead to. No higher than that of the node it came from. */
  readonly promise: number;
}

/** Nodes this near to the best are expanded in one round, which saves keeping a heap. */
const ROUND_RATIO = 1.5;

/**
 * Expands nodes from the most promising down. It stops at `least`, or where `budget` nodes are more promising than all
 * that are left. `expand` is told the promise under which a node would be dropped.
 *
 * Returns the promise at which it stopped, the nodes above that, and those that were found but fell short.
 */
export function bestFirst<Node extends Ranked>(
  roots: readonly Node[],
  expand: (node: Node, floor: number) => readonly Node[],
  least: number,
  budget: number,
): { floor: number; kept: Node[]; dropped: Node[] } {
  const done: Node[] = [];
  let pending = [...roots];
  let dropped: Node[] = [];
  let floor = least;
  for (;;) {
    if (done.length + pending.length > budget) {
      const promises = Float64Array.from([...done, ...pending], ({ promise }) => promise).sort();
      floor = Math.max(floor, promises[promises.length - 1 - budget]);
    }
    dropped = dropped.concat(pending.filter(({ promise }) => !(promise > floor)));
    pending = pending.filter(({ promise }) => promise > floor).sort((a, b) => b.promise - a.promise);
    if (pending.length === 0) break;
    // A round is kept short enough for the floor to rise before the work is wasted.
    const level = pending[0].promise / ROUND_RATIO;
    const round = pending.splice(0, Math.ceil(budget / 16));
    for (const node of round) {
      if (node.promise < level) pending.push(node);
      else {
        done.push(node);
        for (const child of expand(node, floor)) pending.push(child);
      }
    }
  }
  const isKept = ({ promise }: Node) => promise > floor;
  return { floor, kept: done.filter(isKept), dropped: dropped.concat(done.filter((node) => !isKept(node))) };
}
