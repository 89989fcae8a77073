import { height, mirrorDirection, mirrorPoint, type Plane } from "../../../math/plane.ts";
import { SHORTEST_SEGMENT_M, TOLERANCE_M } from "../../../math/tolerance.ts";
import { along, cross, scale, type Vec3, vectorAt } from "../../../math/vector.ts";
import { EDGE_STRIDE } from "../../../mesh/wedges.ts";
import type { World } from "../../../mesh/world.ts";
import type { WedgeEnd } from "../fields/wedge-end.ts";

/** A point this close to the plane of a face is in it. */
export const IN_FACE_M = 2 * TOLERANCE_M;

/** Two faces within 25° of parallel pass a wave back and forth. */
export const FACING = 0.9;

/** A segment of a wedge that one antenna lights, with that antenna's place round it. */
export interface Rim {
  readonly wedge: number;
  /** Those of its first and last faces. */
  readonly facets: readonly [number, number];
  readonly beam: number;
  /** The reflecting facets from the antenna to the rim, and their count. */
  readonly reflections: readonly number[];
  readonly level: number;
  readonly fromM: number;
  readonly toM: number;
  /** The start and direction of the edge, the direction of the wedge's first face, and the normal into the wedge. */
  readonly origin: Vec3;
  readonly e: Vec3;
  readonly u: Vec3;
  readonly v: Vec3;
  /** The direction into the middle of the real wedge. */
  readonly bisector: Vec3;
  /** For an equivalent edge, the width of the rim that it stands for. */
  readonly widthM: number;
  /** How far its mirrors let its paths count, from 0 to 1. */
  readonly share: number;
  /** How many rims like it add in step with it, as far as the sieve allows for that. */
  readonly crowd: number;
  /** The largest |f| of the antenna toward it. */
  readonly gain: number;
  /** −1 for a mirror image, whose angles run left-handed. */
  readonly hand: number;
  readonly openRad: number;
  readonly nu: number;
  /** The cosine and sine of the open angle. */
  readonly openCos: number;
  readonly openSin: number;
  /** The antenna or its image, in cylindrical coordinates. */
  readonly rhoM: number;
  readonly zM: number;
  readonly thetaRad: number;
  /** The cosine and sine of ν(π − θ)/2, then of ν(π + θ)/2. */
  readonly halfAngles: readonly number[];
}

/** `end` must be placed on the wedge. */
export function rimOf(
  { wedges, thinRims }: World,
  end: WedgeEnd,
  wedge: number,
  beam: number,
  fromM: number,
  toM: number,
  share: number,
  crowd: number,
): Rim {
  const i = EDGE_STRIDE * wedges.edgeOf[wedge];
  const e = vectorAt(wedges.edges, i + 3);
  const first = vectorAt(wedges.edges, i + 6);
  const startRad = wedges.anglesRad[2 * wedge];
  const openRad = wedges.anglesRad[2 * wedge + 1];
  const u = along(scale(first, Math.cos(startRad)), cross(e, first), Math.sin(startRad));
  const nu = Math.PI / openRad;
  const { reflections, rhoM, zM, thetaRad } = end;
  return {
    wedge,
    facets: [wedges.facets[2 * wedge], wedges.facets[2 * wedge + 1]],
    beam,
    reflections,
    level: reflections.length,
    fromM,
    toM,
    origin: vectorAt(wedges.edges, i),
    e,
    u,
    v: cross(e, u),
    bisector: along(scale(u, Math.cos(openRad / 2)), cross(e, u), Math.sin(openRad / 2)),
    widthM: thinRims.widthsM[wedge],
    share,
    crowd,
    gain: gainToward(end, fromM, toM),
    hand: 1,
    openRad,
    nu,
    openCos: Math.cos(openRad),
    openSin: Math.sin(openRad),
    rhoM,
    zM,
    thetaRad,
    halfAngles: [-thetaRad, thetaRad].flatMap((turn) => {
      const angle = (nu * (Math.PI + turn)) / 2;
      return [Math.cos(angle), Math.sin(angle)];
    }),
  };
}

export const shareFacet = ({ facets: a }: Rim, { facets: b }: Rim): boolean =>
  a[0] === b[0] || a[0] === b[1] || a[1] === b[0] || a[1] === b[1];

/** How near the plane of a face a leg between two rims is in it. An equivalent edge lies under its own faces. */
export function inFaceM(a: Rim, b: Rim): number {
  const widthsM = a.widthM + b.widthM;
  return widthsM > 0 && shareFacet(a, b) ? IN_FACE_M + widthsM : IN_FACE_M;
}

/** The largest |f| of a placed end toward a segment, from its ends, its middle and its nearest point. */
export function gainToward(end: WedgeEnd, fromM: number, toM: number): number {
  let most = 0;
  for (const zM of [fromM, toM, (fromM + toM) / 2, Math.min(toM, Math.max(fromM, end.zM))]) {
    const awayM = Math.sqrt(end.rhoM ** 2 + (zM - end.zM) ** 2);
    end.look(end.rhoM / awayM, (zM - end.zM) / awayM);
    let power = 0;
    for (let i = 0; i < 2 * end.pattern.ports; i++) power += end.beta[i] ** 2 + end.phi[i] ** 2;
    most = Math.max(most, power);
  }
  return Math.sqrt(most);
}

/** A place in a segment, kept off its ends. Those often lie in another rim's face, where rounding would pick the side. */
export const within = ({ fromM, toM }: Rim, zM: number): number => Math.min(toM - 1e-7, Math.max(fromM + 1e-7, zM));

export const pointOn = (rim: Rim, zM: number): Vec3 => along(rim.origin, rim.e, zM);

/** The part of a rim above a plane, or null. */
export function above(rim: Rim, plane: Plane): Rim | null {
  const low = height(plane, pointOn(rim, rim.fromM));
  const high = height(plane, pointOn(rim, rim.toM));
  if (Math.max(low, high) <= IN_FACE_M) return null;
  if (Math.min(low, high) >= 0) return rim;
  const cutM = rim.fromM + ((rim.toM - rim.fromM) * low) / (low - high);
  const part = low < 0 ? { ...rim, fromM: cutM } : { ...rim, toM: cutM };
  return part.toM - part.fromM > SHORTEST_SEGMENT_M ? part : null;
}

export function mirrored(rim: Rim, plane: Plane): Rim {
  const [e, u, v] = [rim.e, rim.u, rim.v].map((direction) => mirrorDirection(plane, direction));
  return { ...rim, origin: mirrorPoint(plane, rim.origin), e, u, v, hand: -rim.hand };
}

/**
 * The angle round a rim of a leg that leaves it by (x, y) along u and v, or NaN where that is outside the wedge.
 * A leg within `slackM` of a face belongs to the wedge only if it is taken on that side of the face: `lean` is the side, if any.
 */
export function legAngle(rim: Rim, x: number, y: number, lean: Vec3 | null, slackM: number): number {
  if (lean) {
    const leanX = lean[0] * rim.u[0] + lean[1] * rim.u[1] + lean[2] * rim.u[2];
    const leanY = lean[0] * rim.v[0] + lean[1] * rim.v[1] + lean[2] * rim.v[2];
    const inFirst = x > 0 && Math.abs(y) <= slackM;
    const inLast = x * rim.openCos + y * rim.openSin > 0 && Math.abs(y * rim.openCos - x * rim.openSin) <= slackM;
    if (inFirst && leanY > 0) return 0;
    if (inLast && leanY * rim.openCos - leanX * rim.openSin < 0) return rim.openRad;
    if (inFirst || inLast) return Number.NaN;
  }
  const angle = Math.atan2(y, x);
  const turned = angle < 0 ? angle + 2 * Math.PI : angle;
  return turned <= rim.openRad ? turned : Number.NaN;
}
