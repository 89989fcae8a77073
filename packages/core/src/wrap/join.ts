// The ways round that bend three times or more: creeping waves, and diffraction past the second order.
import { TOLERANCE_M } from "../geometry/tolerance.ts";
import type { End } from "../fields/join.ts";
import { type Response, type Sums, Tally } from "../fields/tally.ts";
import { hullOf } from "../geometry/facets.ts";
import type { World } from "../geometry/world.ts";
import { polar, times } from "../math/complex.ts";
import { across, along, cross, distance, norm, scale, subtract, unit, type Vec3 } from "../math/vector.ts";
import type { Solver } from "../scene.ts";
import { imageOf } from "../search/beams.ts";
import type { Tools } from "../search/tools.ts";
import { chirpWeights } from "./chirp.ts";
import { HalfPlane } from "./half-plane.ts";
import { type Panel, sweep, valleysOf } from "./sweep.ts";
import { tautString } from "./taut-string.ts";
import { type Link, Way } from "./way.ts";

const LEAST_BENDS = 3;

/** The integral creeping.md (1). */
export function joinWraps(tools: Tools, tx: End, rx: End, wavenumbersPerM: readonly number[], solver: Solver): Sums {
  const tally = new Tally(wavenumbersPerM, tx.pattern.ports, rx.pattern.ports, solver.paths);
  if (solver.depth < LEAST_BENDS) return tally.sums;
  const ends = [imageOf(tx.view.beams, 0), imageOf(rx.view.beams, 0)];
  const reversed = comesFirst(tools.world, ends[1], ends[0]);
  const [from, to] = reversed ? ends.reverse() : ends;
  const obstacle = tools.rays.nearest(from, to);
  if (obstacle < 0) return tally.sums;

  const link: Link = { tools, tx: tx.pattern, rx: rx.pattern, reversed };
  const directM = distance(from, to);
  const axis = unit(subtract(to, from));
  const zero = zeroOf(tools.world, obstacle, from, axis);
  const quarter = cross(axis, zero);
  const wayAt = (angleRad: number): Way | null => {
    const outward = along(scale(zero, Math.cos(angleRad)), quarter, Math.sin(angleRad));
    const plane = new HalfPlane(from, axis, outward, directM);
    const string = tautString(tools, plane);
    return string && string.length - 2 >= LEAST_BENDS ? new Way(link, plane, string) : null;
  };

  const panels = sweep(wayAt, Math.min(tx.pattern.resolutionRad, rx.pattern.resolutionRad));
  for (const valley of valleysOf(panels, directM)) {
    const shortest = valley.flatMap(({ ways }) => ways).reduce((a, b) => (b.lengthM < a.lengthM ? b : a));
    if (!wavenumbersPerM.some((k) => valley.some(({ ways }) => ways[1].shareAt(k) > 0))) continue;
    tally.add(integralOver(valley), () => shortest.route);
  }
  return tally.sums;
}

/** An order for two antennas that ignores which of them sends, so that both directions take the very same steps. */
function comesFirst({ centre }: World, a: Vec3, b: Vec3): boolean {
  return (distance(a, centre) - distance(b, centre) || a[0] - b[0] || a[1] - b[1] || a[2] - b[2]) < 0;
}

/** Where angles round the line start: toward the structure's centre, or else a far corner of the facet in the way. */
function zeroOf(world: World, obstacle: number, from: Vec3, axis: Vec3): Vec3 {
  const offsetOf = (point: Vec3) => across(subtract(point, from), axis);
  const toCentre = offsetOf(world.centre);
  if (norm(toCentre) > TOLERANCE_M) return unit(toCentre);
  const corners = hullOf(world.facets, world.facets.ofTriangle[obstacle]).map(offsetOf);
  return unit(corners.reduce((a, b) => (norm(b) > norm(a) ? b : a)));
}

function integralOver(panels: readonly Panel[]): Response {
  return {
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
