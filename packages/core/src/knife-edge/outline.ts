// The easiest way round a baffle that blocks the line of sight and has no stated top.
import type { SceneObject } from "../model/scene.ts";
import { type Triangle, topOfSection } from "./section.ts";
import type { Sight, Top } from "./sight.ts";

/** The outline is sampled this many times round the line, so a notch narrower than 2.5° can be missed. */
const SECTORS = 144;
const SECTOR_RAD = (2 * Math.PI) / SECTORS;

/** Dips in the samples are refined while they are within this factor of the best so far, and up to this many. */
const RIVAL_FACTOR = 1.25;
const MOST_RIVALS = 6;

/** Ranks that differ by less than this share are a tie, which the earlier sector wins. */
const TIE = 1e-7;

/** The least, over all half-planes through the line, of the ruling v in each. Only tops that are `free` count. */
export function easiestWayRound(
  sight: Sight,
  baffle: SceneObject,
  triangles: readonly Triangle[],
  free: (top: Top) => boolean,
): Top | null {
  const sectors = bySector(triangles);
  const topToward = (azimuthRad: number) =>
    topOfSection(sight, baffle, sectors[wrap(Math.floor(azimuthRad / SECTOR_RAD))], azimuthRad);
  const samples = sectors
    .flatMap((_, sector) => {
      const top = topToward(sector * SECTOR_RAD);
      return top ? [{ sector, top }] : [];
    })
    .sort((a, b) => a.top.rank - b.top.rank);

  let best: { sector: number; top: Top } | null = null;
  const passed = new Set<number>();
  let rivals = 0;
  for (const { sector, top } of samples) {
    if (best && (top.rank > RIVAL_FACTOR * best.top.rank || rivals === MOST_RIVALS)) break;
    if (!free(top)) continue;
    passed.add(sector);
    // A sample with a lower free neighbour is on the slope of a dip that is already done.
    if (passed.has(wrap(sector - 1)) || passed.has(wrap(sector + 1))) continue;
    rivals++;
    const refined = refine(sector * SECTOR_RAD, top, topToward, free);
    const gain: number = best ? 1 - refined.rank / best.top.rank : 1;
    if (!best || gain > TIE || (gain > -TIE && sector < best.sector)) best = { sector, top: refined };
  }
  return best?.top ?? null;
}

/** Closes in on the least v within a sector of `azimuthRad`, by halving steps. It needs no smoothness. */
function refine(
  startRad: number,
  start: Top,
  topToward: (azimuthRad: number) => Top | null,
  free: (top: Top) => boolean,
): Top {
  let best = start;
  let bestRad = startRad;
  for (let stepRad = SECTOR_RAD / 2; stepRad > 1e-10; stepRad /= 2) {
    for (const azimuthRad of [bestRad - stepRad, bestRad + stepRad]) {
      const top = topToward(azimuthRad);
      if (!top || top.rank >= best.rank || !free(top)) continue;
      best = top;
      bestRad = azimuthRad;
    }
  }
  return best;
}

const wrap = (sector: number): number => ((sector % SECTORS) + SECTORS) % SECTORS;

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
    for (let i = 0; i < count; i++) sectors[wrap(first + i)].push(triangle);
  }
  return sectors;
}
