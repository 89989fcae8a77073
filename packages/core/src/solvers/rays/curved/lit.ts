// Where an antenna's beams fall on smooth surfaces.
import { memoized } from "../../../math/memo.ts";
import type { Plane } from "../../../math/plane.ts";
import { centreOf, clip, type Polygon } from "../../../math/polygon.ts";
import { TOLERANCE_M } from "../../../math/tolerance.ts";
import { along, distance, dot, lerp, type Vec3, vectorAt } from "../../../math/vector.ts";
import { facetWidthM, hullOf } from "../../../mesh/facets.ts";
import { lengthwise } from "../../../mesh/smooth/patch.ts";
import { angleRound, pointOnEdge } from "../../../mesh/wedges.ts";
import type { World } from "../../../mesh/world.ts";
import { beamAt, boundsOf, imageOf, reflectionsOf } from "../visibility/beams.ts";
import type { QueryContext } from "../visibility/context.ts";
import { traceRay } from "../visibility/trace-ray.ts";
import type { View } from "../visibility/view.ts";
import { flatWeight, maySmooth, roughWeight, sideOf } from "./hand-over.ts";

/** The part of a facet that one beam may light. Of a long strip behind other things, that is often a small part. */
export interface Spot {
  readonly facet: number;
  /** The side of the facet that is lit, as `sideOf` gives it. */
  readonly side: number;
  /** It lies above all of these, and inside the ball. */
  readonly bounds: readonly Plane[];
  readonly centre: Vec3;
  readonly radiusM: number;
  /** Points just in front of it, that outline what is lit. A shadow that covers them all is taken to cover the spot. */
  readonly probes: readonly Vec3[];
}

export interface LitBeam {
  readonly beam: number;
  readonly reflections: readonly number[];
  readonly spots: readonly Spot[];
}

/** The most probes on one side of a spot. */
const BORDER_POINTS = 6;

/** Every slice of a link asks for the same, so each view keeps its last answer. */
const lastOf = memoized((_: View): { key?: string; beams?: LitBeam[] } => ({}));

/** The beams of under `depth` flat reflections that light a smooth surface at any of some wavenumbers, in order. */
export function litBeams(
  context: QueryContext,
  view: View,
  depth: number,
  wavenumbersPerM: readonly number[],
): LitBeam[] {
  const last = lastOf(view);
  const key = `${depth} ${wavenumbersPerM}`;
  if (last.key !== key || !last.beams) Object.assign(last, { key, beams: find(context, view, depth, wavenumbersPerM) });
  return last.beams ?? [];
}

function find(context: QueryContext, view: View, depth: number, wavenumbersPerM: readonly number[]): LitBeam[] {
  const { world } = context;
  const { lit, beams } = view;
  const highest = wavenumbersPerM.reduce((a, b) => Math.max(a, b));
  const found = new Map<number, { beam: number; reflections: number[]; spots: Spot[] } | null>();
  for (let i = 0; i < lit.facets.length; i++) {
    const facet = lit.facets[i];
    const beam = lit.beams[i];
    if (beams.levels[beam] >= depth || !maySmooth(world, facet, highest)) continue;
    if (!found.has(beam)) {
      const reflections = reflectionsOf(beams, beam);
      const isFlat = wavenumbersPerM.some((k) => flatWeight(world, imageOf(beams, 0), reflections, k) > 0);
      found.set(beam, isFlat ? { beam, reflections, spots: [] } : null);
    }
    const side = sideOf(world, facet, imageOf(beams, beam));
    const spots = found.get(beam)?.spots;
    const spot = spots && roughWeight(world, facet, side, highest, 2) > 0 && spotOf(context, view, beam, facet, side);
    if (spot) spots.push(spot);
  }
  return [...found.values()].flatMap((it) => (it?.spots.length ? [it] : [])).sort((a, b) => a.beam - b.beam);
}

/** What is inside the beam, of the length of the facet over which it lights the edges, with a margin of its width. */
function spotOf(context: QueryContext, view: View, beam: number, facet: number, side: number): Spot | null {
  const { world } = context;
  const axis = lengthwise(world, facet);
  const widthM = 2 * facetWidthM(world.facets, facet);
  const ends = litEnds(world, view, beam, facet);
  const placesM = ends.map((point) => dot(point, axis));
  // The smooth surface stands off the facet, and so may be inside the beam where the facet is just outside.
  const slackM = 4 * world.curves.sagsM[facet];
  const bounds = boundsOf(world, beamAt(view.beams, beam)).map(
    ([x, y, z, offsetM]): Plane => [x, y, z, offsetM - slackM],
  );
  if (placesM.length > 0) {
    bounds.push([...axis, Math.min(...placesM) - widthM]);
    bounds.push([-axis[0], -axis[1], -axis[2], -Math.max(...placesM) - widthM]);
  }
  const outline = bounds.reduce(clip, hullOf(world.facets, facet) as Polygon);
  if (outline.length < 3) return null;
  const centre = centreOf(outline);
  const border = outline.flatMap((corner, i) => {
    const next = outline[(i + 1) % outline.length];
    const count = Math.min(BORDER_POINTS, Math.ceil(distance(corner, next) / (2 * widthM)));
    return Array.from({ length: count }, (_, n) => lerp(corner, next, n / count));
  });
  const normal = vectorAt(world.facets.planes, 4 * facet);
  const lifted = (point: Vec3) => along(lerp(point, centre, 0.002), normal, side * 4 * TOLERANCE_M);
  const reflections = reflectionsOf(view.beams, beam);
  const isLit = (point: Vec3) => traceRay(context, imageOf(view.beams, 0), point, reflections);
  const probes = [...ends.map(lifted), ...[centre, ...border].map(lifted).filter(isLit)];
  // A view also lists the face behind a lit edge, which may be in the dark.
  if (probes.length === 0) return null;
  const radiusM = outline.reduce((most, corner) => Math.max(most, distance(corner, centre)), 0);
  return { facet, side, bounds, centre, radiusM, probes };
}

/** The ends of the segments round a facet that a beam lights from in front of it. */
function litEnds({ wedges }: World, { segments, beams }: View, beam: number, facet: number): Vec3[] {
  const ends: Vec3[] = [];
  for (let i = wedges.facetEdgeStart[facet]; i < wedges.facetEdgeStart[facet + 1]; i++) {
    const edge = wedges.facetEdges[i];
    for (let wedge = wedges.firstOfEdge[edge]; wedge < wedges.firstOfEdge[edge + 1]; wedge++) {
      // The segments are sorted by wedge and then by beam.
      let [n, end] = [0, segments.wedges.length];
      while (n < end) {
        const middle = (n + end) >> 1;
        if ((segments.wedges[middle] - wedge || segments.beams[middle] - beam) < 0) n = middle + 1;
        else end = middle;
      }
      for (; segments.wedges[n] === wedge && segments.beams[n] === beam; n++) {
        const thetaRad = angleRound(wedges, edge, imageOf(beams, beam)) - wedges.anglesRad[2 * wedge];
        const fromFacesRad = [thetaRad, wedges.anglesRad[2 * wedge + 1] - thetaRad];
        if (!fromFacesRad.some((angleRad, face) => wedges.facets[2 * wedge + face] === facet && angleRad < Math.PI))
          continue;
        ends.push(
          pointOnEdge(wedges, edge, segments.spansM[2 * n]),
          pointOnEdge(wedges, edge, segments.spansM[2 * n + 1]),
        );
      }
    }
  }
  return ends;
}
