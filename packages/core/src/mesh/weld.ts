import { TOLERANCE_M } from "../math/tolerance.ts";

/** Wide enough that few points lie within the tolerance of a cell's wall, and so need its neighbour searched. */
const CELL_M = 32 * TOLERANCE_M;

/** Numbers points so that those within the tolerance of an earlier one share its number. */
export function weld(points: ArrayLike<number>): { positions: Float64Array; numbers: Uint32Array } {
  const count = points.length / 3;
  const mask = 2 ** Math.ceil(Math.log2(2 * count + 2)) - 1;
  const heads = new Int32Array(mask + 1).fill(-1);
  const next = new Int32Array(count);
  const positions = new Float64Array(points.length);
  const numbers = new Uint32Array(count);
  // The odd offset keeps round coordinates off the cells' walls.
  const cell = (x: number) => Math.floor(x / CELL_M + 0.37);
  // M. Teschner et al., "Optimized Spatial Hashing for Collision Detection of Deformable Objects", 2003.
  const bucket = (i: number, j: number, k: number) =>
    (Math.imul(i, 73856093) ^ Math.imul(j, 19349663) ^ Math.imul(k, 83492791)) & mask;

  const earlier = (x: number, y: number, z: number): number => {
    for (let i = cell(x - TOLERANCE_M); i <= cell(x + TOLERANCE_M); i++) {
      for (let j = cell(y - TOLERANCE_M); j <= cell(y + TOLERANCE_M); j++) {
        for (let k = cell(z - TOLERANCE_M); k <= cell(z + TOLERANCE_M); k++) {
          for (let v = heads[bucket(i, j, k)]; v >= 0; v = next[v]) {
            const gap = (positions[3 * v] - x) ** 2 + (positions[3 * v + 1] - y) ** 2 + (positions[3 * v + 2] - z) ** 2;
            if (gap <= TOLERANCE_M ** 2) return v;
          }
        }
      }
    }
    return -1;
  };

  let kept = 0;
  for (let point = 0; point < count; point++) {
    const x = points[3 * point];
    const y = points[3 * point + 1];
    const z = points[3 * point + 2];
    let vertex = earlier(x, y, z);
    if (vertex < 0) {
      vertex = kept++;
      positions[3 * vertex] = x;
      positions[3 * vertex + 1] = y;
      positions[3 * vertex + 2] = z;
      const home = bucket(cell(x), cell(y), cell(z));
      next[vertex] = heads[home];
      heads[home] = vertex;
    }
    numbers[point] = vertex;
  }
  return { positions: positions.slice(0, 3 * kept), numbers };
}
