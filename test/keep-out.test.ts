import { describe, expect, test } from "vitest";
import { rfc, run } from "../packages/api/test/support.ts";
import { clearancesOf } from "../packages/core/src/index.ts";
import { meshOf, randoms } from "../packages/core/test/support.ts";
import { parseScene } from "../packages/formats/src/index.ts";
import { dot, minus, norm, plus, rotated, scaled, unit } from "./support/theory.ts";

const DEG = 180 / Math.PI;
const UP = [0, 0, 1];
const square = (halfM, zM) => [
  [-halfM, -halfM, zM],
  [halfM, -halfM, zM],
  [halfM, halfM, zM],
  [-halfM, halfM, zM],
];
/** Its top is nearest the zenith at [1, 0, 1], in the middle of an edge: 45°. */
const WALL = {
  name: "wall",
  wall: {
    path: [
      [1, -2, 0],
      [1, 3, 0],
    ],
    height: 1,
  },
};

const sceneOf = (keepOut, objects, antenna = undefined) => ({
  frequency: "8.2 GHz",
  objects,
  transmitters: [{ name: "tx", position: [9, 0, 0], carrier: "8.2 GHz", bandwidth: "1 MHz" }],
  receivers: [
    {
      name: "eye",
      position: [0, 0, 0],
      antenna,
      keepOut,
      channels: [{ name: "far off", center: "1 GHz", bandwidth: "1 MHz", limit: "-100 dBm" }],
    },
  ],
  solver: { method: "free-space" },
});
const clearances = async (...given) => clearancesOf((await parseScene(sceneOf(...given))).scene);

describe("the clearance", () => {
  const roof = { name: "roof", plate: square(5, 1) };
  const deck = { name: "deck", plate: square(5, 0) };
  const crossTrack = (to) => ({ about: [0, 1, 0], from: -to, to });
  test.each([
    ["of an edge whose ends are outside", { halfAngle: 50 }, WALL, -5],
    ["of a corner", { halfAngle: 10 }, { name: "b", box: { center: [2, 2, 1], size: [2, 2, 2] } }, 35.26439 - 10],
    ["of a face that the axis pierces", { halfAngle: 3 }, roof, -3],
    ["of a cone wider than a hemisphere", { halfAngle: 120 }, { name: "f", plate: square(1, -1) }, 125.26439 - 120],
    ["of the deck that the apex lies on", { halfAngle: 80 }, deck, 10],
    ["from an apex that is set back", { halfAngle: 20, offset: [0, 0, "-100 cm"] }, WALL, 26.56505 - 20],
    ["within a range that cuts a face", { halfAngle: 20, range: 2 / Math.sqrt(3) }, WALL, 60 - 20],
    ["at the end of a scan", { halfAngle: 5, scan: crossTrack(30) }, WALL, 10],
    ["of a scan that runs away", { halfAngle: 5, scan: { about: [0, 1, 0], from: -60, to: 0 } }, WALL, 40],
    ["of a scan that crosses it", { halfAngle: 5, scan: crossTrack(120) }, WALL, -5],
    ["of the deck under a scanner", { halfAngle: 5, scan: crossTrack(49) }, deck, 36],
    ["of a conical scan", { halfAngle: 5, axis: [-1, 0, Math.sqrt(3)], scan: { about: UP } }, WALL, 10],
  ])("%s", async (_, cone, object, expectedDeg) => {
    const [{ clearanceDeg, enters }] = await clearances({ axis: UP, ...cone }, [object]);
    expect(clearanceDeg).toBeCloseTo(expectedDeg, 4);
    expect(enters).toBe(expectedDeg < 0);
  });

  test("is absent out of range and for an exempt object, and a touch does not enter", async () => {
    expect(await clearances({ axis: UP, halfAngle: 30, range: 0.99 }, [roof])).toEqual([]);
    expect(await clearances({ axis: UP, halfAngle: 90, except: "roof" }, [roof, deck])).toMatchObject([
      { object: "deck", enters: false },
    ]);
  });

  test("matches a dense sampling of random triangles, ranges and scans", () => {
    const random = randoms(6);
    const vector = () => [random(), random(), random()];
    const STEPS = 30;
    for (let trial = 0; trial < 90; trial++) {
      const triangles = [0, 1, 2].map(() => {
        const center = scaled(unit(vector()), 2);
        return [0, 1, 2].map(() => plus(center, scaled(vector(), trial % 2 ? 0.7 : 0.2)));
      });
      const [axis, about, fromDeg] = [unit(vector()), unit(vector()), 180 * random()];
      const scan = trial % 3 === 0 ? { about, fromDeg, toDeg: fromDeg + 181 + 179 * random() } : undefined;
      const rangeM = trial % 3 === 1 ? 2 : undefined;
      const axes = scan
        ? Array.from({ length: 181 }, (_, i) => rotated(axis, about, fromDeg + ((scan.toDeg - fromDeg) * i) / 180))
        : [axis];
      const angleDeg = (point) => {
        const toward = unit(point);
        return DEG * Math.acos(Math.min(1, Math.max(...axes.map((each) => dot(each, toward)))));
      };
      let sampledDeg = Infinity;
      for (const [a, b, c] of triangles) {
        for (let i = 0; i <= STEPS; i++) {
          for (let j = 0; i + j <= STEPS; j++) {
            const point = plus(a, plus(scaled(minus(b, a), i / STEPS), scaled(minus(c, a), j / STEPS)));
            if (norm(point) <= (rangeM ?? Infinity)) sampledDeg = Math.min(sampledDeg, angleDeg(point));
          }
        }
      }
      const keepOut = [{ apex: [0, 0, 0], axis, halfAngleDeg: 0, rangeM, scan, except: [] }];
      const objects = [{ name: "mesh", mesh: meshOf(triangles) }];
      const [found] = clearancesOf({ objects, transmitters: [{ name: "tx", keepOut }], receivers: [] });
      // No sample is nearer, and the point that is given is in range and as near as is claimed.
      expect(found?.clearanceDeg ?? Infinity).toBeLessThanOrEqual(sampledDeg + 1e-6);
      if (!found) continue;
      expect(norm(found.point)).toBeLessThan((rangeM ?? Infinity) + 1e-9);
      expect(Math.abs(angleDeg(found.point) - found.clearanceDeg)).toBeLessThan(scan ? 1 : 1e-5);
      if (!rangeM) expect(found.clearanceDeg).toBeGreaterThan(sampledDeg - 2);
    }
  });
});

test("run and rfc name the object, the antenna and the depth, about the boresight", async () => {
  const cones = [{ halfAngle: 40 }, { name: "earth", halfAngle: "47.5 deg" }];
  const scene = sceneOf(cones, [WALL], { type: "isotropic", boresight: [0, 0, 2] });
  for (const { warnings } of [await run(scene), await rfc(scene)]) {
    expect(warnings.filter(({ code }) => code === "keep-out").map(({ message }) => message)).toEqual([
      'Object "wall" enters keep-out cone "earth" of "eye" by 2.5°, at [1, 0, 1] m.',
    ]);
  }
});

test.each([
  [{ halfAngle: 10 }, "receivers.eye.keepOut: needs an axis"],
  [{ axis: UP, halfAngle: 180 }, "keepOut.halfAngle: must be above 0° and below 180°"],
  [{ axis: UP, halfangle: 10 }, 'did you mean "halfAngle"'],
  [{ axis: UP, halfAngle: 10, except: "wal" }, 'unknown object "wal"; did you mean "wall"'],
  [{ axis: UP, halfAngle: 10, scan: { about: [0, 0, -3] } }, "about its own axis"],
  [{ axis: UP, halfAngle: 10, scan: { about: [0, 1, 0], to: 49 } }, "needs both from and to"],
  [{ axis: UP, halfAngle: 10, scan: { about: [0, 1, 0], from: 49, to: -49 } }, "from a lower angle to a higher"],
  [{ axis: UP, halfAngle: 10, range: 1, scan: { about: [0, 1, 0] } }, "has range and scan"],
  [[0, 1].map(() => ({ name: "a", axis: UP, halfAngle: 10 })), '"a" is used twice'],
])("a faulty cone is refused: %j", async (keepOut, message) => {
  await expect(clearances(keepOut, [WALL])).rejects.toThrow(message);
});
