import { joinDoubles } from "../double/join.ts";
import type { End } from "../fields/join.ts";
import { addSums } from "../fields/sums.ts";
import { type Sums, Tally } from "../fields/tally.ts";
import type { Solver } from "../scene.ts";
import { imageOf } from "../search/beams.ts";
import { enclosureOf } from "../search/site.ts";
import type { Tools } from "../search/tools.ts";
import { joinWraps } from "../wrap/join.ts";

/** The terms of `auto` for two diffractions, and for more. */
const TERMS = [joinDoubles, joinWraps];

/** The paths with more than one diffraction. */
export function joinHigherOrders(
  tools: Tools,
  tx: End,
  rx: End,
  wavenumbersPerM: readonly number[],
  solver: Solver,
): Sums {
  // Strings and soft-bordered mirrors are not watertight, so they must not join the inside of a body to the open.
  const [txInside, rxInside] = [tx, rx].map(({ view }) => enclosureOf(tools, imageOf(view.beams, 0)) >= 0);
  const terms =
    solver.method === "auto" && solver.depth > 0 && txInside === rxInside
      ? TERMS.slice(0, solver.diffractions - 1)
      : [];
  const none = new Tally(wavenumbersPerM, tx.pattern.ports, rx.pattern.ports, 0).sums;
  return addSums([none, ...terms.map((join) => join(tools, tx, rx, wavenumbersPerM, solver))], solver.paths);
}
