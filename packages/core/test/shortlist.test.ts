import { expect, test, vi } from "vitest";
import { Shortlist } from "../src/accel/shortlist/shortlist.ts";
import { Shortlists } from "../src/accel/shortlist/shortlists.ts";
import { Intervals } from "../src/math/intervals.ts";
import { SHORTEST_SEGMENT_M } from "../src/math/tolerance.ts";
import { add, along, scale } from "../src/math/vector.ts";
import { edgeLengthM, pointOnEdge } from "../src/mesh/wedges.ts";
import { QueryContext } from "../src/solvers/rays/visibility/context.ts";
import { findReflections } from "../src/solvers/rays/visibility/reflections.ts";
import { findLitSegments, shade } from "../src/solvers/rays/visibility/segments.ts";
import { WHOLE } from "../src/solvers/rays/visibility/slice.ts";
import { contextOf, meshOf, quad, randoms } from "./support.ts";

const random = randoms(23);
const point = (size) => [size * random(), size * random(), size * random()];
const soup = (count, size) =>
  Array.from({ length: count }, () => {
    const centre = point(1);
    return [0, 1, 2].map(() => add(centre, point(size)));
  });
const needles = (count) =>
  soup(count, 1).map(([a, b], i) => {
    const tip = i % 2 ? b : a.with(i % 3, b[i % 3]);
    return [a, tip, add(a, point(0.002))];
  });
const tiled = (corner, u, v, cuts) =>
  Array.from({ length: cuts * cuts }, (_, i) => {
    const at = (du, dv) => along(along(corner, u, ((i % cuts) + du) / cuts), v, (Math.floor(i / cuts) + dv) / cuts);
    return quad(at(0, 0), at(1, 0), at(1, 1), at(0, 1));
  }).flat();

const endsOf = (visible) => visible.ends.slice(0, 2 * visible.count);
const farthestApart = (a, b) => a.reduce((most, value, i) => Math.max(most, Math.abs(value - b[i])), 0);

test.each([
  ["among them", 1, 0],
  ["100 m from them", 100, 0],
  ["among them, 10 km from the origin", 1, 1e4],
])("a shortlist hides the rays that the tree does, from %s", (_, awayM, offsetM) => {
  const moved = (p) => add(p, [offsetM, -offsetM, 0]);
  const triangles = [...soup(20, 0.4), ...soup(500, 0.04), ...needles(200)];
  const { world, fans } = contextOf(meshOf(triangles.map((corners) => corners.map(moved))));
  const lists = Shortlists.open(world);
  const all = Int32Array.from(world.facets.ofTriangle.keys());
  let cut = 0;
  for (let view = 0; view < 10; view++) {
    const apex = moved(point(awayM));
    const list = lists.file(apex, all, all.length);
    for (let trial = 0; trial < 300; trial++) {
      // Sides of the triangles, short and long segments, and some in a plane where the bearings wrap.
      const start = moved(point(1.2));
      const free = [start, add(start, point(10 ** (1.5 * random() - 1)))];
      const ends = trial % 3 ? free : triangles[trial + 420].slice(0, 2).map(moved);
      const [a, b] = trial % 10 === 1 ? ends.map((end) => end.with(view % 3, apex[view % 3])) : ends;
      const side = Math.sign(a[2] - apex[2]);
      const near = trial % 4 === 1 ? [0, 0, side, side * (0.8 * apex[2] + 0.2 * a[2])] : null;
      const far = trial % 8 < 2 ? [0, 0, -side, -side * (0.1 * apex[2] + 0.9 * a[2])] : null;
      const ended = far || near ? b.with(2, a[2]) : b;
      const [listed, plain] = [list, undefined].map((among) => {
        const visible = new Intervals();
        visible.reset(0, 1, 1e-4);
        if (trial % 5 === 0) visible.remove(0.3, 0.4);
        fans.shade(apex, a, ended, near, far, visible, among);
        return endsOf(visible);
      });
      expect(listed).toEqual(plain);
      cut += plain.length > 2;
    }
  }
  expect(cut).toBeGreaterThan(400);
});

test.each([1, 8, 9, 64, 65, 20_000])(
  "a list of %d triangles in line names them all in order, beside another",
  (count) => {
    // biome-ignore format: points
    const layer = (z) => [[-1, -1, z], [1, -1, z], [0, 1, z]];
    const triangles = Float64Array.from(Array.from({ length: count }, (_, i) => layer(1 + i / count)).flat(2));
    const facets = { ofTriangle: new Int32Array(count), planes: new Float64Array(4) };
    const lists = Shortlists.open({ tree: { triangles }, facets });
    const all = Int32Array.from({ length: count }, (_, i) => count - 1 - i);
    const list = lists.file([0, 0, 0], all, count);
    lists.file([5, 0, 0], all, 1);
    const named = [];
    list.forEachNear([0, 0, 3], [0.1, 0, 3], (triangle) => named.push(triangle));
    expect(named).toEqual([...all]);
  },
);

// A meshed corner with a patch laid on its floor and a hole in its wall, and clutter in front of them.
const corner = [
  meshOf(tiled([-0.4, -0.5, -1.1], [0.7, 0, 0], [0, 0.9, 0], 3)),
  meshOf([
    ...tiled([-1.5, -1.5, -1.1], [3, 0, 0], [0, 3, 0], 22),
    ...tiled([-1.5, -1.5, -1.1], [0, 3, 0], [0, 0, 2.5], 22).filter((_, i) => i % 61 > 3),
    ...soup(12, 0.3),
    ...soup(250, 0.04),
    ...needles(30).map((corners) => corners.map((p) => scale(p, 0.5))),
  ]),
];
const ANTENNA = [1.3, 0.2, 0.6];

test("a view has the same segments with shortlists as without", () => {
  const context = contextOf(...corner);
  const plain = new QueryContext({ ...context.world, tree: { ...context.world.tree, wide: undefined } });
  const { beams } = findReflections(context, ANTENNA, { depth: 3, prune: 1e-3 });
  const [shades, names] = ["shade", "forEachNear"].map((method) => vi.spyOn(Shortlist.prototype, method));
  const expected = findLitSegments(plain, beams, WHOLE);
  expect(shades).not.toHaveBeenCalled();
  const found = findLitSegments(context, beams, WHOLE);
  expect(Math.min(shades.mock.calls.length, names.mock.calls.length)).toBeGreaterThan(1000);
  vi.restoreAllMocks();
  expect(found.lit).toEqual(expected.lit);
  expect(found.segments).toHaveLength(expected.segments.length);
  expect(farthestApart(found.segments, expected.segments)).toBeLessThan(1e-9);
});

test("an antenna lights as much edge as a fan to every edge finds", () => {
  const context = contextOf(...corner);
  const { wedges } = context.world;
  const { segments } = findLitSegments(context, findReflections(context, ANTENNA, { depth: 1, prune: 1 }).beams, WHOLE);
  const litM = new Float64Array(wedges.firstOfEdge.length - 1);
  for (let i = 0; i < segments.length; i += 4) litM[wedges.edgeOf[segments[i]]] += segments[i + 3] - segments[i + 2];

  const visible = new Intervals();
  let compared = 0;
  for (const edge of new Set(wedges.facetEdges)) {
    // Only free rims are sure to diffract, and so to be listed.
    if (wedges.firstOfEdge[edge + 1] - wedges.firstOfEdge[edge] > 1) continue;
    const lengthM = edgeLengthM(wedges, edge);
    visible.reset(0, 1, SHORTEST_SEGMENT_M / lengthM);
    const legs = [{ apex: ANTENNA, facet: -1, near: null }];
    shade(context, legs, pointOnEdge(wedges, edge, 0), pointOnEdge(wedges, edge, lengthM), visible);
    expect(litM[edge]).toBeCloseTo(lengthM * endsOf(visible).reduce((sum, t, i) => sum + (i % 2 ? t : -t), 0), 9);
    compared += visible.count;
  }
  expect(compared).toBeGreaterThan(500);
});

test("the facets within some planes are those of the triangles there", () => {
  const context = contextOf(...corner);
  for (let trial = 0; trial < 20; trial++) {
    const planes = [0, 1, 2].map(() => [...point(1), 0.3 * random()]);
    const triangles = context.regions.found.slice(0, context.regions.find([], planes));
    const facets = new Set(triangles.map((triangle) => context.world.facets.ofTriangle[triangle]));
    expect(context.facetsWithin(planes)).toEqual([...facets]);
  }
});
