// A segment of a wedge with its own axes, which is how the paths of two or more diffractions see an edge.
import { memoized } from "../../../math/memo.ts";
import { mirrorDirection, mirrorPoint, type Plane, planeAt } from "../../../math/plane.ts";
import { along, cross, dot, norm, scale, subtract, type Vec3, vectorAt } from "../../../math/vector.ts";
import { EDGE_STRIDE, edgeLengthM } from "../../../mesh/wedges.ts";
import type { World } from "../../../mesh/world.ts";

export interface WedgeFrame {
  readonly wedge: number;
  /** Those of its first and last faces. */
  readonly facets: readonly [number, number];
  /** The planes of its own faces, which cannot block a ray that ends on it. */
  readonly faces: readonly Plane[];
  /** The segment's ends, as distances from the start of the edge. */
  readonly fromM: number;
  readonly toM: number;
  /** The start and direction of the edge, the direction of the wedge's first face, and that face's normal. */
  readonly origin: Vec3;
  readonly e: Vec3;
  readonly u: Vec3;
  readonly v: Vec3;
  /** Where legs from other edges take `origin` to be: see `SINK_M`. */
  readonly sunk: Vec3;
  /** For an equivalent edge, the width of the thin rim that it stands for. */
  readonly widthM: number;
  readonly openRad: number;
  /** π over the open angle, and that angle's cosine and sine. */
  readonly nu: number;
  readonly openCos: number;
  readonly openSin: number;
}

/**
 * Users draw walls of exactly one height, so that a leg between two tops exactly grazes a third. The field is continuous
 * there, but the leg must be either clear or blocked, and the third edge's diffraction must agree. Both therefore take
 * a leg's ends this far into the metal: above rounding, and far under the nudge of an antenna.
 */
const SINK_M = 3e-11;
/** Far from the origin rounding is coarser, so the sink is at least this share of the distance. */
const SINK_SHARE = 16 * Number.EPSILON;
/** The sink leans a little to one side, for the sake of sheets that lie in one plane. */
const SINK_TURN_RAD = 0.35;

/** The direction at an angle round the edge from the wedge's first face. */
export const directionAt = ({ u, v }: Pick<WedgeFrame, "u" | "v">, angleRad: number): Vec3 =>
  along(scale(u, Math.cos(angleRad)), v, Math.sin(angleRad));

export const pointOn = (frame: WedgeFrame, zM: number): Vec3 => along(frame.origin, frame.e, zM);

/** The place on a segment that is nearest to a point. */
export const placeNearest = (frame: WedgeFrame, point: Vec3): number =>
  Math.min(frame.toM, Math.max(frame.fromM, dot(subtract(point, frame.origin), frame.e)));

/** By equivalent wedge, the facets of the thin rim that it stands for. */
const rimFacetsOf = memoized(({ thinRims: { ofFacet, parents } }: World): Map<number, number[]> => {
  const facets = new Map<number, number[]>();
  ofFacet.forEach((narrowest, facet) => {
    for (let rim = narrowest; rim >= 0; rim = parents[rim]) facets.set(rim, [...(facets.get(rim) ?? []), facet]);
  });
  return facets;
});

/** By default the segment is the whole edge. */
export function frameOf(
  world: World,
  wedge: number,
  fromM = 0,
  toM = edgeLengthM(world.wedges, world.wedges.edgeOf[wedge]),
): WedgeFrame {
  const { wedges } = world;
  const i = EDGE_STRIDE * wedges.edgeOf[wedge];
  const origin = vectorAt(wedges.edges, i);
  const e = vectorAt(wedges.edges, i + 3);
  const first = vectorAt(wedges.edges, i + 6);
  const openRad = wedges.anglesRad[2 * wedge + 1];
  const u = directionAt({ u: first, v: cross(e, first) }, wedges.anglesRad[2 * wedge]);
  const v = cross(e, u);
  const facets = [wedges.facets[2 * wedge], wedges.facets[2 * wedge + 1]] as const;
  const widthM = world.thinRims.widthsM[wedge];
  const { planes } = world.facets;
  const faces = [planeAt(planes, facets[0]), planeAt(planes, facets[1])];
  if (widthM > 0) for (const facet of rimFacetsOf(world).get(wedge) ?? []) faces.push(planeAt(planes, facet));
  return {
    wedge,
    facets,
    faces,
    fromM,
    toM,
    origin,
    e,
    u,
    v,
    sunk: along(
      origin,
      directionAt({ u, v }, openRad / 2 + SINK_TURN_RAD),
      -Math.max(SINK_M, SINK_SHARE * norm(origin)),
    ),
    widthM,
    openRad,
    nu: Math.PI / openRad,
    openCos: Math.cos(openRad),
    openSin: Math.sin(openRad),
  };
}

/** A wedge as it appears at the far end of a leg that reflects in some planes, in the leg's order. */
export function imageAcross(frame: WedgeFrame, planes: readonly Plane[]): WedgeFrame {
  if (planes.length === 0) return frame;
  const point = (real: Vec3) => planes.reduceRight((image, plane) => mirrorPoint(plane, image), real);
  const axis = (real: Vec3) => planes.reduceRight((image, plane) => mirrorDirection(plane, image), real);
  const { origin, sunk, e, u, v } = frame;
  return { ...frame, origin: point(origin), sunk: point(sunk), e: axis(e), u: axis(u), v: axis(v) };
}

/** A direction's parts along a wedge's u, v and e. */
export const inFrame = ({ u, v, e }: WedgeFrame, direction: Vec3): Vec3 => [
  dot(direction, u),
  dot(direction, v),
  dot(direction, e),
];

/** Writes the start and then the direction of another edge, in a wedge's axes. */
export function writeLine(frame: WedgeFrame, { sunk, e }: WedgeFrame, out: Float64Array | number[], at: number): void {
  const { origin } = frame;
  const x = sunk[0] - origin[0];
  const y = sunk[1] - origin[1];
  const z = sunk[2] - origin[2];
  for (let i = 0; i < 3; i++) {
    const axis = i === 0 ? frame.u : i === 1 ? frame.v : frame.e;
    out[at + i] = x * axis[0] + y * axis[1] + z * axis[2];
    out[at + 3 + i] = e[0] * axis[0] + e[1] * axis[1] + e[2] * axis[2];
  }
}
