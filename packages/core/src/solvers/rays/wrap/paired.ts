// What the pairs of edges already hold of a way that crosses a gap, judged as they judge it.

import { along, cross, dot, norm, scale, subtract, unit, type Vec3, vectorAt } from "../../../math/vector.ts";
import { thinShare } from "../../../mesh/thin/share.ts";
import { angleRound, EDGE_STRIDE, edgeDirection, offsetFrom, TURN_RAD, type Wedges } from "../../../mesh/wedges.ts";
import type { World } from "../../../mesh/world.ts";
import { LEAN, liftFor } from "../double/leg.ts";
import { IN_FACE_M } from "../double/rim.ts";
import type { QueryContext } from "../visibility/context.ts";
import type { HalfPlane, Touch } from "./half-plane.ts";
import { type Crest, type Profile, profileOf } from "./profile.ts";
import { wedgeAt } from "./touched.ts";

/** One pair of edges, as a profile: a B of creeping.md (12). */
export interface Paired {
  readonly spots: readonly Touch[];
  /** Null where it is the string's own. */
  readonly profile: Profile | null;
  shareAt(wavenumberPerM: number): number;
}

/** An edge that may stand for the first or the last crest: its one corner, or the equivalent edge of its thin rim. */
interface Edge {
  readonly wedge: number;
  readonly point: Vec3;
  readonly isCorner: boolean;
  shareAt(wavenumberPerM: number): number;
}

/** For a profile of two crests or more. Null if a bend of two lies on no edge, so that nothing is known of its pair. */
export function pairedOf(
  context: QueryContext,
  plane: HalfPlane,
  string: readonly Touch[],
  profile: Profile,
  squeeze: number,
): Paired[] | null {
  const { world, rays } = context;
  const { crests } = profile;
  const [first, last] = [crests[0], crests[crests.length - 1]];
  const sent = edgesOf(world, plane, string[1], string[0], first);
  const heard = edgesOf(world, plane, string[string.length - 2], string[string.length - 1], last);
  if (string.length === 4 && (sent.length === 0 || heard.length === 0)) return null;
  const spots = [...string.slice(0, 1 + first.bends.length), ...string.slice(-1 - last.bends.length)];
  const leg = plane.directionOf(string[1], string[string.length - 2]);

  return sent.flatMap((a) =>
    heard.flatMap((b): Paired[] => {
      const clearancesM = [clearanceM(world.wedges, a, b.point), clearanceM(world.wedges, b, a.point)];
      if (Math.min(...clearancesM) < -IN_FACE_M) return [];
      const inFaces = clearancesM.filter((aboveM) => aboveM <= IN_FACE_M).length;
      const takeOff = ({ wedge, point }: Edge) => {
        const liftM = liftFor(world.thinRims.widthsM[wedge]);
        const bisector = bisectorOf(world.wedges, wedge);
        const offFace = unit(cross(edgeDirection(world.wedges, world.wedges.edgeOf[wedge]), leg));
        const leanM = inFaces > 0 ? Math.sign(dot(offFace, bisector)) * LEAN * liftM : 0;
        return along(along(point, bisector, liftM), offFace, leanM);
      };
      if (crests.length > 2 && rays.blocked(takeOff(a), takeOff(b))) return [];

      // A leg in one face counts half. A leg in both is a leg on a surface, whose kernel has that half in it.
      const shareAt = (k: number) => (inFaces === 1 ? 0.5 : 1) * a.shareAt(k) * b.shareAt(k);
      const bare = crests.length > 2 ? profileOf(context, plane, spots, squeeze) : profile;
      const endless = bare.crests.map((crest, i) => ((i === 0 ? a : b).isCorner ? withEndlessFaces(crest) : crest));
      const isOwn = bare === profile && endless.every((crest, i) => crest === crests[i]);
      return [{ spots, profile: isOwn ? null : { ...bare, crests: endless }, shareAt }];
    }),
  );
}

/** A wedge's kernel knows nothing of where its faces end. */
const withEndlessFaces = (crest: Crest): Crest =>
  crest.before.length + crest.after.length > 2
    ? { ...crest, before: crest.before.slice(0, 1), after: crest.after.slice(0, 1) }
    : crest;

function edgesOf(world: World, plane: HalfPlane, touch: Touch, antenna: Touch, { bends }: Crest): Edge[] {
  const { wedges, thinRims } = world;
  const wedge = wedgeAt(world, plane, touch, antenna);
  if (wedge === undefined) return [];
  const point = plane.pointAt(touch);
  const rim = thinRims.parents[wedge];
  const crestM = bends[bends.length - 1].atM - bends[0].atM;
  const thinAt = (k: number) => (rim < 0 ? 0 : thinShare(k * Math.max(thinRims.widthsM[rim], crestM)));
  const edges: Edge[] = [];
  if (bends.length === 1) edges.push({ wedge, point, isCorner: true, shareAt: (k) => 1 - thinAt(k) });
  if (rim >= 0) {
    const onRim = subtract(point, offsetFrom(wedges, wedges.edgeOf[rim], point));
    edges.push({ wedge: rim, point: onRim, isCorner: false, shareAt: thinAt });
  }
  return edges;
}

/** How far a point lies round an edge from the nearer face of its wedge. Negative outside the wedge. */
function clearanceM(wedges: Wedges, { wedge }: Edge, point: Vec3): number {
  const edge = wedges.edgeOf[wedge];
  const halfRad = wedges.anglesRad[2 * wedge + 1] / 2;
  const fromMiddleRad = angleRound(wedges, edge, point) - wedges.anglesRad[2 * wedge] - halfRad;
  const asideRad = Math.abs(fromMiddleRad - TURN_RAD * Math.round(fromMiddleRad / TURN_RAD));
  return (halfRad - asideRad) * norm(offsetFrom(wedges, edge, point));
}

function bisectorOf(wedges: Wedges, wedge: number): Vec3 {
  const edge = wedges.edgeOf[wedge];
  const firstFace = vectorAt(wedges.edges, EDGE_STRIDE * edge + 6);
  const angleRad = wedges.anglesRad[2 * wedge] + wedges.anglesRad[2 * wedge + 1] / 2;
  return along(scale(firstFace, Math.cos(angleRad)), cross(edgeDirection(wedges, edge), firstFace), Math.sin(angleRad));
}
