// The legs that leave an edge: what it sees of other edges, directly and by reflection.
import { LRUCache } from "lru-cache";
import { memoized } from "../../../math/memo.ts";
import { planeAt } from "../../../math/plane.ts";
import { TOLERANCE_M } from "../../../math/tolerance.ts";
import { along, distance, dot, subtract, type Vec3 } from "../../../math/vector.ts";
import { isCoated } from "../../../mesh/world.ts";
import { holdsEdge, type Side, sidesBetween } from "../paths/leg.ts";
import { directionAt, frameOf, imageAcross, pointOn, type WedgeFrame, writeLine } from "../paths/wedge-frame.ts";
import type { RaySettings } from "../settings.ts";
import { reflectionsOf } from "../visibility/beams.ts";
import type { QueryContext } from "../visibility/context.ts";
import { findReflections } from "../visibility/reflections.ts";
import { findLitSegments } from "../visibility/segments.ts";
import { WHOLE } from "../visibility/slice.ts";
import { equivalentSegments } from "../visibility/thin-rims.ts";

export interface EdgeLeg {
  /** Tells it from every other leg that leaves its edge. */
  readonly key: string;
  readonly target: WedgeFrame;
  /** The reflecting facets on the way, in order, and the `Beam.weight` of the beam that found them. */
  readonly facets: readonly number[];
  readonly weight: number;
  readonly side: Side;
  /** The line of the target's image in the first edge's axes, and then that edge's line in the image's axes. */
  readonly lines: readonly number[];
}

/** A wedge this near to π/n is taken for one, whose reflections `isClear` keeps consistent without its diffraction. */
const LEAST_NU_EXCESS = 2e-5;

/** An edge is looked from at a point this far off it. */
const LIFT_M = 6 * TOLERANCE_M;

/** The wave from an edge is weaker than an antenna's, so its beams are pruned at this many times `prune`. */
const COARSENESS = Number(process.env.CO ?? 8);

/** An edge's views are kept until they hold this many legs together. Each takes about 0.3 kB. */
const KEPT_LEGS = 200_000;

const cachesOf = memoized((_: QueryContext) => ({
  frames: new Map<number, WedgeFrame>(),
  views: new LRUCache<string, EdgeLeg[]>({ maxSize: KEPT_LEGS, sizeCalculation: (legs) => legs.length + 1 }),
}));

/** The frame of a whole edge. */
export function wholeEdge(context: QueryContext, wedge: number): WedgeFrame {
  const { frames } = cachesOf(context);
  const frame = frames.get(wedge) ?? frameOf(context.world, wedge);
  frames.set(wedge, frame);
  return frame;
}

export function diffractsOnward({ world }: QueryContext, wedge: number): boolean {
  const nu = Math.PI / world.wedges.anglesRad[2 * wedge + 1];
  return Math.abs(nu - Math.round(nu)) > LEAST_NU_EXCESS || isCoated(world, wedge);
}

/** The legs from one wedge to another by some facets, whether or not they are clear: one for each `Side`. */
export function legsBetween(
  context: QueryContext,
  from: WedgeFrame,
  facets: readonly number[],
  target: WedgeFrame,
  weight: number,
): EdgeLeg[] {
  const { wedges } = context.world;
  const isVoid =
    facets.length === 0
      ? wedges.edgeOf[from.wedge] === wedges.edgeOf[target.wedge]
      : holdsEdge(context, facets[0], from) || holdsEdge(context, facets[facets.length - 1], target);
  if (isVoid) return [];
  const planes = facets.map((facet) => planeAt(context.world.facets.planes, facet));
  const image = imageAcross(target, planes);
  const lines = new Array<number>(12).fill(0.5);
  writeLine(from, image, lines, 0);
  writeLine(image, from, lines, 6);
  return sidesBetween(from, image).map((side) => {
    const key = `${facets}${side ? (dot(side, from.v) > 0.5 ? "+" : "-") : ">"}${target.wedge}`;
    return { key, target, facets, weight, side, lines };
  });
}

/** A place on an edge that is looked from: the middle of one of its 2^`level` equal parts. */
export interface Viewpoint {
  readonly frame: WedgeFrame;
  readonly level: number;
  readonly part: number;
}

/**
 * The viewpoints on the stretch of an edge that a link can use, at most half the link's scale apart. They are chosen
 * among fixed places, so that other links use the same.
 */
export function viewpointsOn(frame: WedgeFrame, antennas: readonly Vec3[]): Viewpoint[] {
  const feetM = antennas.map((at) => Math.min(frame.toM, Math.max(0, dot(subtract(at, frame.origin), frame.e))));
  const nearestM = Math.min(...antennas.map((at, i) => distance(at, pointOn(frame, feetM[i]))));
  const scaleM = Math.max(nearestM, distance(antennas[0], antennas[1]));
  const level = Math.max(1, Math.ceil(Math.log2((2 * frame.toM) / scaleM)));
  const partAt = (zM: number) => Math.min(2 ** level - 1, Math.max(0, Math.floor((2 ** level * zM) / frame.toM)));
  const [first, last] = [partAt(Math.min(...feetM) - scaleM / 2), partAt(Math.max(...feetM) + scaleM / 2)];
  return Array.from({ length: last - first + 1 }, (_, i) => ({ frame, level, part: first + i }));
}

/** The legs seen from any of some viewpoints on one wedge. */
export function legsFrom(context: QueryContext, viewpoints: readonly Viewpoint[], settings: RaySettings): EdgeLeg[] {
  const { views } = cachesOf(context);
  const legs = new Map<string, EdgeLeg>();
  for (const viewpoint of viewpoints) {
    const key = [viewpoint.frame.wedge, viewpoint.level, viewpoint.part, settings.depth, settings.prune].join();
    const seen = views.get(key) ?? look(context, viewpoint, settings);
    views.set(key, seen);
    for (const leg of seen) if (leg.weight > (legs.get(leg.key)?.weight ?? 0)) legs.set(leg.key, leg);
  }
  return [...legs.values()];
}

function look(context: QueryContext, { frame, level, part }: Viewpoint, { depth, prune }: RaySettings): EdgeLeg[] {
  // Neighbouring viewpoints lean over opposite faces, so that both sides of a sheet are looked along.
  const leanRad = Math.min(frame.openRad / 2, (3 * Math.PI) / 4);
  const outward = directionAt(frame, part % 2 === 0 ? leanRad : frame.openRad - leanRad);
  const liftM = LIFT_M + 2 * frame.widthM;
  const point = along(pointOn(frame, ((part + 0.5) * frame.toM) / 2 ** level), outward, liftM);
  const { beams, leastSr } = findReflections(context, point, { depth, prune: COARSENESS * prune }, 2 * liftM);
  const { segments } = findLitSegments(context, beams, WHOLE, Math.sqrt(leastSr) / 4);

  const legs: EdgeLeg[] = [];
  const found = new Set<number>();
  for (const rows of [segments, equivalentSegments(context.world, [segments])]) {
    for (let i = 0; i < rows.length; i += 4) {
      const [wedge, beam] = [rows[i], rows[i + 1]];
      const code = wedge * beams.parents.length + beam;
      if (found.has(code) || !diffractsOnward(context, wedge)) continue;
      found.add(code);
      const target = wholeEdge(context, wedge);
      legs.push(...legsBetween(context, frame, reflectionsOf(beams, beam), target, beams.weights[beam]));
    }
  }
  return legs;
}
