import type { World } from "../../../mesh/world.ts";

/** One of `count` parts of a piece of work, which different threads may take. */
export interface Slice {
  readonly index: number;
  readonly count: number;
}

export const WHOLE: Slice = { index: 0, count: 1 };

export const slicesInto = (count: number): Slice[] => Array.from({ length: count }, (_, index) => ({ index, count }));

const TRIANGLES_PER_SLICE = 500;
const MOST_SLICES = 16;

/** The slices depend on the world alone, never on the threads, which keeps the order of every sum fixed. */
export const slicesOf = (world: World): Slice[] =>
  slicesInto(Math.min(MOST_SLICES, 1 + Math.floor(world.facets.ofTriangle.length / TRIANGLES_PER_SLICE)));
