// The first stage of a view: which sequences of reflecting facets are worth following.

import { SIZE_STRIDE } from "../../../accel/surface.ts";
import { height, mirrorPoint, normalOf, planeAt } from "../../../math/plane.ts";
import { clip, convexHull, type Polygon, solidAngle } from "../../../math/polygon.ts";
import { TOLERANCE_M } from "../../../math/tolerance.ts";
import { distance, type Vec3 } from "../../../math/vector.ts";
import { facetWidthM, hullOf } from "../../../mesh/facets.ts";
import type { World } from "../../../mesh/world.ts";
import type { RaySettings } from "../settings.ts";
import { type Beam, type Beams, boundsOf, packBeams, type SizedBeam } from "./beams.ts";
import type { QueryContext } from "./context.ts";
import { DeepBeams } from "./deep-beams.ts";
import { mergeBeams } from "./merge-beams.ts";
import { litOnFacet, litPieces } from "./windows.ts";

/** The budget of each level of a view. Past it the narrowest beams go, and the result says so. */
export const MOST_BEAMS_PER_LEVEL = 20_000;

export interface Reflections {
  readonly beams: Beams;
  /** Pairs of a beam and a large facet that it lights. Small facets are known by their edges instead. */
  readonly lit: Int32Array;
  /** The solid angle under which a reflection is not followed. */
  readonly leastSr: number;
  readonly overBudget: boolean;
}

/** How a view from an edge differs from an antenna's. */
export interface FromEdge {
  /** Facets whose planes pass this near are the edge's own faces, and give no first reflection. */
  readonly ownM: number;
  /** Facets and gaps narrower than this are passed over. */
  readonly finestM: number;
}

/** From an edge, beams that differ only in the order of their facets are merged: see `mergeBeams`. */
export function findReflections(
  context: QueryContext,
  position: Vec3,
  { depth, prune }: Pick<RaySettings, "depth" | "prune">,
  edge?: FromEdge,
): Reflections {
  const leastSr = prune * structureSr(context.world, position);
  const beams: Beam[] = [{ parent: -1, facet: -1, level: 0, image: position, window: [], weight: 1 }];
  const lit: number[] = [];
  const deep = new DeepBeams(context, beams, prune);
  let overBudget = false;

  // A path's last interaction is where two views meet, so beams stop one short of the depth. The first two levels
  // look for facets even so: a path of one or two reflections may show no edge to either antenna.
  const levels = Math.max(depth - 1, Math.min(depth, 2));
  for (let level = 1, first = 0; level <= levels && first < beams.length; level++) {
    const narrowestSr = leastSr * workOf(level) ** (edge ? 0.5 : 1);
    const pieceSr = edge && level > 1 ? narrowestSr / MERGED_PIECES : narrowestSr;
    let found = beams.slice(first).flatMap((beam, i) => reflectionsIn(context, beam, first + i, pieceSr, edge));
    first = beams.length;
    for (const { beam } of found) lit.push(beam.parent, beam.facet);
    if (level >= depth) break;
    const hasRoom = ({ beam }: SizedBeam) =>
      distance(beam.image, position) >= (level - SHALLOW_LEVELS) * (edge?.finestM ?? 0);
    if (edge) found = mergeBeams(context.world, beams, found.filter(hasRoom));
    if (level > SHALLOW_LEVELS) found = deep.follow(found, narrowestSr);
    const wide = found.filter(({ sizeSr }) => sizeSr >= narrowestSr).sort((a, b) => b.sizeSr - a.sizeSr);
    overBudget ||= wide.length > MOST_BEAMS_PER_LEVEL;
    for (const { beam } of wide.slice(0, MOST_BEAMS_PER_LEVEL)) beams.push(beam);
  }
  return { beams: packBeams(beams), lit: Int32Array.from(lit), leastSr, overBudget };
}

/** Before beams are merged, each may be this many times too narrow. */
const MERGED_PIECES = 4;

/** Up to this many reflections, every beam wider than `prune` counts wholly. */
const SHALLOW_LEVELS = 2;

/**
 * A beam's power is its solid angle, and it is followed for as long as that repays its work. The work grows with its
 * reflections, since each segment is traced back through all of them. From an edge only its probes are.
 */
const workOf = (level: number): number => Math.max(1, level / SHALLOW_LEVELS);

/** The solid angle of the world's enclosing sphere, so that a distant antenna prunes as finely as a near one. */
function structureSr({ centre, radiusM }: World, position: Vec3): number {
  const sineSquared = (radiusM / distance(position, centre)) ** 2;
  return sineSquared < 1 ? (2 * Math.PI * sineSquared) / (1 + Math.sqrt(1 - sineSquared)) : 4 * Math.PI;
}

/** An upper bound on the solid angle of a facet from a point. */
export function facetBoundSr({ facets: { planes, sizes } }: World, facet: number, point: Vec3): number {
  const p = 4 * facet;
  const s = SIZE_STRIDE * facet;
  const aboveM = Math.abs(planes[p] * point[0] + planes[p + 1] * point[1] + planes[p + 2] * point[2] - planes[p + 3]);
  const awayM = Math.sqrt((point[0] - sizes[s]) ** 2 + (point[1] - sizes[s + 1]) ** 2 + (point[2] - sizes[s + 2]) ** 2);
  const nearestM = Math.max(aboveM, awayM - sizes[s + 3]);
  return aboveM > 0 ? (sizes[s + 4] * aboveM) / (nearestM * nearestM * nearestM) : 0;
}

function reflectionsIn(
  context: QueryContext,
  beam: Beam,
  index: number,
  leastSr: number,
  edge?: FromEdge,
): SizedBeam[] {
  const { world } = context;
  const bounds = boundsOf(world, beam);
  const near = bounds[0] ?? null;
  const found: SizedBeam[] = [];
  for (const facet of context.facetsWithin(bounds)) {
    if (facetBoundSr(world, facet, beam.image) < leastSr || (edge && facetWidthM(world.facets, facet) < edge.finestM))
      continue;
    const plane = planeAt(world.facets.planes, facet);
    if (edge && index === 0 && Math.abs(height(plane, beam.image)) < edge.ownM) continue;
    const hull = hullOf(world.facets, facet);
    if (near && hull.every((corner) => height(near, corner) <= 2 * TOLERANCE_M)) continue;
    const inBeam = bounds.reduce(clip, hull as Polygon);
    if (solidAngle(inBeam, beam.image) < leastSr) continue;

    const pieces = litPieces(context, beam.image, near, inBeam, plane, leastSr / 2);
    const solid = pieces.flatMap((piece) => litOnFacet(context, beam.image, near, piece, facet));
    if (solid.length === 0) continue;
    const window = solid.length === 1 ? solid[0] : convexHull(solid.flat(), normalOf(plane));
    const sizeSr = pieces.reduce((sum, piece) => sum + solidAngle(piece, beam.image), 0);
    const image = mirrorPoint(plane, beam.image);
    found.push({ beam: { parent: index, facet, level: beam.level + 1, image, window, weight: beam.weight }, sizeSr });
  }
  return found;
}
