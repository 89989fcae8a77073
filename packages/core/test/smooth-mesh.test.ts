// Which facets stand for a smooth surface, and how near the fitted surface comes to the true one.
import { describe, expect, test } from "vitest";
import { patchOf, trianglesOf } from "../src/mesh/smooth/patch.ts";
import { SurfacePoint } from "../src/mesh/smooth/surface-point.ts";
import { cylinderMesh, sphereMesh, wallMesh } from "../src/model/shapes/index.ts";
import { revolved, worldOf } from "./curved-support.ts";
import { randoms } from "./support.ts";

const { hypot, sin, cos, PI } = Math;
const tube = (more = {}) => cylinderMesh({ fromM: [0, 0, -0.5], toM: [0, 0, 0.5], radiusM: 0.3, ...more });
const smoothFacets = (object) => worldOf(object).world.curves.sagsM.filter((sagM) => sagM > 1e-9).length;

/** A wall of panels, each `[width, turn from the last in degrees]`. */
function wallOf(panels) {
  let headingRad = 0;
  const pathM = [[0, 0, 0]];
  for (const [widthM, turnDeg] of panels) {
    headingRad += (turnDeg * PI) / 180;
    const [x, y] = pathM.at(-1);
    pathM.push([x + widthM * cos(headingRad), y + widthM * sin(headingRad), 0]);
  }
  return wallMesh({ pathM, heightM: 1, up: [0, 0, 1] });
}
const repeated = (count, panelAt) => Array.from({ length: count }, (_, i) => panelAt(i));

describe("facets are real", () => {
  test.each([
    ["at one gentle bend", wallOf(repeated(2, () => [1, 10]))],
    ["at two", wallOf(repeated(3, () => [1, 10]))],
    ["at shallow chamfers", wallOf(repeated(7, (i) => [i % 2 ? 0.02 : 1, 10]))],
    ["on an octagonal prism", tube({ facets: 8 })],
    ["where the object says so", { mesh: tube(), smooth: false }],
  ])("%s", (_, object) => expect(smoothFacets(object)).toBe(0));

  test("on a corrugated sheet, but for its two ends", () =>
    expect(smoothFacets(wallOf(repeated(12, (i) => [0.1, i % 2 ? 10 : -10])))).toBe(2));

  test("on the two panels beside a fillet", () =>
    expect(smoothFacets(wallOf([[1, 0], ...repeated(8, () => [0.02, 10]), [1, 10]]))).toBe(8));
});

describe("the fitted surface", () => {
  const random = randoms(3);
  const moved = (mesh, move) => ({
    ...mesh,
    positions: Float64Array.from(
      repeated(mesh.positions.length / 3, (i) => move(...mesh.positions.subarray(3 * i, 3 * i + 3))).flat(),
    ),
  });
  const mitred = moved(tube({ open: "both" }), (x, y, z) => {
    const turnRad = Math.atan2(y, x) + 0.03 * random();
    return [0.3 * cos(turnRad), 0.3 * sin(turnRad), z * (1 + cos(turnRad) / 2)];
  });
  const dome = repeated(13, (i) => [0.3 * sin((i * PI) / 24), 0.5 + 0.3 * cos((i * PI) / 24)]);
  const offTube = (x, y) => hypot(x, y) - 0.3;

  // Each facet's own sag is 0.4 mm or more. 5 µm is λ/90 at 669 GHz.
  test.each([
    ["a cylinder", 5, tube(), offTube],
    ["an arc, to its ends", 5, tube({ arc: { angleDeg: 60, toward: [1, 0, 0] } }), offTube],
    ["a mitred pipe with uneven corners", 5, mitred, offTube],
    ["a sphere", 5, sphereMesh({ centerM: [0, 0, 0], radiusM: 0.3, facets: 500 }), (x, y, z) => hypot(x, y, z) - 0.3],
    [
      "a cone",
      5,
      revolved(
        [
          [0, 1],
          [0.8, -1],
        ],
        60,
      ),
      (x, y, z) => hypot(x, y) - 0.4 * (1 - z),
    ],
    [
      "a paraboloid",
      5,
      revolved(
        repeated(7, (i) => [i / 24, (i / 24) ** 2]),
        24,
      ),
      (x, y, z) => z - x * x - y * y,
    ],
    ["a domed tank", 5, revolved([...dome, [0.3, -0.5]], 48), (x, y, z) => hypot(x, y, Math.max(0, z - 0.5)) - 0.3],
    [
      "a torus, which is no quadric,",
      50,
      revolved(
        repeated(49, (i) => [0.8 + 0.3 * cos((i * PI) / 24), 0.3 * sin((i * PI) / 24)]),
        60,
      ),
      (x, y, z) => hypot(hypot(x, y) - 0.8, z) - 0.3,
    ],
  ])("of %s is within %d µm", (_, limitUm, mesh, offM) => {
    const { world } = worldOf(mesh);
    const facets = [...world.curves.sagsM.keys()].filter((facet) => world.curves.sagsM[facet] > 0);
    expect(facets.length).toBeGreaterThanOrEqual(world.curves.sagsM.length - 2);
    for (const facet of facets.filter((_, i) => i % Math.ceil(facets.length / 97) === 0)) {
      const point = new SurfacePoint(patchOf(world, facet));
      expect(point.patch.weight).toBe(1);
      for (const [a, b, c] of trianglesOf(world, point.patch, [])) {
        point.place((a[0] + b[0] + c[0]) / 3, (a[1] + b[1] + c[1]) / 3);
        expect(1e6 * Math.abs(offM(...point.position))).toBeLessThan(limitUm);
      }
    }
  });
});
