// The sum of the paths with at most one diffraction. It shows the three stages: find, assign, evaluate.
import type { PathSums } from "../sums.ts";
import { lessCurves } from "./curved/remainder.ts";
import { addCurvedReflections } from "./curved/sum.ts";
import { firstOrderEvaluators } from "./fields/evaluators.ts";
import { describePath } from "./paths/describe.ts";
import { findSingleDiffractions, findSpecularPaths } from "./paths/find.ts";
import { evaluatorOf } from "./paths/ownership.ts";
import type { FirstOrderPath } from "./paths/path.ts";
import { traitsOf } from "./paths/traits.ts";
import { weightsOf } from "./paths/weights.ts";
import { type PathSearch, tallyFor } from "./search.ts";
import { placedOf } from "./visibility/view.ts";

export function sumFirstOrder(search: PathSearch): PathSums {
  const { context, wavenumbersPerM, settings, slice } = search;
  const { world } = context;
  const [tx, rx] = [placedOf(search.tx), placedOf(search.rx)];
  const evaluators = firstOrderEvaluators(context, tx, rx);
  const tally = tallyFor(search);
  // `utd` is the classical method, which takes every facet as it is.
  if (settings.edges === "edge-integral") {
    for (const name of ["geometrical-optics", "edge-integral"] as const)
      evaluators[name] = lessCurves(world, [tx, rx], evaluators[name], evaluators.faceTerm);
    addCurvedReflections(search, tally);
  }

  const add = (path: FirstOrderPath, beamWeight: number): void => {
    const own = weightsOf(world, tx.position, path, rx.position, wavenumbersPerM, settings);
    const weights = beamWeight < 1 ? wavenumbersPerM.map((_, f) => beamWeight * (own?.[f] ?? 1)) : own;
    if (weights?.every((weight) => weight === 0)) return;
    const spectrum = evaluators[evaluatorOf(path, settings)](path, wavenumbersPerM);
    if (!spectrum) return;
    const traits = traitsOf(path.length, settings);
    tally.add({ spectrum, weights, traits, describe: () => describePath(world, tx.position, path, rx.position) });
  };

  if (slice.index === 0) findSpecularPaths(context, search.tx.view, search.rx.view, settings.depth, add);
  findSingleDiffractions(search.tx.view, search.rx.view, settings.depth, slice, add);
  return tally.sums;
}
