// The sum of the creeping waves: the paths that follow a curved surface for some part of their way.
import { type Response, spectrumOf } from "../../../em/response.ts";
import { polar, times } from "../../../math/complex.ts";
import type { World } from "../../../mesh/world.ts";
import { type PathSums, sumInGroups, Trait } from "../../sums.ts";
import type { Tally } from "../../tally.ts";
import { isDoublyCurved } from "../paths/curves.ts";
import { referenceAmplitude } from "../reference-level.ts";
import { type PathSearch, tallyFor } from "../search.ts";
import { comesFirst } from "../visibility/view.ts";
import { chirpWeights } from "./chirp.ts";
import type { CreepingRay } from "./creeping-ray.ts";
import { gridStepOf, wavenumberOf } from "./frequency-grid.ts";
import { hasCurves, imagePairs } from "./images.ts";
import { pencilOf } from "./pencil.ts";
import { type Panel, sweep, valleysOf } from "./sweep.ts";

/** Times the square root of `prune`, and over the first-order field: what the omitted half-planes may add up to. */
const SLIGHT = 0.5;

/** Times the square root of `prune`: the least share of both antennas' spheres that a pair of images must fill. */
const LEAST_POWER = 0.5;

/** A detour of less phase than this is on the shadow boundary, where every half-plane is in step. */
const HORIZON_RAD = 0.01;

/** The integral creeping.md (1), for each pair of the antennas' images. */
export function sumCreepingWaves(search: PathSearch): PathSums {
  const { context, tx, rx, wavenumbersPerM, settings } = search;
  const { world } = context;
  const reversed = comesFirst(world, rx.view, tx.view);
  const leastPower = LEAST_POWER * Math.sqrt(settings.prune);
  const pairs = hasCurves(world) ? imagePairs(world, reversed ? [rx, tx] : [tx, rx], leastPower, settings.depth) : [];
  const pencils = pairs.map(({ images }) => pencilOf(context, { world, images, reversed }));
  const resolutionRad = Math.min(tx.pattern.resolutionRad, rx.pattern.resolutionRad);
  const slight = (SLIGHT * Math.sqrt(settings.prune)) / (2 * Math.PI);

  // Half-planes are kept or dropped at fixed wavenumbers, so that no frequency depends on the others in the run.
  return sumInGroups(
    wavenumbersPerM,
    (k) => [gridStepOf(k)],
    (band) => {
      const tally = tallyFor({ ...search, wavenumbersPerM: band });
      const step = gridStepOf(band[0]);
      let firstOrder: number | undefined;
      pairs.forEach(({ images, weight }, i) => {
        const pencil = pencils[i];
        const weights = band.map((k) => weight * images[0].weightAt(k) * images[1].weightAt(k));
        if (!pencil?.countsAt(wavenumberOf(step)) || weights.every((own) => own === 0)) return;
        const matters = (ray: CreepingRay): boolean => {
          const bound = ray.boundAt(step);
          if (bound === 0) return false;
          if (bound > (slight * tx.pattern.peak * rx.pattern.peak) / pencil.directM) return true;
          firstOrder ??= referenceAmplitude(search, wavenumberOf(step));
          return bound > slight * firstOrder;
        };
        const panels = sweep(pencil.rayAt, resolutionRad, matters);
        for (const valley of valleysOf(panels, pencil.directM)) addValley(world, valley, weights, tally);
      });
      return tally.sums;
    },
  );
}

function addValley(world: World, valley: readonly Panel[], weights: readonly number[], tally: Tally): void {
  const shortest = valley.flatMap(({ rays }) => rays).reduce((a, b) => (b.lengthM < a.lengthM ? b : a));
  const integral = integralOver(valley);
  const bends = shortest.section.geodesic.slice(1, -1);
  const isDomed = bends.some(({ triangle }) => isDoublyCurved(world.wedges, world.facets.ofTriangle[triangle]));
  const traitsAt = (k: number) =>
    +(isDomed && k * (shortest.lengthM - shortest.plane.lengthM) < HORIZON_RAD) << Trait.Horizon;
  const { wavenumbersPerM } = tally;
  const spectrum = spectrumOf(integral, wavenumbersPerM, tally.matrixSize);
  for (const traits of new Set(wavenumbersPerM.map(traitsAt))) {
    const own = wavenumbersPerM.map((k, f) => (traitsAt(k) === traits && integral.countsAt(k) ? weights[f] : 0));
    tally.add({ spectrum, weights: own, traits, describe: () => shortest.summary });
  }
}

function integralOver(panels: readonly Panel[]): Response & { countsAt(k: number): boolean } {
  return {
    countsAt: (k) => panels.some(({ rays }) => rays.some((ray) => ray.countsAt(k))),
    evaluate(k, out) {
      out.fill(0);
      for (const { rays, widthRad } of panels) {
        const curveM = (rays[0].lengthM + rays[2].lengthM) / 2 - rays[1].lengthM;
        for (let half = 0; half < 2; half++) {
          const delay = polar(widthRad / 2, -k * rays[half].lengthM);
          const weights = chirpWeights(k * (rays[half + 1].lengthM - rays[half].lengthM - curveM), k * curveM);
          for (let end = 0; end < 2; end++) {
            const [re, im] = times(delay, weights[end]);
            const amplitude = rays[half + end].amplitudeAt(k);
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
