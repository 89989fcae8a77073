// Finds the pairs of waves, one from each antenna, that may reflect into each other in a smooth surface.
import { height, planeAt } from "../../../math/plane.ts";
import { TOLERANCE_M } from "../../../math/tolerance.ts";
import { add, cross, distance, dot, norm, vectorAt } from "../../../math/vector.ts";
import { type Blend, blended } from "../../../mesh/smooth/blend.ts";
import { pointOnEdge } from "../../../mesh/wedges.ts";
import type { World } from "../../../mesh/world.ts";
import { thinRimWeight } from "../paths/weights.ts";
import type { PathSearch } from "../search.ts";
import { imageOf, reflectionsOf } from "../visibility/beams.ts";
import { placedOf, type ViewedAntenna } from "../visibility/view.ts";
import { EdgeWave } from "./edge-wave.ts";
import { decksOf, deckWeight, flatWeight, MOST_WITH_EDGE, plainWeight, prominence, roughWeight } from "./hand-over.ts";
import { litBeams, type Spot } from "./lit.ts";
import { SphericalWave, type Wave } from "./wave.ts";
import { WINDOW_RAD } from "./window.ts";

/** The length of a lit segment in Fresnel zones. A glimpse of an edge that is shorter than this is left out. */
const SEGMENT_ZONES: Blend = [0.1, 0.2];

/** Two waves, and the spots of one smooth surface on which both may be near a specular point. */
export interface Meeting {
  readonly waves: readonly [tx: Wave, rx: Wave];
  readonly spots: readonly Spot[];
  /** How far the two count at a wavenumber. */
  weightAt(k: number): number;
}

/** Each slice takes its own meetings whole. The candidates are those of any wavenumber in the search. */
export function findMeetings(search: PathSearch, visit: (meeting: Meeting) => void): void {
  const { context, tx, rx, wavenumbersPerM, settings, slice } = search;
  const { world } = context;
  const band = [Math.min, Math.max].map((pick) => wavenumbersPerM.reduce((a, b) => pick(a, b)));
  const [fromTx, fromRx] = [tx, rx].map((end) =>
    litBeams(context, end.view, settings.depth, wavenumbersPerM).map(({ beam, reflections, spots }) => ({
      beam,
      spots,
      weight: end.view.beams.weights[beam],
      wave: new SphericalWave(context, placedOf(end), reflections),
    })),
  );
  const offer = (waves: Meeting["waves"], candidates: readonly Spot[], weight: number): void => {
    const near = candidates.filter((spot) => mayReflect(world, waves, spot, band));
    if (near.length === 0) return;
    const bySurface = new Map<number, Spot[]>();
    for (const spot of near) listIn(bySurface, world.curves.surfaces[spot.facet]).push(spot);
    const weightAt = (k: number) => weight * weightOf(world, waves[0], k) * weightOf(world, waves[1], k);
    for (const [, spots] of inOrder(bySurface)) visit({ waves, spots, weightAt });
  };

  const byFacet = new Map<number, [number, Spot][]>();
  for (const [i, { spots }] of fromRx.entries()) for (const spot of spots) listIn(byFacet, spot.facet).push([i, spot]);
  for (const { beam, wave, spots, weight } of fromTx) {
    if (beam % slice.count !== slice.index) continue;
    const shared = new Map<number, Spot[]>();
    for (const own of spots) {
      for (const [i, other] of byFacet.get(own.facet) ?? []) {
        if (wave.reflections.length + fromRx[i].wave.reflections.length >= settings.depth) continue;
        const smaller = other.radiusM < own.radiusM ? other : own;
        if (own.side === other.side) listIn(shared, i).push({ ...smaller, bounds: [...own.bounds, ...other.bounds] });
      }
    }
    for (const [i, both] of inOrder(shared)) offer([wave, fromRx[i].wave], both, weight * fromRx[i].weight);
  }

  const most = Math.min(MOST_WITH_EDGE, settings.depth - 2);
  for (const [end, others] of [fromRx, fromTx].entries()) {
    const near = others.filter(
      ({ wave }) => wave.reflections.length <= most && deckWeight(world, wave.reflections) > 0,
    );
    for (const edgeWave of near.length > 0 ? edgeWaves(search, end === 0 ? tx : rx, most) : []) {
      for (const { wave, spots } of near) {
        const decks = [...edgeWave.reflections, ...edgeWave.decks, ...wave.reflections];
        if (decks.length > most) continue;
        offer(end === 0 ? [edgeWave, wave] : [wave, edgeWave], spots, deckWeight(world, decks));
      }
    }
  }
}

function listIn<Key, Item>(lists: Map<Key, Item[]>, key: Key): Item[] {
  const list = lists.get(key) ?? [];
  lists.set(key, list);
  return list;
}

/** By key, so that the order of a sum at one frequency does not depend on what the others have added to the lists. */
const inOrder = (lists: Map<number, Spot[]>) => [...lists].sort(([a], [b]) => a - b);

function weightOf(world: World, wave: Wave, k: number): number {
  let weight = 1;
  if (wave instanceof EdgeWave) {
    const { wedge, fromM, toM } = wave.segment;
    const middle = pointOnEdge(world.wedges, world.wedges.edgeOf[wedge], (fromM + toM) / 2);
    const zoneM = Math.sqrt((2 * Math.PI * Math.min(world.radiusM, distance(wave.image, middle))) / k);
    weight = blended((toM - fromM) / zoneM, SEGMENT_ZONES);
    if (weight > 0) weight *= prominence(world, wedge, wave.image, k) * thinRimWeight(world, [wedge], [], k);
    for (const deck of wave.decks) weight *= plainWeight(world, deck, k);
  }
  return weight > 0 ? weight * flatWeight(world, wave.antenna.position, wave.reflections, k) : 0;
}

/** Those of one slice, after no more than `most` reflections. */
function edgeWaves({ context, slice, wavenumbersPerM }: PathSearch, end: ViewedAntenna, most: number): EdgeWave[] {
  const { world } = context;
  const { segments, beams } = end.view;
  const waves: EdgeWave[] = [];
  for (let i = slice.index; i < segments.wedges.length; i += slice.count) {
    const wedge = segments.wedges[i];
    const beam = segments.beams[i];
    if (beams.levels[beam] > most || deckWeight(world, reflectionsOf(beams, beam)) === 0) continue;
    const source = imageOf(beams, beam);
    if (wavenumbersPerM.every((k) => prominence(world, wedge, source, k) === 0)) continue;
    const segment = { kind: "D", wedge, fromM: segments.spansM[2 * i], toM: segments.spansM[2 * i + 1] } as const;
    const wave = new EdgeWave(context, placedOf(end), reflectionsOf(beams, beam), segment, []);
    if (wavenumbersPerM.every((k) => weightOf(world, wave, k) === 0)) continue;
    waves.push(wave);
    const ends = [segment.fromM, segment.toM].map((zM) => pointOnEdge(world.wedges, world.wedges.edgeOf[wedge], zM));
    for (const deck of beams.levels[beam] < most ? decksOf(world) : []) {
      // The reflection in a wedge's own face is part of its diffraction coefficient.
      const isOff = ends.some((point) => Math.abs(height(planeAt(world.facets.planes, deck), point)) > 2 * TOLERANCE_M);
      if (isOff) waves.push(new EdgeWave(context, wave.antenna, wave.reflections, segment, [deck]));
    }
  }
  return waves;
}

/** A quick test, which errs toward yes: whether any of a spot may be inside the window, and lit by both waves. */
function mayReflect(world: World, waves: Meeting["waves"], spot: Spot, [k, highest]: readonly number[]): boolean {
  const { facet, centre, radiusM, side } = spot;
  const [first, second] = waves;
  if (!first.mayReach(centre, radiusM, k) || !second.mayReach(centre, radiusM, k)) return false;
  const normal = vectorAt(world.facets.planes, 4 * facet);
  if (side * dot(first.back, normal) <= 0 || side * dot(second.back, normal) <= 0) return false;
  const wavesPerM = first.curvaturePerM + second.curvaturePerM;
  const bisector = add(first.back, second.back);
  if (roughWeight(world, facet, side, highest, side * dot(bisector, normal) + radiusM * wavesPerM) === 0) return false;
  const pathPerM = 2 * (2 * Math.abs(world.curves.curvaturesPerM[2 * facet]) + wavesPerM);
  const spread = 2 * world.curves.bendsRad[facet] + 2 * radiusM * wavesPerM;
  const offSpecular = norm(cross(bisector, normal));
  if (offSpecular > spread + Math.sqrt((2 * WINDOW_RAD * pathPerM) / k)) return false;

  // A view tells what its antenna lights, but not what an edge does.
  const edgeWave = first instanceof EdgeWave ? first : second instanceof EdgeWave ? second : null;
  return !edgeWave || spot.probes.some((point) => edgeWave.sees(point, k));
}
