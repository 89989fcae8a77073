// Finds the pairs of waves, one from each antenna, that may reflect into each other in a smooth surface.
import { SIZE_STRIDE } from "../../../accel/surface.ts";
import { add, cross, dot, norm, vectorAt } from "../../../math/vector.ts";
import type { World } from "../../../mesh/world.ts";
import { thinRimWeight } from "../paths/weights.ts";
import type { PathSearch } from "../search.ts";
import { imageOf, reflectionsOf } from "../visibility/beams.ts";
import type { QueryContext } from "../visibility/context.ts";
import { placedOf, type ViewedAntenna } from "../visibility/view.ts";
import { EdgeWave } from "./edge-wave.ts";
import { flatWeight, prominence, sideOf, smoothWeight } from "./hand-over.ts";
import { SphericalWave, type Wave } from "./wave.ts";
import { WINDOW_RAD } from "./window.ts";

/** Two waves, and the facets of one smooth surface on which both may be near a specular point. */
export interface Meeting {
  readonly waves: readonly [tx: Wave, rx: Wave];
  readonly facets: readonly number[];
  /** How far the two count at a wavenumber. */
  weightAt(k: number): number;
}

/** A wave, and the smooth facets that it lights. */
interface Illumination {
  readonly beam: number;
  readonly wave: Wave;
  readonly facets: readonly number[];
}

/** Each slice takes its own meetings whole. The candidates are those of any wavenumber in the search. */
export function findMeetings(search: PathSearch, visit: (meeting: Meeting) => void): void {
  const { context, tx, rx, wavenumbersPerM, settings, slice } = search;
  const { world } = context;
  const [lowest, highest] = [Math.min, Math.max].map((pick) => wavenumbersPerM.reduce((a, b) => pick(a, b)));
  const matters = (wave: Wave) => wavenumbersPerM.some((k) => weightOf(world, wave, k) > 0);
  const [fromTx, fromRx] = [tx, rx].map((end) =>
    illuminations(context, end, settings.depth, highest).filter(({ wave }) => matters(wave)),
  );
  const offer = (first: Wave, second: Wave, candidates: readonly number[], edges: number): void => {
    if (first.reflections.length + second.reflections.length + edges >= settings.depth) return;
    const bySurface = new Map<number, number[]>();
    for (const facet of candidates) {
      if (mayReflect(world, first, second, facet, lowest)) listIn(bySurface, world.curves.surfaces[facet]).push(facet);
    }
    const weightAt = (k: number) => weightOf(world, first, k) * weightOf(world, second, k);
    for (const [, facets] of inOrder(bySurface)) visit({ waves: [first, second], facets, weightAt });
  };

  const byFacet = new Map<number, number[]>();
  for (const [i, { facets }] of fromRx.entries()) for (const facet of facets) listIn(byFacet, facet).push(i);
  for (const { beam, wave, facets } of fromTx) {
    if (beam % slice.count !== slice.index) continue;
    const shared = new Map<number, number[]>();
    for (const facet of facets) for (const i of byFacet.get(facet) ?? []) listIn(shared, i).push(facet);
    for (const [i, both] of inOrder(shared)) offer(wave, fromRx[i].wave, both, 0);
  }

  for (const edgeWave of fromRx.length > 0 ? edgeWaves(search, tx, matters) : []) {
    for (const { wave, facets } of fromRx) offer(edgeWave, wave, facets, 1);
  }
  for (const edgeWave of fromTx.length > 0 ? edgeWaves(search, rx, matters) : []) {
    for (const { wave, facets } of fromTx) offer(wave, edgeWave, facets, 1);
  }
}

function listIn<Key, Item>(lists: Map<Key, Item[]>, key: Key): Item[] {
  const list = lists.get(key) ?? [];
  lists.set(key, list);
  return list;
}

/** By key, so that the order of a sum at one frequency does not depend on what the others have added to the lists. */
const inOrder = (lists: Map<number, number[]>) => [...lists].sort(([a], [b]) => a - b);

function weightOf(world: World, wave: Wave, k: number): number {
  const wedges = wave instanceof EdgeWave ? [wave.segment.wedge] : [];
  const weight =
    wedges.length > 0 ? prominence(world, wedges[0], wave.image, k) * thinRimWeight(world, wedges, [], k) : 1;
  return weight > 0 ? weight * flatWeight(world, wave.antenna.position, wave.reflections, k) : 0;
}

/** One for each beam that lights a facet which is smooth at the wavenumber `k`. */
function illuminations(context: QueryContext, end: ViewedAntenna, depth: number, k: number): Illumination[] {
  const { world } = context;
  const { lit, beams } = end.view;
  const byBeam = new Map<number, number[]>();
  lit.facets.forEach((facet, i) => {
    const beam = lit.beams[i];
    if (world.curves.sagsM[facet] === 0 || beams.levels[beam] >= depth) return;
    if (smoothWeight(world, facet, sideOf(world, facet, imageOf(beams, beam)), k) > 0) listIn(byBeam, beam).push(facet);
  });
  return inOrder(byBeam).map(([beam, facets]) => ({
    beam,
    wave: new SphericalWave(context, placedOf(end), reflectionsOf(beams, beam)),
    facets,
  }));
}

/** Those of one slice. */
function edgeWaves(search: PathSearch, end: ViewedAntenna, matters: (wave: Wave) => boolean): EdgeWave[] {
  const { context, slice, settings, wavenumbersPerM } = search;
  const { segments, beams } = end.view;
  const waves: EdgeWave[] = [];
  const lowest = wavenumbersPerM.reduce((a, b) => Math.min(a, b));
  for (let i = slice.index; i < segments.wedges.length; i += slice.count) {
    const [wedge, beam] = [segments.wedges[i], segments.beams[i]];
    if (beams.levels[beam] + 1 >= settings.depth) continue;
    if (prominence(context.world, wedge, imageOf(beams, beam), lowest) === 0) continue;
    const segment = { kind: "D", wedge, fromM: segments.spansM[2 * i], toM: segments.spansM[2 * i + 1] } as const;
    const wave = new EdgeWave(context, placedOf(end), reflectionsOf(beams, beam), segment);
    if (matters(wave)) waves.push(wave);
  }
  return waves;
}

/** A quick test from the facet's centre, which errs toward yes: whether any of it may be inside the window. */
function mayReflect(world: World, first: Wave, second: Wave, facet: number, k: number): boolean {
  const { sizes, planes } = world.facets;
  const centre = vectorAt(sizes, SIZE_STRIDE * facet);
  const normal = vectorAt(planes, 4 * facet);
  first.aim(centre, k);
  second.aim(centre, k);
  if (dot(first.back, normal) * dot(second.back, normal) <= 0) return false;
  const wavesPerM = first.curvaturePerM + second.curvaturePerM;
  const pathPerM = 2 * (2 * Math.abs(world.curves.curvaturesPerM[2 * facet]) + wavesPerM);
  const spread = 2 * world.curves.bendsRad[facet] + 2 * sizes[SIZE_STRIDE * facet + 3] * wavesPerM;
  return norm(cross(add(first.back, second.back), normal)) < spread + Math.sqrt((2 * WINDOW_RAD * pathPerM) / k);
}
