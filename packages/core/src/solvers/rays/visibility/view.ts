import type { Placed } from "../../../em/direct.ts";
import { sharedFloats, sharedInts, shareInts } from "../../../math/shared.ts";
import { distance, type Vec3 } from "../../../math/vector.ts";
import type { World } from "../../../mesh/world.ts";
import type { Pattern } from "../../../model/antennas/pattern.ts";
import type { Pruning } from "../../../model/result.ts";
import type { RaySettings } from "../settings.ts";
import { type Beams, imageOf } from "./beams.ts";
import type { QueryContext } from "./context.ts";
import { facetBoundSr, findReflections, type Reflections } from "./reflections.ts";
import { findLitSegments, type LitSegments } from "./segments.ts";
import { WHOLE } from "./slice.ts";
import { equivalentSegments } from "./thin-rims.ts";

/**
 * All that one antenna sees, directly and by reflection. It depends on nothing but the world and the position, so a
 * link, which joins two views, is reciprocal, and one view serves every link and frequency of its antenna.
 */
export interface View {
  readonly beams: Beams;
  /** Lit segments in order of wedge, then of beam: the wedge, the beam, and the two ends along the edge. */
  readonly segments: { readonly wedges: Int32Array; readonly beams: Int32Array; readonly spansM: Float64Array };
  /** Lit facets in order of facet, then of beam. */
  readonly lit: { readonly facets: Int32Array; readonly beams: Int32Array };
  readonly pruned: Pruning;
  readonly overBudget: boolean;
}

/** One end of a link, over frequencies that share a pattern. */
export interface ViewedAntenna {
  readonly view: View;
  readonly pattern: Pattern;
}

export const placedOf = ({ view, pattern }: ViewedAntenna): Placed => ({ position: imageOf(view.beams, 0), pattern });

/** An order for two antennas that ignores which of them sends, so that both directions take the very same steps. */
export function comesFirst({ centre }: World, first: View, second: View): boolean {
  const [a, b] = [imageOf(first.beams, 0), imageOf(second.beams, 0)];
  return (distance(a, centre) - distance(b, centre) || a[0] - b[0] || a[1] - b[1] || a[2] - b[2]) < 0;
}

/** Both stages on this thread. */
export function findView(context: QueryContext, position: Vec3, settings: RaySettings): View {
  const reflections = findReflections(context, position, settings);
  return collectView(context.world, reflections, [findLitSegments(context, reflections.beams, WHOLE)], settings);
}

/** Sorts what the slices found, into an order that does not depend on how the work was cut. */
export function collectView(
  world: World,
  reflections: Reflections,
  slices: readonly LitSegments[],
  { depth }: RaySettings,
): View {
  const { beams, overBudget } = reflections;
  const beamCount = beams.parents.length;

  const real = slices.map((slice) => slice.segments);
  const parts = [...real, equivalentSegments(world, real)];
  const rows = new Float64Array(parts.reduce((sum, part) => sum + part.length, 0));
  let filled = 0;
  for (const part of parts) {
    rows.set(part, filled);
    filled += part.length;
  }
  const order = Int32Array.from({ length: rows.length / 4 }, (_, i) => 4 * i);
  order.sort((i, j) => rows[i] - rows[j] || rows[i + 1] - rows[j + 1] || rows[i + 2] - rows[j + 2]);
  const count = order.length;
  const segments = { wedges: sharedInts(count), beams: sharedInts(count), spansM: sharedFloats(2 * count) };
  order.forEach((row, i) => {
    segments.wedges[i] = rows[row];
    segments.beams[i] = rows[row + 1];
    segments.spansM[2 * i] = rows[row + 2];
    segments.spansM[2 * i + 1] = rows[row + 3];
  });

  const codes: number[] = [];
  for (const pairs of [reflections.lit, ...slices.map((slice) => slice.lit)]) {
    for (let i = 0; i < pairs.length; i += 2) codes.push(pairs[i + 1] * beamCount + pairs[i]);
  }
  const distinct = Float64Array.from(codes)
    .sort()
    .filter((code, i, sorted) => i === 0 || code !== sorted[i - 1]);
  const lit = {
    facets: shareInts(distinct.map((code) => Math.floor(code / beamCount))),
    beams: shareInts(distinct.map((code) => code % beamCount)),
  };
  return { beams, segments, lit, pruned: prunedOf(world, reflections, lit, depth), overBudget };
}

/** The lit facets that the depth allowed a beam to reflect in, but that were pruned. */
function prunedOf(world: World, { beams, leastSr }: Reflections, lit: View["lit"], depth: number): Pruning {
  const beamCount = beams.parents.length;
  const followed = new Set(Array.from(beams.facets, (facet, beam) => facet * beamCount + beams.parents[beam]));
  const droppedSr = new Float64Array(beams.levels[beamCount - 1] + 1);
  let count = 0;
  lit.facets.forEach((facet, i) => {
    const beam = lit.beams[i];
    if (beams.levels[beam] + 1 >= depth || followed.has(facet * beamCount + beam)) return;
    count++;
    droppedSr[beams.levels[beam]] += Math.min(leastSr, facetBoundSr(world, facet, imageOf(beams, beam)));
  });
  return { mirrors: count, share: Math.min(1, Math.max(...droppedSr) / (4 * Math.PI)) };
}
