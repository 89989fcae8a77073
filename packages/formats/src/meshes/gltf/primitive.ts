import { InputError, type TriangleMesh } from "@baffletrace/core";
import { Primitive } from "@gltf-transform/core";

/** For each mode with a surface: how many triangles n indices make, and which of them triangle t takes. */
const MODES: Record<number, { count(n: number): number; corners(t: number): number[] } | undefined> = {
  [Primitive.Mode.TRIANGLES]: { count: (n) => n / 3, corners: (t) => [3 * t, 3 * t + 1, 3 * t + 2] },
  [Primitive.Mode.TRIANGLE_STRIP]: { count: (n) => n - 2, corners: (t) => [t, t + 1 + (t % 2), t + 2 - (t % 2)] },
  [Primitive.Mode.TRIANGLE_FAN]: { count: (n) => n - 2, corners: (t) => [0, t + 1, t + 2] },
};

/** Points and lines give an empty mesh. */
export function trianglesOf(primitive: Primitive, place: string): TriangleMesh {
  const mode = MODES[primitive.getMode()];
  const source = primitive.getAttribute("POSITION");
  if (!mode || !source) return { positions: new Float64Array(), indices: new Uint32Array() };

  // `getElement` undoes the normalising of quantised positions.
  const positions = new Float64Array(3 * source.getCount());
  for (let i = 0; i < source.getCount(); i++) positions.set(source.getElement(i, [0, 0, 0]), 3 * i);

  const order = primitive.getIndices()?.getArray() ?? new Uint32Array(source.getCount()).map((_, i) => i);
  const count = mode.count(order.length);
  if (!Number.isInteger(count) || count < 0) {
    throw new InputError(`${place}: its mesh lists ${order.length} vertices, which do not make whole triangles`);
  }
  const indices = new Uint32Array(3 * count);
  for (let t = 0; t < count; t++) {
    for (const [k, corner] of mode.corners(t).entries()) indices[3 * t + k] = order[corner];
  }
  const stray = indices.find((vertex) => vertex >= source.getCount());
  if (stray !== undefined) {
    throw new InputError(`${place}: its mesh uses vertex ${stray}, but has only ${source.getCount()}`);
  }
  return { positions, indices };
}
