import type { World } from "../geometry/world.ts";
import { sharedFloats, sharedInts, shareInts } from "../math/shared.ts";
import { distance, type Vec3 } from "../math/vector.ts";
import type { Pruning } from "../result.ts";
import type { Solver } from "../scene.ts";
import { equivalentStretches } from "../thin/stretches.ts";
import { type Beams, imageOf } from "./beams.ts";
import { facetBoundSr, findMirrors, type Mirrors } from "./mirrors.ts";
import { findStretches, type Sighted, WHOLE } from "./stretches.ts";
import type { Tools } from "./tools.ts";

/**
 * All that one antenna sees, directly and in mirrors. It depends on nothing but the world and the position, so a
 * link, which joins two views, is reciprocal, and one view serves every link and frequency of its antenna.
 */
export interface View {
  readonly beams: Beams;
  /** Lit stretches in order of wedge, then of beam: the wedge, the beam, and the two ends along the edge. */
  readonly stretches: { readonly wedges: Int32Array; readonly beams: Int32Array; readonly spansM: Float64Array };
  /** Lit facets in order of facet, then of beam. */
  readonly lit: { readonly facets: Int32Array; readonly beams: Int32Array };
  readonly pruned: Pruning;
  readonly overBudget: boolean;
}

/** An order for two antennas that ignores which of them sends, so that both directions take the very same steps. */
export function comesFirst({ centre }: World, first: View, second: View): boolean {
  const [a, b] = [imageOf(first.beams, 0), imageOf(second.beams, 0)];
  return (distance(a, centre) - distance(b, centre) || a[0] - b[0] || a[1] - b[1] || a[2] - b[2]) < 0;
}

/** Both stages on this thread. */
export function findView(tools: Tools, position: Vec3, solver: Solver): View {
  const mirrors = findMirrors(tools, position, solver);
  return collectView(tools.world, mirrors, [findStretches(tools, mirrors.beams, WHOLE)], solver);
}

/** Sorts what the slices found, into an order that does not depend on how the work was cut. */
export function collectView(world: World, mirrors: Mirrors, slices: readonly Sighted[], { depth }: Solver): View {
  const { beams, overBudget } = mirrors;
  const beamCount = beams.parents.length;

  const real = slices.map((slice) => slice.stretches);
  const parts = [...real, equivalentStretches(world, real)];
  const rows = new Float64Array(parts.reduce((sum, part) => sum + part.length, 0));
  let filled = 0;
  for (const part of parts) {
    rows.set(part, filled);
    filled += part.length;
  }
  const order = Int32Array.from({ length: rows.length / 4 }, (_, i) => 4 * i);
  order.sort((i, j) => rows[i] - rows[j] || rows[i + 1] - rows[j + 1] || rows[i + 2] - rows[j + 2]);
  const count = order.length;
  const stretches = { wedges: sharedInts(count), beams: sharedInts(count), spansM: sharedFloats(2 * count) };
  order.forEach((row, i) => {
    stretches.wedges[i] = rows[row];
    stretches.beams[i] = rows[row + 1];
    stretches.spansM[2 * i] = rows[row + 2];
    stretches.spansM[2 * i + 1] = rows[row + 3];
  });

  const codes: number[] = [];
  for (const pairs of [mirrors.lit, ...slices.map((slice) => slice.lit)]) {
    for (let i = 0; i < pairs.length; i += 2) codes.push(pairs[i + 1] * beamCount + pairs[i]);
  }
  const distinct = Float64Array.from(codes)
    .sort()
    .filter((code, i, sorted) => i === 0 || code !== sorted[i - 1]);
  const lit = {
    facets: shareInts(distinct.map((code) => Math.floor(code / beamCount))),
    beams: shareInts(distinct.map((code) => code % beamCount)),
  };
  return { beams, stretches, lit, pruned: prunedOf(world, mirrors, lit, depth), overBudget };
}

/** The lit facets that the depth allowed to become mirrors, but that did not. */
function prunedOf(world: World, { beams, leastSr }: Mirrors, lit: View["lit"], depth: number): Pruning {
  const beamCount = beams.parents.length;
  const followed = new Set(Array.from(beams.facets, (facet, beam) => facet * beamCount + beams.parents[beam]));
  const droppedSr = new Float64Array(depth + 1);
  let mirrors = 0;
  lit.facets.forEach((facet, i) => {
    const beam = lit.beams[i];
    if (beams.levels[beam] + 1 >= depth || followed.has(facet * beamCount + beam)) return;
    mirrors++;
    droppedSr[beams.levels[beam]] += Math.min(leastSr, facetBoundSr(world, facet, imageOf(beams, beam)));
  });
  return { mirrors, share: Math.min(1, Math.max(...droppedSr) / (4 * Math.PI)) };
}
