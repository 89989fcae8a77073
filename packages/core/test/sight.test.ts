import { expect, test } from "vitest";
import { cornersOf } from "../src/accel/tree.ts";
import { Intervals } from "../src/math/intervals.ts";
import { height } from "../src/math/plane.ts";
import { clip, pyramid } from "../src/math/polygon.ts";
import { add, along } from "../src/math/vector.ts";
import { findReflections } from "../src/solvers/rays/visibility/reflections.ts";
import { contextOf, meshOf, quad, randoms } from "./support.ts";

const random = randoms(11);
const point = (size) => [size * random(), size * random(), size * random()];
const soup = (count, size) =>
  Array.from({ length: count }, () => {
    const centre = point(1);
    return [0, 1, 2].map(() => add(centre, point(size)));
  });
const tile = (x0, y0, x1, y1, z) => quad([x0, y0, z], [x1, y0, z], [x1, y1, z], [x0, y1, z]);
const NO_BOUNDS = new Float64Array(0);

/** The plain twin: the fan, which knows of no map. */
function isLit(context, apex, a, b, near = null) {
  const visible = new Intervals();
  visible.reset(0, 1, 1e-9);
  context.fans.shade(apex, a, b, near, null, visible);
  return visible.count > 0;
}

test.each([
  ["an antenna among triangles", false, 0],
  ["a beam whose mirror cuts through them", true, 0],
  ["a beam 10 km from the origin", true, 1e4],
])("no lit side is passed over or called hidden, for %s", (_, mirrored, offsetM) => {
  const moved = (p) => add(p, [offsetM, -offsetM, 0]);
  const context = contextOf(meshOf([...soup(120, 0.6), ...soup(600, 0.05)].map((corners) => corners.map(moved))));
  const { sight, world, regions } = context;
  let [lit, hidden, caught] = [0, 0, 0];
  for (let trial = 0; trial < 12; trial++) {
    const z = 0.5 * random() - 0.5;
    const apex = moved(mirrored ? [random(), random(), z - 10 ** (2 * random() - 1.5)] : point(1));
    const near = mirrored ? [0, 0, 1, z] : null;
    // biome-ignore format: a table
    const window = mirrored ? [[-0.7, -0.5, z], [0.6, -0.8, z], [0.8, 0.6, z], [-0.4, 0.7, z]].map(moved) : [];
    const bounds = mirrored ? [near, ...pyramid(apex, window)] : [];
    sight.find(apex, window, Float64Array.from(bounds.flat()));
    const found = new Set(regions.found.subarray(0, sight.list(regions.found)));
    for (let triangle = 0; triangle < world.facets.ofTriangle.length; triangle++) {
      bounds.reduce(clip, cornersOf(world.tree, triangle)).forEach((a, i, corners) => {
        const b = corners[(i + 1) % corners.length];
        if (near && Math.max(height(near, a), height(near, b)) < 1e-4) return;
        const ruledOut = !found.has(triangle) || sight.shadows.hidesSegment(a, b);
        if (isLit(context, apex, a, b, near)) {
          expect(ruledOut).toBe(false);
          lit++;
        } else {
          hidden++;
          caught += ruledOut;
        }
      });
    }
  }
  expect(lit).toBeGreaterThan(1000);
  expect(caught / hidden).toBeGreaterThan(0.8);
});

test.each([
  [0, true],
  [5e-5, false],
])("a wall of many tiles with a slit of %d m hides a segment: %s", (slitM, hidden) => {
  const steps = [-1, -0.75, -0.5, -0.25, 0, 0.25, 0.5, 0.75];
  const tiles = steps.flatMap((x) => steps.flatMap((y) => tile(x + (x === 0 ? slitM : 0), y, x + 0.25, y + 0.25, 1)));
  const { sight } = contextOf(meshOf(tiles));
  sight.find([0.013, 0.021, 0], [], NO_BOUNDS);
  expect(sight.shadows.hidesSegment([-1.5, -1, 2], [1.5, 1.2, 2])).toBe(hidden);
});

test("a segment on a face, or just behind it, is left to the fan", () => {
  const { sight } = contextOf(meshOf(tile(-1, -1, 1, 1, 1)));
  sight.find([0.1, 0.2, 0], [], NO_BOUNDS);
  const hiddenAt = (z) => sight.shadows.hidesSegment([-0.5, 0, z], [0.5, 0.3, z]);
  expect([0.5, 1, 1 + 3e-5, 1 + 5e-5].map(hiddenAt)).toEqual([false, false, false, true]);
});

test("a frame is a mirror only where the frame itself is lit, not its hole", () => {
  // biome-ignore format: a table
  const outline = [[-1, -1, 0], [1, -1, 0], [1, 1, 0], [-1, 1, 0]];
  const frameAt = (centre, inner, outer) =>
    outline.flatMap((a, i) => {
      const b = outline[(i + 1) % 4];
      return quad(along(centre, a, inner), along(centre, a, outer), along(centre, b, outer), along(centre, b, inner));
    });
  const antenna = [0.01, 0.02, 2];
  const mirrorsUnder = (innerOfMask) => {
    const context = contextOf(meshOf(frameAt([0, 0, 0], 0.8, 1)), meshOf(frameAt([0, 0, 1], innerOfMask, 2)));
    const { beams } = findReflections(context, antenna, { depth: 2, prune: 1e-4 });
    return Array.from(beams.facets.subarray(1), (facet) => context.world.objectOfFacet[facet]).sort();
  };
  expect(mirrorsUnder(0.3)).toEqual([1]);
  expect(mirrorsUnder(0.4)).toEqual([0, 1]);
});
