// Bounds on what a lit segment scatters, from its row in a `SegmentTable`. They are quick enough to judge millions of
// pairs.
import { TOLERANCE_M } from "../../../math/tolerance.ts";
import { Column } from "./layout.ts";

/** Culling's rays start this far out from an edge: clear of its faces, and of the thin rim that it may stand for. */
export const liftFor = (thinRimM: number): number => 4 * (TOLERANCE_M + thinRimM);

/** A narrow corner has shadow boundaries of repeated reflections too, so any direction may be near one. */
export const ANY_TURN_RAD = 2;

/** The size of a wedge's kernel, in units of 2/ν, at the angle `clearanceRad` from its nearest shadow boundary. */
export const kernelAt = (sharpness: number, clearanceRad: number): number =>
  Math.min(1, sharpness / clearanceRad) / clearanceRad;

/**
 * A rough bound on the field at one metre from the segment whose row starts at `a[i]`, within `legTurnRad` of the unit
 * vector (x, y, z).
 */
export function scatter(
  a: Float64Array,
  i: number,
  x: number,
  y: number,
  z: number,
  legTurnRad: number,
  k: number,
): number {
  const nearest = nearestCosine(a, i, x, y, z);
  const turnRad = a[i + Column.TurnRad] + legTurnRad;
  const clearanceRad = Math.max(a[i + Column.BlurRad], Math.sqrt(Math.abs(2 - 2 * nearest)) - turnRad);
  const slope =
    (a[i + Column.Incident] - x) * a[i + Column.Along] +
    (a[i + Column.Incident + 1] - y) * a[i + Column.Along + 1] +
    (a[i + Column.Incident + 2] - z) * a[i + Column.Along + 2];
  const inStepM = Math.min(a[i + Column.ZoneM], 2 / (k * Math.max(1e-9, Math.abs(slope) - turnRad)));
  return a[i + Column.Field] * inStepM * kernelAt(a[i + Column.Sharpness], clearanceRad);
}

/**
 * The same for one diffraction point, `zM` from the segment's middle, and one direction. For a long segment that is far
 * tighter.
 */
export function scatterFrom(
  a: Float64Array,
  i: number,
  zM: number,
  x: number,
  y: number,
  z: number,
  k: number,
): number {
  const middleM = Math.sqrt(a[i + Column.RhoM] ** 2 + a[i + Column.FootM] ** 2);
  const perM = 1 / Math.sqrt(a[i + Column.RhoM] ** 2 + (zM - a[i + Column.FootM]) ** 2);
  const along = a[i + Column.Along] * x + a[i + Column.Along + 1] * y + a[i + Column.Along + 2] * z;
  // Going along the edge changes the incident ray and both reflected ones alike.
  const cosine = perM * (middleM * nearestCosine(a, i, x, y, z) + zM * along);
  const turnRad = a[i + Column.TurnRad] === ANY_TURN_RAD ? ANY_TURN_RAD : 0;
  const clearanceRad = Math.max(a[i + Column.BlurRad], Math.sqrt(Math.abs(2 - 2 * cosine)) - turnRad);
  const slope = perM * (zM - a[i + Column.FootM]) - along;
  const inStepM = Math.min(a[i + Column.ZoneM], 2 / (k * Math.abs(slope)));
  return a[i + Column.Field] * inStepM * kernelAt(a[i + Column.Sharpness], clearanceRad);
}

/** The cosine of the angle between a direction and the nearest shadow boundary at the segment's middle. */
function nearestCosine(a: Float64Array, i: number, x: number, y: number, z: number): number {
  const n = i + Column.Incident;
  const incident = a[n] * x + a[n + 1] * y + a[n + 2] * z;
  const first = a[n + 3] * x + a[n + 4] * y + a[n + 5] * z;
  const last = a[n + 6] * x + a[n + 7] * y + a[n + 8] * z;
  return Math.max(incident, first, last);
}
