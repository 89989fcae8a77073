// The legs that leave an edge: what it sees of other edges, directly and by reflection.
import { LRUCache } from "lru-cache";
import { memoized } from "../../../math/memo.ts";
import { planeAt } from "../../../math/plane.ts";
import { SHORTEST_SEGMENT_M, TOLERANCE_M } from "../../../math/tolerance.ts";
import { along, distance, dot, subtract, type Vec3, vectorAt } from "../../../math/vector.ts";
import { edgeLengthM, pointOnEdge } from "../../../mesh/wedges.ts";
import { BAND_REACH } from "../bands.ts";
import { finestWedgeM, wedgeSizeM } from "../paths/weights.ts";
import { isCoated } from "../../../mesh/world.ts";
import { type EdgePlace, holdsEdge, isRayClear, rayBetween, type Side, sidesBetween } from "../paths/leg.ts";
import { directionAt, frameOf, imageAcross, pointOn, type WedgeFrame, writeLine } from "../paths/wedge-frame.ts";
import type { RaySettings } from "../settings.ts";
import { reflectionsOf } from "../visibility/beams.ts";
import type { QueryContext } from "../visibility/context.ts";
import { findReflections } from "../visibility/reflections.ts";
import { findLitSegments } from "../visibility/segments.ts";
import { WHOLE } from "../visibility/slice.ts";
import { equivalentSegments } from "../visibility/thin-rims.ts";

export interface EdgeLeg {
  /** The same for legs from one edge that differ only in the order of facets at right angles. */
  readonly key: string;
  readonly target: WedgeFrame;
  /** The reflecting facets on the way, in order, and the `Beam.weight` of the beam that found them. */
  readonly facets: readonly number[];
  readonly weight: number;
  readonly side: Side;
  /** The line of the target's image in the first edge's axes, and then that edge's line in the image's axes. */
  readonly lines: readonly number[];
  /** Where the two lines cross, as a place on each. Null unless they do. */
  readonly vertexM: readonly [number, number] | null;
}

/** A wedge this near to π/n is taken for one, whose reflections `isClear` keeps consistent without its diffraction. */
const LEAST_NU_EXCESS = 2e-5;

/** An edge is looked from at a point this far off it. */
const LIFT_M = 6 * TOLERANCE_M;

/** The wave from an edge is weaker than an antenna's, so its beams are pruned at this many times `prune`. */
const COARSENESS = Number(process.env.CO ?? 4);

/** An edge's views are kept until they hold this many legs together. Each takes about 0.3 kB. */
const KEPT_LEGS = 200_000;

const cachesOf = memoized((_: QueryContext) => ({
  frames: new Map<number, WedgeFrame>(),
  views: new LRUCache<string, SeenLegs>({ maxSize: KEPT_LEGS, sizeCalculation: ({ legs }) => legs.length + 1 }),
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
    return { key, target, facets, weight, side, lines, vertexM: vertexOf(lines) };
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
  return facets.some((facet, i) => facets.slice(0, i).every((earlier) => isSquare(earlier, facet)) && holdsEdge(context, facet, frame));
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

export interface SeenLegs {
  readonly legs: readonly EdgeLeg[];
  /** What it takes to find them, counted in beams, whether or not they were known already. */
  readonly work: number;
}

/** Where along a lit segment a ray is sought. */
const PROBES = [0.5, 0.1, 0.9];

/** Keeping this many legs is as much work as following one beam. */
const LEGS_PER_BEAM = 30;

/** The legs seen from any of some viewpoints on one wedge, by facets and to wedges that are large enough at `k`. */
export function legsFrom(context: QueryContext, viewpoints: readonly Viewpoint[], settings: RaySettings, k: number): SeenLegs {
  const { views } = cachesOf(context);
  // A whole octave shares its views.
  const finestM = 2 ** Math.floor(Math.log2(finestWedgeM(k * BAND_REACH)));
  const legs = new Map<string, EdgeLeg>();
  let work = 0;
  for (const viewpoint of viewpoints) {
    const key = [viewpoint.frame.wedge, viewpoint.level, viewpoint.part, settings.depth, settings.prune, finestM].join();
    const seen = views.get(key) ?? look(context, viewpoint, settings, finestM);
    views.set(key, seen);
    work += seen.work;
    for (const leg of seen.legs) if (leg.weight > (legs.get(leg.key)?.weight ?? 0)) legs.set(leg.key, leg);
  }
  return { legs: [...legs.values()], work };
}

function look(context: QueryContext, { frame, level, part }: Viewpoint, { depth, prune }: RaySettings, finestM: number): SeenLegs {
  const { world } = context;
  // Neighbouring viewpoints lean over opposite faces, so that both sides of a sheet are looked along.
  const leanRad = Math.min(frame.openRad / 2, (3 * Math.PI) / 4);
  const outward = directionAt(frame, part % 2 === 0 ? leanRad : frame.openRad - leanRad);
  const liftM = LIFT_M + 2 * frame.widthM;
  const zM = ((part + 0.5) * frame.toM) / 2 ** level;
  const point = along(pointOn(frame, zM), outward, liftM);
  const { beams, leastSr } = findReflections(context, point, { depth, prune: COARSENESS * prune }, { ownM: 2 * liftM, finestM });
  const leastRad = Math.sqrt(leastSr) / 4;
  const isWanted = (edge: number, from: Vec3): boolean =>
    edgeLengthM(world.wedges, edge) > leastRad * distance(from, pointOnEdge(world.wedges, edge, 0)) &&
    (wedgeSizeM(world, world.wedges.firstOfEdge[edge]) > finestM || world.wedges.firstOfEdge[edge + 1] - world.wedges.firstOfEdge[edge] > 2);
  const { segments } = findLitSegments(context, beams, WHOLE, isWanted);

  const legs: EdgeLeg[] = [];
  const found = new Set<number>();
  for (const rows of [segments, equivalentSegments(context.world, [segments])]) {
    for (let i = 0; i < rows.length; i += 4) {
      const [wedge, beam] = [rows[i], rows[i + 1]];
      const code = wedge * beams.parents.length + beam;
      if (found.has(code) || !diffractsOnward(context, wedge)) continue;
      const target = wholeEdge(context, wedge);
      // The beam was followed from beside the edge, and back through its last reflection alone.
      const reaches = ({ side, facets }: EdgeLeg, share: number): boolean => {
        const ends: [EdgePlace, EdgePlace] = [[frame, zM], [target, rows[i + 2] + share * (rows[i + 3] - rows[i + 2])]];
        return isRayClear(context, ...ends, side, rayBetween(world, ...ends, side, facets));
      };
      const clear = legsBetween(context, frame, reflectionsOf(beams, beam), target, beams.weights[beam]).filter((leg) =>
        PROBES.some((share) => reaches(leg, share)),
      );
      if (clear.length > 0) found.add(code);
      legs.push(...clear);
    }
  }
  return { legs, work: beams.parents.length + legs.length / LEGS_PER_BEAM };
}
