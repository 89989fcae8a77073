// The search is complete, repeatable, and done once for a whole band.
import { describe, expect, test } from "vitest";
import { runBuilt } from "../support/built.ts";
import { deck, linkScene, PLATFORM, rectangle, station, X_BAND_HZ } from "../support/scenes.ts";
import { relativeError } from "../support/theory.ts";
import { linkOf, TRACING_METHODS, trace } from "../support/trace.ts";

const TX = { position: [-1.07, 0.1, 0.49], axis: [1, 2, 3] };
const RX = { position: [1.08, -0.05, 0.41], axis: [0, 1, 1] };

describe("100 receivers give the same digits", async () => {
  const receivers = Array.from({ length: 100 }, (_, i) =>
    station(`rx-${i}`, [0.9 + 0.1 * (i % 10), -0.45 + 0.1 * Math.floor(i / 10), 0.2 + 0.006 * i]),
  );
  const sceneWith = (receivers) => ({ ...linkScene(PLATFORM, TX, RX), receivers, solver: { depth: 2, prune: 0.01 } });
  const linksOf = async (receivers, workers = 1) => (await runBuilt(sceneWith(receivers), { workers })).links;
  const together = await linksOf(receivers);

  test("singly", async () => {
    expect(new Set(together.map(({ couplingDb }) => couplingDb)).size).toBe(100);
    for (const [i, receiver] of receivers.entries()) expect(await linksOf([receiver])).toEqual([together[i]]);
  });

  test("shuffled", async () => {
    const shuffled = (list) => list.map((_, i) => list[(37 * i + 11) % 100]);
    expect(await linksOf(shuffled(receivers))).toEqual(shuffled(together));
  });

  test("on two workers", async () => expect(await linksOf(receivers, 2)).toEqual(together));
});

describe.each(TRACING_METHODS)("%s", (method) => {
  test("one more interaction keeps every earlier path, once", async () => {
    const keyOf = ({ kind, points, levelDb }) =>
      `${kind} ${points.flat().map((x) => Math.round(1e5 * x))} ${levelDb.toFixed(3)}`;
    const interactionsOf = ({ kind }) => kind.replace(/[^R]/g, "").length + /[DC]/.test(kind);
    for (const rx of [RX, { ...RX, position: [0.15, 0.3, 0.2] }]) {
      let earlier = [];
      for (const depth of [1, 2, 3, 4]) {
        // Chains are left out: their search shares one budget among all depths.
        const solver = { method, depth, diffractions: 1, prune: 0, paths: 1e6 };
        const { paths, pathCount } = await linkOf(linkScene(PLATFORM, TX, rx), solver);
        const keys = paths.map(keyOf);
        expect(paths).toHaveLength(pathCount);
        expect(keys.filter((_, i) => interactionsOf(paths[i]) < depth).sort()).toEqual(earlier);
        expect(keys.filter((key, i) => keys.indexOf(key) !== i)).toEqual([]);
        // An open platform may have no ray of four interactions.
        if (depth < 4) expect(keys.length).toBeGreaterThan(earlier.length);
        earlier = keys.sort();
      }
    }
  });

  test("between parallel mirrors, each interaction allowed adds two images", async () => {
    const objects = [deck(100), { name: "roof", plate: rectangle([-50, -50, 1], [100, 0, 0], [0, 100, 0]) }];
    const { paths } = await linkOf(linkScene(objects, [0, 0, 0.3], [2, 0, 0.4]), {
      method,
      depth: 4,
      diffractions: 1,
      paths: 1e6,
    });
    const imageHeightsM = [0.3, -0.3, 1.7, -1.7, 2.3, -2.3, 3.7, -3.7, 4.3];
    const rising = (a, b) => a - b;
    expect(paths.flatMap(({ kind, lengthM }) => (kind.includes("D") ? [] : lengthM)).sort(rising)).toEqual(
      imageHeightsM
        .map((z) => Math.hypot(2, z - 0.4))
        .sort(rising)
        .map((lengthM) => expect.closeTo(lengthM, 6)),
    );
  });

  test("1,000 frequencies take the tasks of one, and each gets its own answer", async () => {
    async function counted(frequency) {
      const steps = [];
      const onProgress = ({ stage, done, total }) => steps.push(`${stage} ${done}/${total}`);
      return { steps, ...(await trace(linkScene(PLATFORM, TX, RX, frequency), { method, depth: 2, onProgress })) };
    }
    const band = await counted({ from: 1e9, to: 100.9e9, points: 1000 });
    const single = await counted(X_BAND_HZ);
    expect(single.steps.length).toBeGreaterThan(2);
    expect(band.steps).toEqual(single.steps);
    expect(band.links).toHaveLength(1000);
    expect(band.links[72].frequencyHz).toBeCloseTo(X_BAND_HZ, 0);
    expect(relativeError(band.links[72].s21, single.links[0].s21)).toBeLessThan(1e-3);
  });
});

test.runIf(process.env.BAFFLETRACE_SLOW)(
  "a dense mesh reports progress, and ends with one answer on one worker or two",
  async () => {
    // Crumpled foil of 5,000 triangles, in which every edge diffracts.
    const side = 51;
    const vertices = Array.from({ length: side * side }, (_, i) => [
      (i % side) / 25 - 1,
      Math.floor(i / side) / 25 - 1,
      0.004 * Math.sin(i * i),
    ]);
    const triangles = vertices.flatMap((_, i) =>
      i % side < side - 1 && i + side < vertices.length
        ? [
            [i, i + 1, i + side],
            [i + 1, i + side + 1, i + side],
          ]
        : [],
    );
    const scene = linkScene([{ name: "foil", mesh: { vertices, triangles } }], TX, RX);
    const steps = [];
    const result = await runBuilt(scene, { workers: 2, onProgress: (step) => steps.push(step) });

    expect(Number.isFinite(result.links[0].couplingDb)).toBe(true);
    expect(result.links[0].pathCount).toBeGreaterThan(1000);
    expect(steps.filter(({ done, total }) => done > 0 && done < total).length).toBeGreaterThan(10);
    expect(steps.at(-1).done).toBe(steps.at(-1).total);
    expect(await runBuilt(scene, { workers: 1 })).toEqual(result);
  },
);
