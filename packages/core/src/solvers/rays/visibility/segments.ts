// The second stage of a view: exactly which segments of which edges each beam lights.

import { Intervals } from "../../../math/intervals.ts";
import { mirrorPoint, type Plane, packPlanes } from "../../../math/plane.ts";
import { SHORTEST_SEGMENT_M, TOLERANCE_M } from "../../../math/tolerance.ts";
import type { Vec3 } from "../../../math/vector.ts";
import { diffracts, EDGE_STRIDE, edgeLengthM, pointOnEdge, wedgeToward } from "../../../mesh/wedges.ts";
import { isCoated } from "../../../mesh/world.ts";
import { type Beams, beamAt, boundsOf } from "./beams.ts";
import type { QueryContext } from "./context.ts";
import { type Leg, legsOf } from "./legs.ts";
import type { Slice } from "./slice.ts";
import { keepThroughFacet } from "./surface.ts";

export interface LitSegments {
  /** For each segment: its wedge, its beam, and its two distances from the start of the edge. */
  readonly segments: Float64Array;
  /** Pairs of a beam and a facet whose edge it lights. */
  readonly lit: Int32Array;
}

export function findLitSegments(context: QueryContext, beams: Beams, slice: Slice): LitSegments {
  const found: Found = { segments: [], lit: [] };
  for (let index = slice.index; index < beams.parents.length; index += slice.count)
    addBeam(context, beams, index, found);
  return { segments: new Float64Array(found.segments), lit: new Int32Array(found.lit) };
}

type Found = Record<keyof LitSegments, number[]>;

function addBeam(context: QueryContext, beams: Beams, index: number, { segments, lit }: Found): void {
  const { world } = context;
  const { wedges } = world;
  const beam = beamAt(beams, index);
  const planes = boundsOf(world, beam);
  const bounds = packPlanes(planes);
  const edges = context.edgesInSight(beam.image, beam.window, bounds);
  const legs = legsOf(context, beams, index, planes);
  const visible = new Intervals();
  const span = new Float64Array(2);
  const facets = new Set<number>();
  for (let i = 0; i < edges.length; i++) {
    const edge = edges[i];
    if (!clipEdge(context, edge, bounds, span) || !isLit(context, legs, edge, span, visible)) continue;
    const wedge = wedgeToward(wedges, edge, beam.image);
    facets.add(wedges.facets[2 * wedge]).add(wedges.facets[2 * wedge + 1]);
    if (!diffracts(wedges, wedge) && !isCoated(world, wedge)) continue;
    const lengthM = span[1] - span[0];
    for (let j = 0; j < 2 * visible.count; j += 2) {
      segments.push(wedge, index, span[0] + lengthM * visible.ends[j], span[0] + lengthM * visible.ends[j + 1]);
    }
  }
  for (const facet of facets) lit.push(index, facet);
}

/** Whether a beam lights any of a span of an edge. If so, `visible` holds the lit parts, as fractions of the span. */
function isLit(
  context: QueryContext,
  legs: readonly Leg[],
  edge: number,
  span: Float64Array,
  visible: Intervals,
): boolean {
  const start = pointOnEdge(context.world.wedges, edge, span[0]);
  const end = pointOnEdge(context.world.wedges, edge, span[1]);
  if (context.sight.shadows.hidesSegment(start, end)) return false;
  visible.reset(0, 1, SHORTEST_SEGMENT_M / (span[1] - span[0]));
  shade(context, legs, start, end, visible);
  return visible.count > 0;
}

/** Writes the part of an edge inside a beam. An edge in the reflecting plane has none: its own kernel has that reflection. */
export function clipEdge(
  { world: { wedges } }: QueryContext,
  edge: number,
  bounds: Float64Array,
  span: Float64Array,
): boolean {
  const e = wedges.edges;
  const i = EDGE_STRIDE * edge;
  const lengthM = edgeLengthM(wedges, edge);
  let from = 0;
  let to = lengthM;
  for (let n = 0; n < bounds.length; n += 4) {
    const atStart = bounds[n] * e[i] + bounds[n + 1] * e[i + 1] + bounds[n + 2] * e[i + 2] - bounds[n + 3];
    const slope = bounds[n] * e[i + 3] + bounds[n + 1] * e[i + 4] + bounds[n + 2] * e[i + 5];
    const atEnd = atStart + slope * lengthM;
    const leastM = n === 0 ? 2 * TOLERANCE_M : 0;
    if (atStart <= leastM && atEnd <= leastM) return false;
    if (atStart < 0) from = Math.max(from, -atStart / slope);
    else if (atEnd < 0) to = Math.min(to, -atStart / slope);
  }
  span[0] = from;
  span[1] = to;
  return to - from >= SHORTEST_SEGMENT_M;
}

/** Follows the rays to a segment back through each reflection. Mirroring the segment keeps each ray's parameter. */
export function shade(context: QueryContext, legs: readonly Leg[], start: Vec3, end: Vec3, visible: Intervals): void {
  let a = start;
  let b = end;
  let far: Plane | null = null;
  for (const { apex, facet, near, obstacles, tiles } of legs) {
    context.fans.shade(apex, a, b, near, far, visible, obstacles?.());
    if (visible.count === 0 || !near) break;
    if (facet >= 0) keepThroughFacet(context, facet, near, [apex, a, b], visible, tiles?.());
    if (visible.count === 0) return;
    a = mirrorPoint(near, a);
    b = mirrorPoint(near, b);
    far = near;
  }
  visible.closeHairlines();
}
