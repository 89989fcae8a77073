// Direct and reflected rays.
import { SIZE_STRIDE } from "../../../accel/surface.ts";
import { mirrorPoint, planeAt } from "../../../math/plane.ts";
import { TOLERANCE_M } from "../../../math/tolerance.ts";
import type { Vec3 } from "../../../math/vector.ts";
import type { World } from "../../../mesh/world.ts";
import { imageOf, reflectionsOf } from "./beams.ts";
import type { QueryContext } from "./context.ts";
import { forEachShared } from "./shared-keys.ts";
import { traceRay } from "./trace-ray.ts";
import type { View } from "./view.ts";

/** The facets of a ray, and the weight of the beams that found it. */
export interface FoundRay {
  readonly facets: readonly number[];
  readonly weight: number;
}

/** Every ray of up to `depth` reflections. Each is two beams that meet on a facet that both light. */
export function findRays(context: QueryContext, tx: View, rx: View, depth: number): FoundRay[] {
  const { world } = context;
  const candidates = new Map<string, FoundRay>([["", { facets: [], weight: 1 }]]);
  forEachShared(tx.lit.facets, rx.lit.facets, (facet, txFrom, txTo, rxFrom, rxTo) => {
    const plane = planeAt(world.facets.planes, facet);
    for (let i = txFrom; i < txTo; i++) {
      const a = tx.lit.beams[i];
      const source = imageOf(tx.beams, a);
      const mirrored = mirrorPoint(plane, source);
      for (let j = rxFrom; j < rxTo && tx.beams.levels[a] + rx.beams.levels[rx.lit.beams[j]] < depth; j++) {
        const b = rx.lit.beams[j];
        const target = imageOf(rx.beams, b);
        if (!mayCross(world, facet, mirrored, target)) continue;
        if (b > 0 && !mayCross(world, rx.beams.facets[b], mirrored, target)) continue;
        if (a > 0 && !mayCross(world, tx.beams.facets[a], source, mirrorPoint(plane, target))) continue;
        const facets = [...reflectionsOf(tx.beams, a), facet, ...reflectionsOf(rx.beams, b).reverse()];
        const key = facets.join();
        const weight = Math.max(tx.beams.weights[a] * rx.beams.weights[b], candidates.get(key)?.weight ?? 0);
        candidates.set(key, { facets, weight });
      }
    }
  });
  const [from, to] = [imageOf(tx.beams, 0), imageOf(rx.beams, 0)];
  return [...candidates.values()].filter(({ facets }) => traceRay(context, from, to, facets));
}

/** Whether a segment crosses a facet's plane inside the facet's sphere. */
function mayCross({ facets: { planes, sizes } }: World, facet: number, a: Vec3, b: Vec3): boolean {
  const p = 4 * facet;
  const s = SIZE_STRIDE * facet;
  const heightA = planes[p] * a[0] + planes[p + 1] * a[1] + planes[p + 2] * a[2] - planes[p + 3];
  const heightB = planes[p] * b[0] + planes[p + 1] * b[1] + planes[p + 2] * b[2] - planes[p + 3];
  if (heightA * heightB >= 0) return false;
  const t = heightA / (heightA - heightB);
  let offCentre = 0;
  for (let axis = 0; axis < 3; axis++) offCentre += (a[axis] + t * (b[axis] - a[axis]) - sizes[s + axis]) ** 2;
  return offCentre <= (sizes[s + 3] + TOLERANCE_M) ** 2;
}
