// Finds the paths with one diffraction at most, where the beams of two views meet.
import { SHORTEST_SEGMENT_M } from "../../../math/tolerance.ts";
import { reflectionsOf } from "../visibility/beams.ts";
import type { QueryContext } from "../visibility/context.ts";
import { forEachShared } from "../visibility/shared-keys.ts";
import type { Slice } from "../visibility/slice.ts";
import { findRays } from "../visibility/specular.ts";
import type { View } from "../visibility/view.ts";
import { type FirstOrderPath, type RayPath, reflectionAt } from "./path.ts";

/** Takes a path, and the `Beam.weight` of the beams that found it. */
export type PathVisitor = (path: FirstOrderPath, beamWeight: number) => void;

/** The line of sight if it is clear, and every ray of up to `depth` reflections. */
export function findSpecularPaths(context: QueryContext, tx: View, rx: View, depth: number, visit: PathVisitor): void {
  for (const { facets, weight } of findRays(context, tx, rx, depth))
    visit(facets.map(reflectionAt) as RayPath as FirstOrderPath, weight);
}

/** One path for each segment of a wedge that a beam of each antenna illuminates. */
export function findSingleDiffractions(tx: View, rx: View, depth: number, slice: Slice, visit: PathVisitor): void {
  const [a, b] = [tx.segments, rx.segments];
  forEachShared(a.wedges, b.wedges, (wedge, txFrom, txTo, rxFrom, rxTo) => {
    for (let i = txFrom; i < txTo; i++) {
      if (i % slice.count !== slice.index) continue;
      const before = reflectionsOf(tx.beams, a.beams[i]).map(reflectionAt);
      for (let j = rxFrom; j < rxTo && before.length + rx.beams.levels[b.beams[j]] < depth; j++) {
        const fromM = Math.max(a.spansM[2 * i], b.spansM[2 * j]);
        const toM = Math.min(a.spansM[2 * i + 1], b.spansM[2 * j + 1]);
        if (toM - fromM < SHORTEST_SEGMENT_M) continue;
        const after = reflectionsOf(rx.beams, b.beams[j]).reverse().map(reflectionAt);
        const path: RayPath = [...before, { kind: "D", wedge, fromM, toM }, ...after];
        visit(path as FirstOrderPath, tx.beams.weights[a.beams[i]] * rx.beams.weights[b.beams[j]]);
      }
    }
  });
}
