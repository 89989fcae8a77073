import { assemble } from "../src/mesh/assemble.ts";
import { partOf } from "../src/mesh/part.ts";
import { DEFAULT_SOLVER } from "../src/model/scene.ts";
import { QueryContext } from "../src/solvers/rays/visibility/context.ts";
import { WHOLE } from "../src/solvers/rays/visibility/slice.ts";

export const meshOf = (triangles) => ({
  positions: Float64Array.from(triangles.flat(2)),
  indices: Uint32Array.from({ length: 3 * triangles.length }, (_, i) => i),
});

export const quad = (a, b, c, d) => [
  [a, b, c],
  [a, c, d],
];

export const contextOf = (...meshes) =>
  new QueryContext(assemble(meshes.map((mesh, object) => ({ part: partOf(mesh), object }))));

/** A seeded source of numbers from −1 to 1 (Park and Miller's generator). */
export function randoms(seed) {
  let state = seed;
  return () => {
    state = (state * 48271) % 2147483647;
    return (2 * state) / 2147483647 - 1;
  };
}

export const SETTINGS = { ...DEFAULT_SOLVER, edges: "edge-integral" };

/** Sums one family of paths, such as `joinDoubles`. */
export const sumOf = (family, context, tx, rx, wavenumbersPerM, settings = SETTINGS, slice = WHOLE) =>
  family({ context, tx, rx, wavenumbersPerM, settings: { ...SETTINGS, ...settings }, slice });
