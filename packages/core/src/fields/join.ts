// Joins two views into the sum of all paths between their antennas.
import type { Pattern } from "../antennas/pattern.ts";
import { SHORTEST_STRETCH_M } from "../geometry/tolerance.ts";
import { pointOnEdge } from "../geometry/wedges.ts";
import { materialOf } from "../geometry/world.ts";
import { mirrorPoint, planeAt } from "../math/plane.ts";
import { distance, subtract, unit } from "../math/vector.ts";
import type { Solver } from "../scene.ts";
import { imageOf } from "../search/beams.ts";
import { forEachShared } from "../search/shared-keys.ts";
import { findRays } from "../search/specular.ts";
import type { Slice } from "../search/stretches.ts";
import type { Tools } from "../search/tools.ts";
import type { View } from "../search/view.ts";
import { EdgeIntegral } from "./edge-integral.ts";
import { specularRay } from "./ray.ts";
import { type Interaction, reflectionsBack, routeThrough } from "./routes.ts";
import { litMirror, mirrorsOfBeam, weighted } from "./shares.ts";
import { type Route, type Sums, Tally, Trait, type WatchedSolver } from "./tally.ts";
import { Taps } from "./taps.ts";
import { UtdRay } from "./utd.ts";
import { WedgeEnd } from "./wedge-end.ts";
import { WedgeLink } from "./wedge-link.ts";

export interface End {
  readonly view: View;
  readonly pattern: Pattern;
}

export function joinViews(
  tools: Tools,
  tx: End,
  rx: End,
  wavenumbersPerM: readonly number[],
  solver: WatchedSolver,
  slice: Slice,
): Sums {
  const tally = new Tally(wavenumbersPerM, tx.pattern.ports, rx.pattern.ports, solver.paths, solver.watch);
  if (slice.index === 0) addRays(tools, tx, rx, solver, tally);
  addDiffractions(tools, tx, rx, solver, slice, tally);
  return tally.sums;
}

/** Geometrical optics, theory.md (2). */
function addRays(tools: Tools, tx: End, rx: End, { depth, method }: Solver, tally: Tally): void {
  const { world } = tools;
  const from = imageOf(tx.view.beams, 0);
  const to = imageOf(rx.view.beams, 0);
  for (const { facets, points } of findRays(tools, tx.view, rx.view, depth)) {
    const mirrors = facets.map((facet) => ({
      plane: planeAt(world.facets.planes, facet),
      material: materialOf(world, facet),
    }));
    const image = mirrors.reduce((point, { plane }) => mirrorPoint(plane, point), from);
    const respond = () => specularRay(tx.pattern, mirrors, rx.pattern, unit(subtract(image, to)), distance(image, to));
    // A Fresnel zone is set by the nearer of a mirror's two neighbours.
    const lit = facets.map((facet, i) =>
      [points[i], points[i + 2]].map((p) => litMirror(world, facet, p)).reduce((a, b) => (a.rootM < b.rootM ? a : b)),
    );
    const ray = weighted(world, respond, [], lit, tally.wavenumbersPerM, method);
    if (!ray) continue;
    const interactions = facets.map((facet, i): Interaction => ({ letter: "R", point: points[i + 1], facet }));
    tally.add(ray, () => routeThrough(world, from, interactions, to), +(facets.length === depth) << Trait.Deepest);
  }
}

/** One path for each stretch of a wedge that a beam of each antenna lights. */
function addDiffractions(tools: Tools, tx: End, rx: End, solver: Solver, slice: Slice, tally: Tally): void {
  const { world } = tools;
  const link = new WedgeLink(
    tools,
    new WedgeEnd(world, tx.view.beams, tx.pattern),
    new WedgeEnd(world, rx.view.beams, rx.pattern),
  );
  const taps = new Taps(2 * tx.pattern.ports * rx.pattern.ports);
  const integral = new EdgeIntegral(link, taps);
  const ray = new UtdRay(link, taps.size);
  const sent = tx.view.stretches;
  const heard = rx.view.stretches;

  const describe = (wedge: number, zM: number): Route => {
    const point = pointOnEdge(world.wedges, world.wedges.edgeOf[wedge], zM);
    const interactions: Interaction[] = [
      ...reflectionsBack(world, tx.view.beams, link.tx.beam, point).reverse(),
      { letter: "D", point, facet: world.wedges.facets[2 * wedge] },
      ...reflectionsBack(world, rx.view.beams, link.rx.beam, point),
    ];
    return routeThrough(world, imageOf(tx.view.beams, 0), interactions, imageOf(rx.view.beams, 0));
  };

  forEachShared(sent.wedges, heard.wedges, (wedge, sentFrom, sentTo, heardFrom, heardTo) => {
    for (let i = sentFrom; i < sentTo; i++) {
      if (i % slice.count !== slice.index) continue;
      link.tx.place(wedge, sent.beams[i]);
      const before = mirrorsOfBeam(world, tx.view.beams, sent.beams[i]);
      const levelsLeft = solver.depth - 1 - tx.view.beams.levels[sent.beams[i]];
      for (let j = heardFrom; j < heardTo && rx.view.beams.levels[heard.beams[j]] <= levelsLeft; j++) {
        const fromM = Math.max(sent.spansM[2 * i], heard.spansM[2 * j]);
        const toM = Math.min(sent.spansM[2 * i + 1], heard.spansM[2 * j + 1]);
        if (toM - fromM < SHORTEST_STRETCH_M) continue;
        link.rx.place(wedge, heard.beams[j]);
        link.join(wedge);
        const nearestM = Math.min(toM, Math.max(fromM, link.apexM));
        const traits = +(rx.view.beams.levels[heard.beams[j]] === levelsLeft) << Trait.Deepest;
        if (solver.method === "utd" && nearestM !== link.apexM) continue;
        const respond = () => (solver.method === "utd" ? ray.aim() : integral.over(fromM, toM));
        const mirrors = [...before, ...mirrorsOfBeam(world, rx.view.beams, heard.beams[j])];
        const response = weighted(world, respond, [wedge], mirrors, tally.wavenumbersPerM, solver.method);
        if (response) tally.add(response, () => describe(wedge, nearestM), traits);
      }
    }
  });
}
