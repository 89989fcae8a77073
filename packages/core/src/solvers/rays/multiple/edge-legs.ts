// A leg from one edge to another, directly or by reflection.
import { memoized } from "../../../math/memo.ts";
import { planeAt } from "../../../math/plane.ts";
import { SHORTEST_SEGMENT_M } from "../../../math/tolerance.ts";
import { dot, vectorAt } from "../../../math/vector.ts";
import { isCoated } from "../../../mesh/world.ts";
import { holdsEdge, type Side, sidesBetween } from "../paths/leg.ts";
import { frameOf, imageAcross, type WedgeFrame, writeLine } from "../paths/wedge-frame.ts";
import type { QueryContext } from "../visibility/context.ts";

export interface EdgeLeg {
  /** The same for legs from one edge that differ only in the order of facets at right angles. */
  readonly key: string;
  readonly target: WedgeFrame;
  /** The reflecting facets on the way, in order, and the `Beam.weight` of the beam that found them. */
  readonly facets: readonly number[];
  readonly weight: number;
  /** The fewest times that its reflections were seen to halve the wave: see spill.ts. */
  readonly halvings: number;
  readonly side: Side;
  /** The line of the target's image in the first edge's axes, and then that edge's line in the image's axes. */
  readonly lines: readonly number[];
  /** Where the two lines cross, as a place on each. Null unless they do. */
  readonly vertexM: readonly [number, number] | null;
}

/** A wedge this near to π/n is taken for one, whose reflections `rayBetween` keeps consistent without its diffraction. */
const LEAST_NU_EXCESS = 2e-5;

const framesOf = memoized((_: QueryContext) => new Map<number, WedgeFrame>());

/** The frame of a whole edge. */
export function wholeEdge(context: QueryContext, wedge: number): WedgeFrame {
  const frames = framesOf(context);
  const frame = frames.get(wedge) ?? frameOf(context.world, wedge);
  frames.set(wedge, frame);
  return frame;
}

export function diffractsOnward({ world }: QueryContext, wedge: number): boolean {
  const nu = Math.PI / world.wedges.anglesRad[2 * wedge + 1];
  return Math.abs(nu - Math.round(nu)) > LEAST_NU_EXCESS || isCoated(world, wedge);
}

/** A sign for the face of its first wedge that a leg runs along. */
export const sideOf = (from: WedgeFrame, side: Side): string => (side ? (dot(side, from.v) > 0.5 ? "+" : "-") : "");

/** The legs from one wedge to another by some facets, whether or not they are clear: one for each `Side`. */
export function legsBetween(
  context: QueryContext,
  from: WedgeFrame,
  facets: readonly number[],
  target: WedgeFrame,
  weight: number,
): EdgeLeg[] {
  const { wedges } = context.world;
  if (facets.length === 0 && wedges.edgeOf[from.wedge] === wedges.edgeOf[target.wedge]) return [];
  if (startsInOwnFace(context, from, facets) || startsInOwnFace(context, target, facets.toReversed())) return [];
  const planes = facets.map((facet) => planeAt(context.world.facets.planes, facet));
  const image = imageAcross(target, planes);
  const lines = new Array<number>(12).fill(0.5);
  writeLine(from, image, lines, 0);
  writeLine(image, from, lines, 6);
  return sidesBetween(from, image).map((side) => {
    const place = lines.slice(0, 6).map((part) => Math.round(1e4 * part));
    const key = `${target.wedge} ${sideOf(from, side)} ${facets.toSorted((a, b) => a - b)} ${place}`;
    return { key, target, facets, weight, halvings: 0, side, lines, vertexM: vertexOf(lines) };
  });
}

function vertexOf([x, y, z, alongX, alongY, alongZ]: readonly number[]): [number, number] | null {
  const acrossSquared = alongX * alongX + alongY * alongY;
  const placeM = -(x * alongX + y * alongY) / acrossSquared;
  const isCrossing = acrossSquared > 1e-6 && Math.hypot(x + placeM * alongX, y + placeM * alongY) < SHORTEST_SEGMENT_M;
  return isCrossing ? [z + placeM * alongZ, placeM] : null;
}

/** Whether a facet that holds the edge is the first, or comes after only facets at right angles to it. */
function startsInOwnFace(context: QueryContext, frame: WedgeFrame, facets: readonly number[]): boolean {
  const normalOf = (facet: number) => vectorAt(context.world.facets.planes, 4 * facet);
  const isSquare = (a: number, b: number) => Math.abs(dot(normalOf(a), normalOf(b))) < LEAST_NU_EXCESS;
  return facets.some(
    (facet, i) => facets.slice(0, i).every((earlier) => isSquare(earlier, facet)) && holdsEdge(context, facet, frame),
  );
}
