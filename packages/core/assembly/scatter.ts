// AssemblyScript. Two rows of a `SegmentTable` at a time, by the steps of src/solvers/rays/double/row.ts and matcher.ts.
import { Column } from "../src/solvers/rays/double/layout";

/** One column of the rows at two addresses. */
export function both(p: usize, q: usize, column: i32): v128 {
  return v128.load64_lane(q + 8 * column, v128.load64_zero(p + 8 * column), 1);
}

export function dot(ax: v128, ay: v128, az: v128, x: v128, y: v128, z: v128): v128 {
  return f64x2.add(f64x2.add(f64x2.mul(ax, x), f64x2.mul(ay, y)), f64x2.mul(az, z));
}

/** The vector that starts in a column, dotted with (x, y, z). */
export function along(p: usize, q: usize, column: i32, x: v128, y: v128, z: v128): v128 {
  return dot(both(p, q, column), both(p, q, column + 1), both(p, q, column + 2), x, y, z);
}

/** Whether a direction is within each wedge, given whether it is over its first face and over its last. */
export function isWithin(p: usize, q: usize, overFirst: v128, overLast: v128): v128 {
  const concave = f64x2.lt(both(p, q, Column.OpenRad), f64x2.splat(Math.PI));
  return v128.bitselect(v128.and(overFirst, overLast), v128.or(overFirst, overLast), concave);
}

export function scatter(p: usize, q: usize, x: v128, y: v128, z: v128, legTurnRad: v128, k: v128): v128 {
  const two = f64x2.splat(2);
  const nearest = f64x2.pmax(
    f64x2.pmax(along(p, q, Column.Incident, x, y, z), along(p, q, Column.FirstReflected, x, y, z)),
    along(p, q, Column.LastReflected, x, y, z),
  );
  const turnRad = f64x2.add(both(p, q, Column.TurnRad), legTurnRad);
  const chord = f64x2.sqrt(f64x2.abs(f64x2.sub(two, f64x2.mul(two, nearest))));
  const clearanceRad = f64x2.pmax(both(p, q, Column.BlurRad), f64x2.sub(chord, turnRad));
  const slope = along(
    p,
    q,
    Column.Along,
    f64x2.sub(both(p, q, Column.Incident), x),
    f64x2.sub(both(p, q, Column.Incident + 1), y),
    f64x2.sub(both(p, q, Column.Incident + 2), z),
  );
  const steepness = f64x2.pmax(f64x2.splat(1e-9), f64x2.sub(f64x2.abs(slope), turnRad));
  const inStepM = f64x2.pmin(both(p, q, Column.ZoneM), f64x2.div(two, f64x2.mul(k, steepness)));
  const sharp = f64x2.pmin(f64x2.splat(1), f64x2.div(both(p, q, Column.Sharpness), clearanceRad));
  return f64x2.mul(f64x2.mul(both(p, q, Column.Field), inStepM), f64x2.div(sharp, clearanceRad));
}
