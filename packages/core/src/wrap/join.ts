// The ways round that bend three times or more: creeping waves, and diffraction past the second order.

import { firstOrderAmplitude } from "../fields/first-order.ts";
import type { End } from "../fields/join.ts";
import { sumInGroups } from "../fields/sums.ts";
import { type Response, type Sums, Tally, type WatchedSolver } from "../fields/tally.ts";
import { hullOf } from "../geometry/facets.ts";
import { TOLERANCE_M } from "../geometry/tolerance.ts";
import type { World } from "../geometry/world.ts";
import { polar, times } from "../math/complex.ts";
import { across, along, cross, distance, norm, scale, subtract, unit, type Vec3 } from "../math/vector.ts";
import { imageOf } from "../search/beams.ts";
import type { Tools } from "../search/tools.ts";
import { comesFirst } from "../search/view.ts";
import { approachOf } from "./approach.ts";
import { chirpWeights } from "./chirp.ts";
import { type Course, LEAST_BENDS, litCourse, shadedCourse } from "./course.ts";
import { nearShare } from "./fading.ts";
import { HalfPlane } from "./half-plane.ts";
import { rungOf, wavenumberOf } from "./ladder.ts";
import { type Panel, sweep, valleysOf } from "./sweep.ts";
import { tautString } from "./taut-string.ts";
import { type Link, Way } from "./way.ts";
import { traitsOf } from "./weakness.ts";
import { wrappedCourse } from "./wrapped.ts";

/** Times the square root of `prune`, and over the first-order field: what the ways left out may add up to in phase. */
const SLIGHT = 0.5;

/** The integral creeping.md (1). */
export function joinWraps(
  tools: Tools,
  tx: End,
  rx: End,
  wavenumbersPerM: readonly number[],
  solver: WatchedSolver,
): Sums {
  const { world, rays } = tools;
  const tallyOf = (band: readonly number[]) =>
    new Tally(band, tx.pattern.ports, rx.pattern.ports, solver.paths, solver.watch);
  const reversed = comesFirst(world, rx.view, tx.view);
  const views = reversed ? [rx.view, tx.view] : [tx.view, rx.view];
  const [from, to] = views.map(({ beams }) => imageOf(beams, 0));
  const obstacle = rays.nearest(from, to);
  const approach = obstacle < 0 ? approachOf(world, views[0], views[1]) : null;
  if (obstacle < 0 && !(approach && wavenumbersPerM.some((k) => nearShare(k * approach.detourM) > 0)))
    return tallyOf(wavenumbersPerM).sums;

  const courseIn = (plane: HalfPlane): Course | null => {
    if (approach) return litCourse(tools, plane, approach);
    const string = tautString(tools, plane);
    if (!string || string.length === 2) return null;
    const onCurve = string.length - 2 < LEAST_BENDS ? shadedCourse(tools, plane, string) : null;
    return onCurve ?? wrappedCourse(tools, plane, string);
  };

  const link: Link = { tools, tx: tx.pattern, rx: rx.pattern, reversed };
  const directM = distance(from, to);
  const axis = unit(subtract(to, from));
  const zero = zeroOf(world, approach?.facet ?? world.facets.ofTriangle[obstacle], from, axis);
  const quarter = cross(axis, zero);
  const ways = new Map<number, Way | null>();
  const wayAt = (angleRad: number): Way | null => {
    let way = ways.get(angleRad);
    if (way === undefined) {
      const outward = along(scale(zero, Math.cos(angleRad)), quarter, Math.sin(angleRad));
      const plane = new HalfPlane(from, axis, outward, directM);
      const course = courseIn(plane);
      way = course && new Way(link, plane, course);
      ways.set(angleRad, way);
    }
    return way;
  };

  /** Ways are weighed at a rung, so that no frequency depends on the others in the run. */
  const mattersAt = (rung: number): ((way: Way) => boolean) => {
    const slight = (SLIGHT * Math.sqrt(solver.prune)) / (2 * Math.PI);
    let firstOrder: number | undefined;
    return (way) => {
      const bound = way.boundAt(rung);
      if (bound === 0) return false;
      if (bound > (slight * tx.pattern.peak * rx.pattern.peak) / directM) return true;
      firstOrder ??= firstOrderAmplitude(tools, tx, rx, wavenumberOf(rung), solver);
      return bound > slight * firstOrder;
    };
  };

  const resolutionRad = Math.min(tx.pattern.resolutionRad, rx.pattern.resolutionRad);
  return sumInGroups(
    wavenumbersPerM,
    (k) => [rungOf(k)],
    (band) => {
      const tally = tallyOf(band);
      const panels = sweep(wayAt, resolutionRad, mattersAt(rungOf(band[0])));
      for (const valley of valleysOf(panels, directM)) addValley(tools, valley, tally);
      return tally.sums;
    },
  );
}

function addValley(tools: Tools, valley: readonly Panel[], tally: Tally): void {
  const shortest = valley.flatMap(({ ways }) => ways).reduce((a, b) => (b.lengthM < a.lengthM ? b : a));
  const integral = integralOver(valley);
  const traitsAt = traitsOf(tools, shortest);
  for (const traits of new Set(tally.wavenumbersPerM.map(traitsAt))) {
    const countsAt = (k: number) => traitsAt(k) === traits && integral.countsAt(k);
    tally.add({ ...integral, countsAt }, () => shortest.route, traits);
  }
}

/** Where angles round the line start: toward the structure's centre, or else a far corner of the facet in the way. */
function zeroOf(world: World, facet: number, from: Vec3, axis: Vec3): Vec3 {
  const offsetOf = (point: Vec3) => across(subtract(point, from), axis);
  const toCentre = offsetOf(world.centre);
  if (norm(toCentre) > TOLERANCE_M) return unit(toCentre);
  const corners = hullOf(world.facets, facet).map(offsetOf);
  return unit(corners.reduce((a, b) => (norm(b) > norm(a) ? b : a)));
}

function integralOver(panels: readonly Panel[]): Required<Response> {
  return {
    countsAt: (k) => panels.some(({ ways }) => ways.some((way) => way.countsAt(k))),
    evaluate(k, out) {
      out.fill(0);
      for (const { ways, widthRad } of panels) {
        const curveM = (ways[0].lengthM + ways[2].lengthM) / 2 - ways[1].lengthM;
        for (let half = 0; half < 2; half++) {
          const delay = polar(widthRad / 2, -k * ways[half].lengthM);
          const weights = chirpWeights(k * (ways[half + 1].lengthM - ways[half].lengthM - curveM), k * curveM);
          for (let end = 0; end < 2; end++) {
            const [re, im] = times(delay, weights[end]);
            const amplitude = ways[half + end].amplitudeAt(k);
            for (let i = 0; i < out.length; i += 2) {
              out[i] += re * amplitude[i] - im * amplitude[i + 1];
              out[i + 1] += re * amplitude[i + 1] + im * amplitude[i];
            }
          }
        }
      }
    },
  };
}
