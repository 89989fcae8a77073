// The knife edge of a baffle that blocks the line of sight and has no stated top: its outline's point of least v.
import type { SceneObject } from "../model/scene.ts";
import { type Triangle, topOfSection } from "./section.ts";
import type { EdgePoint, LineOfSight } from "./sight.ts";

/** The outline is sampled this many times round the line, so a notch narrower than 2.5° can be missed. */
const SECTORS = 144;
const SECTOR_RAD = (2 * Math.PI) / SECTORS;

/** Local minima of v are refined while they are within this factor of the best so far, and up to this many. */
const REFINE_WITHIN_FACTOR = 1.25;
const MOST_MINIMA = 6;

/** Values of v that differ by less than this fraction are a tie, which the earlier sector wins. */
const TIE = 1e-7;

/**
 * Takes the dominant point in each half-plane through the line of sight, and returns the one of least v. `triangles`
 * are those of all baffles, and `isExposed` says whether a wave can pass a point. Null if it can pass none.
 */
export function leastObstructingEdge(
  sight: LineOfSight,
  baffle: SceneObject,
  triangles: readonly Triangle[],
  isExposed: (top: EdgePoint) => boolean,
): EdgePoint | null {
  const sectors = bySector(triangles);
  const topToward = (azimuthRad: number) =>
    topOfSection(sight, baffle, sectors[sectorAt(Math.floor(azimuthRad / SECTOR_RAD))], azimuthRad);
  const samples = sectors
    .flatMap((_, sector) => {
      const top = topToward(sector * SECTOR_RAD);
      return top ? [{ sector, top }] : [];
    })
    .sort((a, b) => a.top.scaledV - b.top.scaledV);

  let best: { sector: number; top: EdgePoint } | null = null;
  const exposedSectors = new Set<number>();
  let minima = 0;
  for (const { sector, top } of samples) {
    if (best && (top.scaledV > REFINE_WITHIN_FACTOR * best.top.scaledV || minima === MOST_MINIMA)) break;
    if (!isExposed(top)) continue;
    exposedSectors.add(sector);
    // A sample with a lower exposed neighbour belongs to a minimum that is already refined.
    if (exposedSectors.has(sectorAt(sector - 1)) || exposedSectors.has(sectorAt(sector + 1))) continue;
    minima++;
    const refined = refine(sector * SECTOR_RAD, top, topToward, isExposed);
    const gain: number = best ? 1 - refined.scaledV / best.top.scaledV : 1;
    if (!best || gain > TIE || (gain > -TIE && sector < best.sector)) best = { sector, top: refined };
  }
  return best?.top ?? null;
}

/** Closes in on the least v within a sector of `startRad`, by halving steps. It needs no smoothness. */
function refine(
  startRad: number,
  start: EdgePoint,
  topToward: (azimuthRad: number) => EdgePoint | null,
  isExposed: (top: EdgePoint) => boolean,
): EdgePoint {
  let best = start;
  let bestRad = startRad;
  for (let stepRad = SECTOR_RAD / 2; stepRad > 1e-10; stepRad /= 2) {
    for (const azimuthRad of [bestRad - stepRad, bestRad + stepRad]) {
      const top = topToward(azimuthRad);
      if (!top || top.scaledV >= best.scaledV || !isExposed(top)) continue;
      best = top;
      bestRad = azimuthRad;
    }
  }
  return best;
}

const sectorAt = (sector: number): number => ((sector % SECTORS) + SECTORS) % SECTORS;

/** The triangles that a half-plane in each sector can cut. */
function bySector(triangles: readonly Triangle[]): Triangle[][] {
  const sectors = Array.from({ length: SECTORS }, (): Triangle[] => []);
  for (const triangle of triangles) {
    const turns = triangle.corners.map(([x, y]) => Math.atan2(y, x) / (2 * Math.PI));
    const offsets = turns.map((turn) => turn - turns[0] - Math.round(turn - turns[0]));
    const first = Math.floor((turns[0] + Math.min(...offsets)) * SECTORS - 1e-6);
    const last = Math.floor((turns[0] + Math.max(...offsets)) * SECTORS + 1e-6);
    // Corners that span half a turn enclose the line, or touch it.
    const count = last - first >= SECTORS / 2 - 1 ? SECTORS : last - first + 1;
    for (let i = 0; i < count; i++) sectors[sectorAt(first + i)].push(triangle);
  }
  return sectors;
}
