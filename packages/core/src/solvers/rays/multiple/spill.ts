// What a wave spills past the rims of the facets that it reflects in.
//
// A reflection beside a rim is a ray less that rim's diffraction. After n of them the wave is 2ⁿ paths, each far larger
// than their sum, and any cut through such a family leaves a large error. So a family whose wave has nearly all spilt is
// blended out as a whole, by a measure that is the same for each of its paths: multiple-diffraction.md (6).
import { smoothstep } from "../../../math/smoothstep.ts";
import { SHORTEST_SEGMENT_M } from "../../../math/tolerance.ts";
import { cross, distance, dot, norm, scale, subtract, unit, type Vec3, vectorAt } from "../../../math/vector.ts";
import { edgeDirection, edgeLengthM, pointOnEdge, wedgeToward } from "../../../mesh/wedges.ts";
import type { World } from "../../../mesh/world.ts";
import { reflectionPoints } from "../visibility/images.ts";

/** A reflection beside a rim, or a diffraction beside its reflection shadow boundary. */
export interface Spill {
  /** The phase by which the path over the rim is longer than the ray, over k. */
  readonly detourM: number;
  /** The sine of the angle between the ray and the face. */
  readonly steepness: number;
}

/** A rim takes nothing once its detour has this phase, where the knife edge's field first reaches 1. */
const CLEAR_RAD = 1;
/** Under this steepness a reflection is hardly told from the ray that passes the face. */
const STEEP = 0.3;

/** The halvings of its amplitude after which a wave starts to be blended out, and after which it is gone. */
const FIRST_HALVINGS = 2;
export const LAST_HALVINGS = 4;

/** How many times a spill halves the wave: once on the rim itself. */
export const halvingsOf = ({ detourM, steepness }: Spill, k: number): number =>
  Math.max(0, 1 - Math.sqrt((k * detourM) / CLEAR_RAD)) * smoothstep(steepness / STEEP);

export const spillWeight = (halvings: number): number =>
  1 - smoothstep((halvings - FIRST_HALVINGS) / (LAST_HALVINGS - FIRST_HALVINGS));

/** For a ray that passes a rim at `clearanceM`, between interactions `beforeM` and `afterM` from it. */
export const detourBy = (clearanceM: number, beforeM: number, afterM: number): number =>
  (clearanceM * clearanceM * (1 / beforeM + 1 / afterM)) / 2;

/** The angle of a diffraction from the nearer of its two reflection shadow boundaries. */
export const reflectionOffsetRad = (openRad: number, arrivalRad: number, departureRad: number): number =>
  Math.abs(Math.PI - Math.min(arrivalRad + departureRad, 2 * openRad - arrivalRad - departureRad));

/** The `Spill.steepness` of a diffraction that is near such a boundary. */
export const steepnessOf = (arrivalRad: number, departureRad: number): number =>
  Math.abs(Math.cos((arrivalRad - departureRad) / 2));

export interface LegSpills {
  readonly spills: readonly Spill[];
  /** From each end of the leg to the next interaction. */
  readonly firstM: number;
  readonly lastM: number;
}

/** Those of the ray between two points that reflects in some facets. */
export function spillsOn(world: World, from: Vec3, facets: readonly number[], to: Vec3): LegSpills {
  const points = [from, ...reflectionPoints(world, from, facets, to), to];
  const lengthsM = points.slice(1).map((point, i) => distance(points[i], point) + 1e-9);
  const spills = facets.map((facet, i): Spill => {
    const direction = unit(subtract(points[i + 1], points[i]));
    return {
      detourM: detourBy(clearanceOf(world, facet, points[i + 1], direction), lengthsM[i], lengthsM[i + 1]),
      steepness: Math.abs(dot(direction, vectorAt(world.facets.planes, 4 * facet))),
    };
  });
  return { spills, firstM: lengthsM[0], lastM: lengthsM[facets.length] };
}

/** A wedge less open than this spills little, since its other face reflects the rest of the wave. */
export const isFreeRim = (openRad: number): boolean => openRad > 1.25 * Math.PI;

/** How far a ray that meets a facet at a point passes from the nearest of its free rims. */
function clearanceOf({ wedges }: World, facet: number, point: Vec3, direction: Vec3): number {
  const behind = subtract(point, scale(direction, SHORTEST_SEGMENT_M));
  let leastM = Infinity;
  for (let i = wedges.facetEdgeStart[facet]; i < wedges.facetEdgeStart[facet + 1]; i++) {
    const edge = wedges.facetEdges[i];
    if (!isFreeRim(wedges.anglesRad[2 * wedgeToward(wedges, edge, behind) + 1])) continue;
    const along = edgeDirection(wedges, edge);
    const offset = subtract(point, pointOnEdge(wedges, edge, 0));
    const placeM = dot(offset, along);
    const beyondM = Math.max(0, -placeM, placeM - edgeLengthM(wedges, edge));
    const across = cross(along, direction);
    leastM = Math.min(leastM, Math.hypot(dot(offset, across) / norm(across), beyondM));
  }
  return leastM;
}
