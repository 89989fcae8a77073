// Single directions that a file leaves out, among others that it has.
import type { Notes } from "../notes.ts";
import { gapsOf, indexOf, stepsOf } from "./axes.ts";
import { fillPole, isKnown, roundPole, type Sphere, valueAt } from "./sphere.ts";

const WIDEST_HOLE_DEG = 30;
const WIDEST_CAP_DEG = 5;

/**
 * Interpolates the missing samples along one row or column of the grid, and counts them. `fillable` is false at the
 * nodes that were added to mark a gap, which stay empty.
 */
function fillLine(
  sphere: Sphere,
  anglesDeg: readonly number[],
  fillable: readonly boolean[],
  nodeAt: (i: number) => number,
  circle: boolean,
): number {
  const known = anglesDeg.flatMap((_, i) => (isKnown(sphere, nodeAt(i)) ? i : []));
  if (known.length === anglesDeg.length) return 0;
  const steps = stepsOf(
    known.map((i) => anglesDeg[i]),
    circle,
  );
  const gaps = gapsOf(steps, circle);
  let filled = 0;
  for (const [k, stepDeg] of steps.entries()) {
    if (gaps[k] || stepDeg > WIDEST_HOLE_DEG) continue;
    const [from, to] = [known[k], known[(k + 1) % known.length]];
    const [a, b] = [valueAt(sphere, nodeAt(from)), valueAt(sphere, nodeAt(to))];
    for (let i = (from + 1) % anglesDeg.length; i !== to; i = (i + 1) % anglesDeg.length) {
      if (!fillable[i]) continue;
      const share = ((anglesDeg[i] - anglesDeg[from] + 360) % 360) / stepDeg;
      const value = a.map((part, p) => part + share * (b[p] - part));
      // Neighbours of opposite phase must not make a null that the file does not have.
      const size = Math.hypot(...a) + share * (Math.hypot(...b) - Math.hypot(...a));
      const length = Math.hypot(...value);
      sphere.values.set(length > 0 ? value.map((part) => (part * size) / length) : a, sphere.parts * nodeAt(i));
      filled++;
    }
  }
  return filled;
}

/** Where the grid stops one step short of a pole, gives the pole the mean of the nearest ring. Returns 1 if it did. */
function closePole(sphere: Sphere, pole: number, ring: number): number {
  const { thetaDeg, phiDeg } = sphere;
  const first = ring * phiDeg.length;
  if (isKnown(sphere, pole * phiDeg.length) || Math.abs(thetaDeg[ring] - thetaDeg[pole]) > WIDEST_CAP_DEG) return 0;
  if (!phiDeg.every((_, column) => isKnown(sphere, first + column))) return 0;
  const around = phiDeg.map((deg, column) => roundPole(valueAt(sphere, first + column), thetaDeg[pole], -deg));
  fillPole(
    sphere,
    thetaDeg[pole],
    around[0].map((_, part) => around.reduce((sum, value) => sum + value[part], 0) / around.length),
  );
  return 1;
}

export function fillHoles(sphere: Sphere, notes: Notes): void {
  const { thetaDeg, phiDeg, sampled } = sphere;
  const ownRows = thetaDeg.map((deg) => indexOf(sampled.thetaDeg, deg) >= 0);
  const ownColumns = phiDeg.map((deg) => indexOf(sampled.phiDeg, deg) >= 0);
  const nodeOf = (row: number, column: number) => row * phiDeg.length + column;
  const last = thetaDeg.length - 1;
  const filled = [
    ...phiDeg.map((_, column) =>
      ownColumns[column] ? fillLine(sphere, thetaDeg, ownRows, (row) => nodeOf(row, column), false) : 0,
    ),
    ...thetaDeg.map((_, row) => fillLine(sphere, phiDeg, ownColumns, (column) => nodeOf(row, column), true)),
    closePole(sphere, 0, 1),
    closePole(sphere, last, last - 1),
  ].reduce((sum, count) => sum + count);
  if (filled === 0) return;
  notes.warn(
    "pattern-coverage",
    "holes",
    `the grid lacks ${filled} of its directions, which are interpolated from their neighbours`,
  );
}
