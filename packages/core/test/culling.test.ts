// Culling against its plain twin, which integrates every pair of segments.

import { LRUCache } from "lru-cache";
import { expect, test, vi } from "vitest";
import { assemble } from "../src/mesh/assemble.ts";
import { partOf } from "../src/mesh/part.ts";
import { patternOf } from "../src/model/antennas/index.ts";
import { DEFAULT_SOLVER } from "../src/model/scene.ts";
import { boxMesh, placeMesh } from "../src/model/shapes/index.ts";
import { joinDoubles } from "../src/solvers/rays/double/join.ts";
import { Group, Place } from "../src/solvers/rays/double/layout.ts";
import { PlainMatcher } from "../src/solvers/rays/double/matcher.ts";
import { Quadrature } from "../src/solvers/rays/double/quadrature.ts";
import { simdMatcher } from "../src/solvers/rays/double/simd-matcher.ts";
import { tableOf } from "../src/solvers/rays/double/table.ts";
import { QueryContext } from "../src/solvers/rays/visibility/context.ts";
import { findView } from "../src/solvers/rays/visibility/view.ts";
import { addSums } from "../src/solvers/sums.ts";
import { contextOf, randoms, sumOf } from "./support.ts";

const K = 128;

/** A thick wall, with tumbled boxes on both sides. Most are near an antenna and see nothing of the other side. */
function cluttered(seed) {
  const random = randoms(seed);
  const between = (low, high) => low + ((high - low) * (1 + random())) / 2;
  const boxes = Array.from({ length: 44 }, (_, i) =>
    placeMesh(boxMesh({ centerM: [0, 0, 0], sizeM: [0, 1, 2].map(() => between(0.03, 0.1)) }), {
      scale: 1,
      rotation: { anglesDeg: [0, 1, 2].map(() => between(0, 90)) },
      translationM: [(i % 2 ? 1 : -1) * between(0.3, 1.5), between(-0.7, 0.7), between(-0.4, i < 8 ? 1.2 : 0.1)],
    }),
  );
  return [boxMesh({ centerM: [0, 0, 0], sizeM: [0.1, 2, 1.2] }), ...boxes];
}

test.each([12345, 67890])(
  "the pairs that survive culling add up to all pairs, whole or in slices, either way round (seed %d)",
  (seed) => {
    const context = contextOf(...cluttered(seed));
    const solver = { ...DEFAULT_SOLVER, depth: 1 };
    const pattern = patternOf({ type: "dipole", axis: [0, 1, 2] });
    const ends = [-1, 1].map((x) => ({ view: findView(context, [x, 0.1 * x, 0.25], solver), pattern }));
    expect(tableOf(context.world, ends[0], K).count * tableOf(context.world, ends[1], K).count).toBeGreaterThan(2e4);
    const sliced = (pair) =>
      addSums(
        [0, 1, 2].map((index) => sumOf(joinDoubles, context, ...pair, [K], solver, { index, count: 3 })),
        0,
      );
    const gap = (a, b) => Math.hypot(...a.coherent.map((x, i) => x - b.coherent[i])) / Math.hypot(...b.coherent);

    const all = sumOf(joinDoubles, context, ...ends, [K], { ...solver, prune: 0 });
    const inSlices = sliced(ends);
    // 0.06 of the amplitude is 0.5 dB.
    expect(gap(sumOf(joinDoubles, context, ...ends, [K], solver), all)).toBeLessThan(0.06);
    expect(gap(inSlices, all)).toBeLessThan(0.06);
    expect(gap(sliced(ends.toReversed()), inSlices)).toBeLessThan(1e-6);
  },
);

test("a thread that caches pairs gives the digits of one that does not, whatever comes between the segments", () => {
  const memo = new LRUCache({ max: 2e5 });
  const asked = vi.spyOn(memo, "get");
  const stored = vi.spyOn(memo, "set");
  const integrated = vi.spyOn(Quadrature.prototype, "integrate");
  let saved = 0;
  const solver = { ...DEFAULT_SOLVER, depth: 2 };
  const pattern = patternOf({ type: "dipole", axis: [0, 1, 2] });
  const meshes = cluttered(12345);
  // On the wall, a low fin that neither antenna sees changes what lies between segments, but not how they are lit.
  const fin = (yM, heightM) => boxMesh({ centerM: [0, yM, 0.6 + heightM / 2], sizeM: [0.002, 1.5, heightM] });
  const lossy = { type: "conductor", conductivitySPerM: 10 };
  const steps = [
    [9, 0.004],
    [0, 0.004],
    [0, 0.3],
    [0, 0.3, lossy],
  ];
  for (const [yM, heightM, material] of steps) {
    const world = assemble(
      [...meshes, fin(yM, heightM)].map((mesh, object) => ({ part: partOf(mesh), object, material })),
    );
    const plain = new QueryContext(world);
    const ends = [-1, 1].map((x) => ({ view: findView(plain, [x, 0.1 * x, 0.25], solver), pattern }));
    const [cached, afresh] = [new QueryContext(world, memo), plain].map((context) => {
      integrated.mockClear();
      return { sums: sumOf(joinDoubles, context, ...ends, [K], solver), integrals: integrated.mock.calls.length };
    });
    expect(cached.sums).toEqual(afresh.sums);
    saved += afresh.integrals - cached.integrals;
  }
  expect(stored.mock.calls.length).toBeLessThan(asked.mock.calls.length);
  expect(saved).toBeGreaterThan(0);
  integrated.mockRestore();
});

test.each([12345, 67890])("the kernel matches the pairs that its plain twin does (seed %d)", (seed) => {
  const sheets = [-0.6, 0.6].map((x) => boxMesh({ centerM: [x, 0, 0.9], sizeM: [0.3, 0.4, 0.001] }));
  const context = contextOf(...cluttered(seed), ...sheets);
  const pattern = patternOf({ type: "dipole", axis: [0, 1, 2] });
  const [outer, inner] = [-1, 1].map((x) =>
    tableOf(context.world, { view: findView(context, [x, 0.1 * x, 0.25], DEFAULT_SOLVER), pattern }, K),
  );
  const matchesOf = (matcher, floor) => {
    const found = [];
    for (let g = 0; g < outer.groups.length; g += Group.Stride) {
      for (let h = 0; h < inner.groups.length; h += Group.Stride)
        found.push(...matcher.matches.subarray(0, 3 * matcher.match(g, h, 0.05, floor)));
    }
    return found;
  };
  const counts = [1e-3, 1e-5].map((floor) => {
    const plain = matchesOf(new PlainMatcher(outer, inner), floor);
    expect(matchesOf(simdMatcher(outer, inner), floor).join()).toBe(plain.join());
    expect(plain.some((place, i) => i % 3 === 2 && place === Place.InFace)).toBe(true);
    return plain.length;
  });
  expect(counts[0]).toBeLessThan(counts[1]);
});
