import { assemble } from "../src/geometry/assemble.ts";
import { partOf } from "../src/geometry/part.ts";
import { Tools } from "../src/search/tools.ts";

export const meshOf = (triangles) => ({
  positions: Float64Array.from(triangles.flat(2)),
  indices: Uint32Array.from({ length: 3 * triangles.length }, (_, i) => i),
});

export const quad = (a, b, c, d) => [
  [a, b, c],
  [a, c, d],
];

export const toolsOf = (...meshes) =>
  new Tools(assemble(meshes.map((mesh, object) => ({ part: partOf(mesh), object }))));

/** A seeded source of numbers from −1 to 1 (Park and Miller's generator). */
export function randoms(seed) {
  let state = seed;
  return () => {
    state = (state * 48271) % 2147483647;
    return (2 * state) / 2147483647 - 1;
  };
}
