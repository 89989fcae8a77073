// Turns a half-plane once round the line between the antennas, and cuts the turn into panels.
import { distance } from "../../../math/vector.ts";
import type { CreepingRay } from "./creeping-ray.ts";

/** Three evenly spaced half-planes, between which the length is a parabola. */
export interface Panel {
  readonly rays: readonly [CreepingRay, CreepingRay, CreepingRay];
  readonly fromRad: number;
  readonly widthRad: number;
}

interface Sample {
  readonly angleRad: number;
  /** Null where the half-plane has no way round. */
  readonly ray: CreepingRay | null;
}

const FIRST_PANELS = 24;
const FIRST_RAD = (2 * Math.PI) / FIRST_PANELS;
const NARROWEST_RAD = FIRST_RAD / 200;

/** How exactly the angle is found at which a geodesic appears, or changes its number of bends. */
const END_RAD = 1e-4;

/**
 * How far the length at a first panel's middle may be from the mean of its ends: a length, plus a share of the detour.
 * A narrower panel is allowed more, in proportion.
 */
const SAG_M = 2e-4;
const SAG_SHARE = 0.02;

/**
 * The panels in order of angle. They depend only on the geometry and on `resolutionRad`, that of the patterns.
 * A first panel is left out unless `matters` holds for the creeping ray at one of its ends or at its middle.
 */
export function sweep(
  rayAt: (angleRad: number) => CreepingRay | null,
  resolutionRad: number,
  matters: (ray: CreepingRay) => boolean,
): Panel[] {
  const sample = (angleRad: number): Sample => ({ angleRad, ray: rayAt(angleRad) });
  const halfway = (a: Sample, b: Sample) => sample((a.angleRad + b.angleRad) / 2);
  // Off the planes of symmetry, where geodesics run along seams and through corners.
  const first = Array.from({ length: FIRST_PANELS }, (_, i) => sample((i + 1 / Math.PI) * FIRST_RAD));
  first.push({ angleRad: first[0].angleRad + 2 * Math.PI, ray: first[0].ray });
  const shortestM = Math.min(...first.map(({ ray }) => ray?.lengthM ?? Number.POSITIVE_INFINITY));

  const isSmooth = ({ rays: [a, middle, b], widthRad }: Panel): boolean => {
    const sagM = Math.abs((a.lengthM + b.lengthM) / 2 - middle.lengthM);
    const detourM = Math.max(0, Math.min(a.lengthM, middle.lengthM, b.lengthM) - shortestM);
    const turnRad = Math.max(...a.directions.map((direction, end) => distance(direction, b.directions[end])));
    return (sagM * widthRad) / FIRST_RAD < SAG_M + SAG_SHARE * detourM && turnRad < resolutionRad;
  };

  /** The two half-planes on either side of a change in `CreepingRay.order`. */
  const stepBetween = (a: Sample, b: Sample): [Sample, Sample] => {
    if (b.angleRad - a.angleRad < END_RAD) return [a, b];
    const middle = halfway(a, b);
    return middle.ray?.order === a.ray?.order ? stepBetween(middle, b) : stepBetween(a, middle);
  };

  const cover = (a: Sample, b: Sample): Panel[] => {
    const widthRad = b.angleRad - a.angleRad;
    if (widthRad < END_RAD) return [];
    if (a.ray?.order !== b.ray?.order) {
      const [before, after] = stepBetween(a, b);
      return [...cover(a, before), ...cover(after, b)];
    }
    if (!a.ray || !b.ray) return [];
    const middle = halfway(a, b);
    const panel: Panel | null =
      middle.ray?.order === a.ray.order ? { rays: [a.ray, middle.ray, b.ray], fromRad: a.angleRad, widthRad } : null;
    if (panel && isSmooth(panel)) return [panel];
    // What is still rough at this width is a jump from one geodesic to another.
    return widthRad < NARROWEST_RAD ? [] : [...cover(a, middle), ...cover(middle, b)];
  };

  return first.slice(1).flatMap((b, i) => {
    const a = first[i];
    const middle = halfway(a, b);
    if (![a, middle, b].some(({ ray }) => ray && matters(ray))) return [];
    return a.ray || b.ray ? cover(a, b) : [...cover(a, middle), ...cover(middle, b)];
  });
}

/** A ridge in the length lower than this share of the detour is the roughness of a mesh, and does not split a path. */
const RIDGE_SHARE = 0.05;

/** Groups panels into paths, which end at a gap and where the length passes over a ridge. */
export function valleysOf(panels: readonly Panel[], directM: number): Panel[][] {
  const lengthOf = (panel: Panel) => panel.rays[1].lengthM;
  const follows = (i: number) => {
    const { fromRad, widthRad } = panels.at(i - 1) as Panel;
    return Math.abs(Math.sin((panels[i].fromRad - fromRad - widthRad) / 2)) < NARROWEST_RAD;
  };
  const gap = panels.findIndex((_, i) => !follows(i));
  const start =
    gap >= 0 ? gap : panels.reduce((top, panel, i) => (lengthOf(panel) > lengthOf(panels[top]) ? i : top), 0);

  const valleys: Panel[][] = [];
  let floorM = 0;
  let lastM = 0;
  for (let step = 0; step < panels.length; step++) {
    const i = (start + step) % panels.length;
    const lengthM = lengthOf(panels[i]);
    if (step === 0 || !follows(i) || (lengthM < lastM && lastM - floorM > RIDGE_SHARE * (floorM - directM))) {
      valleys.push([]);
      floorM = lengthM;
    }
    valleys[valleys.length - 1].push(panels[i]);
    floorM = Math.min(floorM, lengthM);
    lastM = lengthM;
  }
  return valleys;
}
