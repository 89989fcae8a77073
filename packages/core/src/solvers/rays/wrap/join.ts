// The ways round that bend three times or more: creeping waves, and diffraction past the second order.

import { type Response, spectrumOf } from "../../../em/response.ts";
import { polar, times } from "../../../math/complex.ts";
import { TOLERANCE_M } from "../../../math/tolerance.ts";
import { across, along, cross, distance, norm, scale, subtract, unit, type Vec3 } from "../../../math/vector.ts";
import { hullOf } from "../../../mesh/facets.ts";
import type { World } from "../../../mesh/world.ts";
import { type PathSums, sumInGroups } from "../../sums.ts";
import type { Tally } from "../../tally.ts";
import { referenceAmplitude } from "../reference-level.ts";
import { type PathSearch, tallyFor } from "../search.ts";
import { imageOf } from "../visibility/beams.ts";
import type { QueryContext } from "../visibility/context.ts";
import { comesFirst } from "../visibility/view.ts";
import { approachOf } from "./approach.ts";
import { chirpWeights } from "./chirp.ts";
import { type Course, LEAST_BENDS, litCourse, shadedCourse } from "./course.ts";
import { nearShare } from "./fading.ts";
import { HalfPlane } from "./half-plane.ts";
import { rungOf, wavenumberOf } from "./ladder.ts";
import { type Panel, sweep, valleysOf } from "./sweep.ts";
import { tautString } from "./taut-string.ts";
import { Way, type WayEnds } from "./way.ts";
import { traitsOf } from "./weakness.ts";
import { wrappedCourse } from "./wrapped.ts";

/** Times the square root of `prune`, and over the first-order field: what the ways left out may add up to in phase. */
const SLIGHT = 0.5;

/** The integral creeping.md (1). */
export function joinWraps(search: PathSearch): PathSums {
  const { context, tx, rx, wavenumbersPerM, settings } = search;
  const { world, rays } = context;
  const tallyOf = (band: readonly number[]) => tallyFor({ ...search, wavenumbersPerM: band });
  const reversed = comesFirst(world, rx.view, tx.view);
  const views = reversed ? [rx.view, tx.view] : [tx.view, rx.view];
  const [from, to] = views.map(({ beams }) => imageOf(beams, 0));
  const obstacle = rays.nearest(from, to);
  const approach = obstacle < 0 ? approachOf(world, views[0], views[1]) : null;
  if (obstacle < 0 && !(approach && wavenumbersPerM.some((k) => nearShare(k * approach.detourM) > 0)))
    return tallyOf(wavenumbersPerM).sums;

  const courseIn = (plane: HalfPlane): Course | null => {
    if (approach) return litCourse(context, plane, approach);
    const string = tautString(context, plane);
    if (!string || string.length === 2) return null;
    const onCurve = string.length - 2 < LEAST_BENDS ? shadedCourse(context, plane, string) : null;
    return onCurve ?? wrappedCourse(context, plane, string);
  };

  const link: WayEnds = { context, tx: tx.pattern, rx: rx.pattern, reversed };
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
    const slight = (SLIGHT * Math.sqrt(settings.prune)) / (2 * Math.PI);
    let firstOrder: number | undefined;
    return (way) => {
      const bound = way.boundAt(rung);
      if (bound === 0) return false;
      if (bound > (slight * tx.pattern.peak * rx.pattern.peak) / directM) return true;
      firstOrder ??= referenceAmplitude(search, wavenumberOf(rung));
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
      for (const valley of valleysOf(panels, directM)) addValley(context, valley, tally);
      return tally.sums;
    },
  );
}

function addValley(context: QueryContext, valley: readonly Panel[], tally: Tally): void {
  const shortest = valley.flatMap(({ ways }) => ways).reduce((a, b) => (b.lengthM < a.lengthM ? b : a));
  const integral = integralOver(valley);
  const traitsAt = traitsOf(context, shortest);
  const { wavenumbersPerM } = tally;
  const spectrum = spectrumOf(integral, wavenumbersPerM, tally.matrixSize);
  for (const traits of new Set(wavenumbersPerM.map(traitsAt))) {
    const weights = wavenumbersPerM.map((k) => +(traitsAt(k) === traits && integral.countsAt(k)));
    tally.add({ spectrum, weights, traits, describe: () => shortest.route });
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

function integralOver(panels: readonly Panel[]): Response & { countsAt(k: number): boolean } {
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
