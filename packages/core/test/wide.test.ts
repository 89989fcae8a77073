// The WebAssembly kernel against its plain twin and brute force.
import { once } from "node:events";
import { Worker } from "node:worker_threads";
import { expect, test, vi } from "vitest";
import { buildTree, joinTrees } from "../src/accel/build.ts";
import { RayCaster } from "../src/accel/rays.ts";
import { cornersOf } from "../src/accel/tree.ts";
import { NO_HIT, OUT_OF_RANGE, OWNERS, SCRATCH_AREAS } from "../src/accel/wide/layout.ts";
import { WideWalk } from "../src/accel/wide/walk.ts";
import { planeThrough } from "../src/math/plane.ts";
import { add, along, subtract } from "../src/math/vector.ts";
import { boxMesh, placeMesh, sphereMesh } from "../src/model/shapes/index.ts";
import { bruteForce } from "./brute-force.ts";
import { meshOf, randoms } from "./support.ts";

const random = randoms(11);
const point = (size) => [size * random(), size * random(), size * random()];
const soupAt = (centre, count, size = 0.08) =>
  Array.from({ length: count }, () => {
    const middle = add(centre, point(1));
    return [0, 1, 2].map(() => add(middle, point(size)));
  });

function castersOf(...meshes) {
  const tree = joinTrees(meshes.map((mesh) => buildTree(mesh).tree));
  const kernel = WideWalk.open(tree.wide, () => false);
  return { tree, kernel, wide: new RayCaster(tree), plain: new RayCaster({ ...tree, wide: undefined }) };
}

/** Returns the triangle that both found. */
function expectAlike({ wide, plain }, from, to, ignored?) {
  const hit = plain.nearest(from, to, ignored);
  expect([wide.nearest(from, to, ignored), wide.fraction]).toEqual([hit, plain.fraction]);
  expect(wide.blocked(from, to, ignored)).toBe(hit >= 0);
  return hit;
}

test.each([0, 1e6])("%d m from the origin, the kernel finds what brute force finds", (offset) => {
  const centre = [offset, -offset, 0.3];
  const soups = [1500, 1, 700].map((count) => soupAt(centre, count));
  const { kernel } = castersOf(...soups.map(meshOf));
  let hits = 0;
  for (let i = 0; i < 300; i++) {
    const [from, to] = [add(centre, point(1.2)), add(centre, point(1.2))];
    const expected = bruteForce(soups.flat(), from, to);
    expect(kernel.walk(from, to, true, false) >= 0).toBe(expected < 1);
    expect(kernel.walk(from, to, false, false) >= 0).toBe(expected < 1);
    expect(kernel.fraction).toBeCloseTo(Math.min(1, expected), 10);
    hits += expected < 1;
  }
  expect(hits).toBeGreaterThan(60);
  expect(hits).toBeLessThan(240);
});

const soup = soupAt([0, 0, 0], 1500, 0.15);
const doubled = castersOf(meshOf(soup), meshOf(soup));

test("the twins agree to the last digit, and of doubled triangles both take the first", () => {
  const hits = Array.from({ length: 3000 }, (_, i) => {
    const from = point(1.2);
    // Two in three lie along an axis or in a plane of two.
    const to = point(1.2).map((value, axis) => ((axis + (i >> 2)) % 3 < i % 3 ? from[axis] : value));
    return expectAlike(doubled, from, to);
  });
  expect(Math.max(...hits)).toBeLessThan(soup.length);
  expect(hits.filter((hit) => hit >= 0).length).toBeGreaterThan(1000);
});

test("the twins pass through the same ignored plane", () => {
  let passed = 0;
  for (let i = 0; i < 500; i++) {
    const [from, to] = [point(1.2), point(1.2)];
    const first = doubled.plain.nearest(from, to);
    if (first < 0) continue;
    expect(expectAlike(doubled, from, to, [planeThrough(...cornersOf(doubled.tree, first))])).not.toBe(first);
    passed++;
  }
  expect(passed).toBeGreaterThan(200);
});

test("a segment from too far for single precision goes to the plain twin", () => {
  const [from, to] = [[3e7, 1e7, -2e7], point(0.1)];
  expect(doubled.kernel.walk(from, to, false, false)).toBe(OUT_OF_RANGE);
  expect(expectAlike(doubled, from, to)).toBeGreaterThanOrEqual(0);
});

test("a segment of no length hits nothing", () => {
  expect(doubled.kernel.walk(soup[0][0], soup[0][0], false, false)).toBe(NO_HIT);
});

// With the speck 20 km off, single precision rounds the sphere's boxes by far more than their padding.
test.each([2, 2e4])("a sphere is watertight at every edge and vertex, in a scene %d m across", (spanM) => {
  const centre = [0.1, -0.2, 0.3];
  const sphere = placeMesh(sphereMesh({ centerM: [0, 0, 0], radiusM: 0.5, facets: 2000 }), {
    rotation: { anglesDeg: [17, 41, 73] },
    translationM: centre,
  });
  const { tree, kernel } = castersOf(sphere, boxMesh({ centerM: [spanM, spanM, spanM], sizeM: [0.1, 0.1, 0.1] }));
  let leaks = 0;
  for (let triangle = 0; triangle < sphere.indices.length / 3; triangle++) {
    const [a, b] = cornersOf(tree, triangle);
    for (const share of [0, 0.3]) {
      const inside = add(centre, point(0.2));
      const outside = along(inside, subtract(along(a, subtract(b, a), share), inside), 3);
      leaks += kernel.walk(inside, outside, true, false) < 0;
    }
  }
  expect(leaks).toBe(0);
});

test("a thread is sent the tree's own memory, not a copy", async () => {
  const tree = castersOf(meshOf(soup), meshOf(soup)).tree;
  const code = `const { workerData: { triangles, wide } } = require("node:worker_threads");
    triangles[0] = 42;
    triangles[1] = new Float64Array(wide.buffer, triangles.byteOffset)[0] + 1;`;
  await once(new Worker(code, { eval: true, workerData: tree }), "exit");
  expect([...tree.triangles.subarray(0, 2)]).toEqual([42, 43]);
});

test("a thread takes one scratch area however many casters it makes, and does without when none is free", () => {
  const { tree, plain } = castersOf(meshOf(soup), meshOf(soup));
  const owners = new Int32Array(tree.wide.buffer, OWNERS, SCRATCH_AREAS);
  expect(owners.filter((owner) => owner !== 0)).toHaveLength(1);
  owners.fill(1e6);
  expect(WideWalk.open(tree.wide, () => false)).toBeNull();
  expect(expectAlike({ wide: new RayCaster(tree), plain }, [-1, -1, -1], [1, 1, 1])).toBeGreaterThanOrEqual(0);
});

test("a small tree starts no WebAssembly", () => {
  expect(joinTrees([buildTree(meshOf(soup.slice(0, 100))).tree]).wide).toBeUndefined();
});

test("where WebAssembly is denied its memory, the plain tree serves", async () => {
  vi.resetModules();
  const refusal = vi.spyOn(WebAssembly, "Memory").mockImplementation(function refuse() {
    throw new RangeError("could not allocate memory");
  });
  const fresh = await import("../src/accel/build.ts");
  const tree = fresh.joinTrees([soup, soup].map((part) => buildTree(meshOf(part)).tree));
  expect(refusal).toHaveBeenCalledOnce();
  refusal.mockRestore();
  expect(expectAlike({ wide: doubled.wide, plain: new RayCaster(tree) }, [-1, -1, -1], [1, 1, 1])).toBeGreaterThan(-1);
});
