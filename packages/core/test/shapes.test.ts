import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { cross, dot, norm, subtract, type Vec3, vectorAt } from "../src/math/vector.ts";
import { InputError } from "../src/model/errors.ts";
import type { TriangleMesh } from "../src/model/scene.ts";
import {
  boxMesh,
  cylinderMesh,
  placeDirection,
  placeMesh,
  plateMesh,
  sphereMesh,
  wallMesh,
} from "../src/model/shapes/index.ts";

const triangles = ({ positions, indices }: TriangleMesh): Vec3[][] =>
  Array.from({ length: indices.length / 3 }, (_, t) =>
    [0, 1, 2].map((k) => vectorAt(positions, 3 * indices[3 * t + k])),
  );

const area = (mesh: TriangleMesh): number =>
  triangles(mesh).reduce((sum, [a, b, c]) => sum + norm(cross(subtract(b, a), subtract(c, a))) / 2, 0);

/** Positive for a closed solid that is wound outward. */
const volume = (mesh: TriangleMesh): number =>
  triangles(mesh).reduce((sum, [a, b, c]) => sum + dot(a, cross(b, c)) / 6, 0);

/** Whether each edge is walked once in each direction. */
function isClosed({ indices }: TriangleMesh): boolean {
  const edges = Array.from(indices, (from, i) => [from, indices[i % 3 === 2 ? i - 2 : i + 1]]);
  const walked = new Set(edges.map(String));
  return walked.size === edges.length && edges.every(([from, to]) => walked.has(`${to},${from}`));
}

const vertices = ({ positions }: TriangleMesh): Vec3[] =>
  Array.from({ length: positions.length / 3 }, (_, i) => vectorAt(positions, 3 * i));

/** Points of the plane z = 0, from x, y, x, y... */
const onFloor = (...xy: number[]): Vec3[] =>
  Array.from({ length: xy.length / 2 }, (_, i) => [xy[2 * i], xy[2 * i + 1], 0]);

const near = (vector: Vec3) => vector.map((value) => expect.closeTo(value, 12));
const between = (min: number, max: number) => fc.double({ min, max, noNaN: true });
const angles = fc.tuple(between(-180, 180), between(-180, 180), between(-180, 180));
const SEEDED = { seed: 2, numRuns: 100 };

describe("a plate", () => {
  // A 3 × 2 rectangle less a 1 × 1 notch, starting where a fan of triangles would cover the notch.
  const notched = onFloor(0, 0, 3, 0, 3, 2, 2, 2, 2, 1, 1, 1, 1, 2, 0, 2);

  test("keeps a concave outline's area, at any attitude and wound either way", () => {
    fc.assert(
      fc.property(angles, fc.boolean(), (anglesDeg, reversed) => {
        const corners = vertices(
          placeMesh(plateMesh(notched), { rotation: { anglesDeg }, translationM: [1e4, -2e3, 5] }),
        );
        expect(area(plateMesh(reversed ? corners.reverse() : corners))).toBeCloseTo(5, 9);
      }),
      SEEDED,
    );
  });

  test("covers any star-shaped outline once", () => {
    fc.assert(
      fc.property(fc.array(between(0.2, 3), { minLength: 3, maxLength: 120, size: "max" }), (radii) => {
        const stepRad = (2 * Math.PI) / radii.length;
        const corners = radii.map((r, i): Vec3 => [7, r * Math.cos(i * stepRad), r * Math.sin(i * stepRad)]);
        const sectors = radii.map((r, i) => (r * radii[(i + 1) % radii.length] * Math.sin(stepRad)) / 2);
        expect(area(plateMesh(corners))).toBeCloseTo(
          sectors.reduce((a, b) => a + b),
          9,
        );
      }),
      SEEDED,
    );
  });

  test("takes repeated corners, corners along a side, and the rounding of typed digits", () => {
    expect(area(plateMesh(onFloor(0, 0, 1, 0, 1, 0, 2, 0, 2, 1, 0, 1, 0, 0)))).toBe(2);
    expect(area(plateMesh([...onFloor(0, 0, 1, 0, 1, 1), [0, 1, 1e-4]]))).toBeCloseTo(1, 6);
  });

  test.each<[string, Vec3[], RegExp]>([
    ["two corners", onFloor(0, 0, 1, 0, 0, 0), /3 different corners/],
    ["a line", onFloor(0, 0, 0.1, 0.3, 0.3, 0.9), /no area/],
    ["a fold", [...onFloor(0, 0, 1, 0, 1, 1), [0, 1, 0.01]], /not flat: corner \d is 0.01 m off/],
    ["a bow tie", onFloor(0, 0, 1, 0, 0, 1, 1, 1), /corner 2 to 3 crosses the side from corner 4 to 1/],
    ["a corner on a side", onFloor(0, 0, 2, 0, 2, 1, 1, 0, 0, 1), /touches itself: corner 4/],
  ])("refuses %s", (_, corners, cause) => {
    expect(() => plateMesh(corners)).toThrow(InputError);
    expect(() => plateMesh(corners)).toThrow(cause);
  });
});

describe("a box", () => {
  test("is closed and wound outward", () => {
    const mesh = boxMesh({ centerM: [1, 2, 3], sizeM: [2, 4, 5] });
    expect(isClosed(mesh)).toBe(true);
    expect(volume(mesh)).toBeCloseTo(40, 12);
    expect(vertices(mesh)).toEqual(
      expect.arrayContaining([
        [0, 0, 0.5],
        [2, 4, 5.5],
      ]),
    );
  });

  test("is one sheet with a side of zero, and is refused with two", () => {
    expect(area(boxMesh({ centerM: [0, 0, 0], sizeM: [2, 0, 3] }))).toBe(6);
    expect(() => boxMesh({ centerM: [0, 0, 0], sizeM: [2, 0, 0] })).toThrow(/two sides/);
  });
});

describe("a wall", () => {
  const bent = onFloor(0, 0, 2, 0, 2, 1);

  test("with no thickness is one sheet, as high as stated whatever the length of up", () => {
    const mesh = wallMesh({ pathM: bent, heightM: 0.5, up: [0, 0, -7] });
    expect(area(mesh)).toBe(1.5);
    expect(vertices(mesh)).toContainEqual([2, 1, -0.5]);
  });

  test("has half its thickness on each side, and a mitre at a bend", () => {
    const feet = vertices(wallMesh({ pathM: bent, heightM: 1, thicknessM: 0.5 })).filter(([, , z]) => z === 0);
    expect(feet).toEqual(onFloor(0, -0.25, 0, 0.25, 2.25, -0.25, 1.75, 0.25, 2.25, 1, 1.75, 1).map(near));
  });

  test("is closed, with the volume of its path × height × thickness, however it bends", () => {
    fc.assert(
      fc.property(
        fc.array(between(-2, 2), { minLength: 1, maxLength: 6 }),
        between(1e-4, 0.2),
        (turnsRad, thicknessM) => {
          const pathM: Vec3[] = [[0, 0, 0]];
          let headingRad = 0;
          for (const turnRad of turnsRad) {
            headingRad += turnRad;
            const [x, y] = pathM[pathM.length - 1];
            pathM.push([x + Math.cos(headingRad), y + Math.sin(headingRad), 0]);
          }
          const mesh = wallMesh({ pathM, heightM: 0.65, thicknessM });
          expect(isClosed(mesh)).toBe(true);
          expect(volume(mesh)).toBeCloseTo(turnsRad.length * 0.65 * thicknessM, 10);
        },
      ),
      SEEDED,
    );
  });

  test("that ends where it starts is a ring with no end faces", () => {
    const mesh = wallMesh({ pathM: onFloor(0, 0, 2, 0, 2, 2, 0, 2, 1e-16, 0), heightM: 1, thicknessM: 0.2 });
    expect(isClosed(mesh)).toBe(true);
    // Squares of side 2.2 and 1.8.
    expect(volume(mesh)).toBeCloseTo(1.6, 12);
    expect(area(mesh)).toBeCloseTo(8.8 + 7.2 + 2 * 1.6, 12);
  });

  test.each<[string, Vec3[], RegExp]>([
    ["one point", onFloor(1, 1, 1, 1), /2 different points/],
    [
      "a path that goes straight up",
      [
        [0, 0, 0],
        [0, 0, 1],
      ],
      /along the wall's up direction between points 1 and 2/,
    ],
    ["a path that turns straight back", onFloor(0, 0, 2, 0, 1, 0), /straight back, as it does at point 2/],
    ["a mitre longer than its segment", onFloor(0, 0, 2, 0, 2, 0.1), /too thick for its bends between points 2 and 3/],
  ])("refuses %s", (_, pathM, cause) => {
    expect(() => wallMesh({ pathM, heightM: 1, thicknessM: 0.5 })).toThrow(cause);
  });
});

describe("a placement", () => {
  const at = (point: Vec3): TriangleMesh => ({ positions: Float64Array.from(point), indices: new Uint32Array() });

  test("scales, then turns, then moves", () => {
    const mesh = placeMesh(at([1, 1, 1]), {
      scale: [2, 3, 4],
      rotation: { anglesDeg: [0, 0, 90] },
      translationM: [10, 20, 30],
    });
    expect(vertices(mesh)).toEqual([near([7, 22, 34])]);
  });

  test("turns about the fixed x, y and z axes in that order", () => {
    // (1, 2, 3) → (1, −3, 2) → (2, −3, −1) → (3, 2, −1)
    expect(vertices(placeMesh(at([1, 2, 3]), { rotation: { anglesDeg: [90, 90, 90] } }))).toEqual([near([3, 2, -1])]);
  });

  test("turns about a hinge, however short its axis, and a direction ignores where the hinge is", () => {
    const placement = { rotation: { axis: [0, 1e-9, 0], angleDeg: 90, aboutM: [1, 0, 0] }, scale: 2 } as const;
    expect(vertices(placeMesh(at([1, 5, 0]), placement))).toEqual([near([1, 10, -1])]);
    expect(placeDirection([0, 0, 1], placement)).toEqual(near([1, 0, 0]));
  });

  test("keeps a nanometre a kilometre from the origin", () => {
    const [[x]] = vertices(placeMesh(at([1e-9, 0, 0]), { translationM: [1000.1, 0, 0] }));
    expect(x).toBeCloseTo(1000.100000001, 11);
  });

  test("leaves a mirrored solid wound outward, and its source untouched", () => {
    const box = boxMesh({ centerM: [1, 0, 0], sizeM: [1, 2, 3] });
    expect(volume(placeMesh(box, { scale: [-2, 1, 1] }))).toBeCloseTo(12, 12);
    expect(volume(box)).toBeCloseTo(6, 12);
  });
});

describe("a cylinder", () => {
  // The axis is 7 long.
  const slanted = { fromM: [1, 2, 3], toM: [3, 5, 9], radiusM: 2 } as const;
  const upright = { fromM: [0, 0, 0], toM: [0, 0, 1], radiusM: 1 } as const;

  test("is a closed prism, wound outward, of 60 sides unless told", () => {
    const mesh = cylinderMesh({ ...slanted, facets: 6 });
    expect(isClosed(mesh)).toBe(true);
    expect(volume(mesh)).toBeCloseTo(7 * 6 * Math.sqrt(3), 9);
    expect(volume(cylinderMesh(slanted))).toBeCloseTo(7 * 120 * Math.sin(Math.PI / 30), 9);
  });

  test("leaves out the caps that are open", () => {
    const caps = (open?: "from" | "to" | "both") =>
      triangles(cylinderMesh({ ...upright, facets: 4, open }))
        .filter(([a, b, c]) => a[2] === b[2] && b[2] === c[2])
        .map(([a]) => a[2])
        .sort()
        .join("");
    expect([caps(), caps("from"), caps("to"), caps("both")]).toEqual(["00001111", "1111", "0000", ""]);
  });

  test("as an arc is a sheet centred on a direction", () => {
    const mesh = cylinderMesh({ ...upright, facets: 2, arc: { angleDeg: 180, toward: [0, 3, 5] } });
    expect(vertices(mesh).filter(([, , z]) => z === 0)).toEqual(onFloor(1, 0, 0, 1, -1, 0).map(near));
    expect(area(mesh)).toBeCloseTo(2 * Math.SQRT2, 12);
  });
});

describe("a sphere", () => {
  test("of 20 facets is the icosahedron", () => {
    expect(volume(sphereMesh({ centerM: [0, 0, 0], radiusM: 1, facets: 20 }))).toBeCloseTo(2.53615071, 7);
  });

  test.each([
    [21, 80],
    [undefined, 1280],
    [5000, 5120],
  ])("asked for %s facets has %d nearly equal ones, closed and with their corners on it", (facets, count) => {
    const mesh = sphereMesh({ centerM: [1, 2, 3], radiusM: 0.5, facets });
    const sidesM = triangles(mesh).map(([a, b]) => norm(subtract(a, b)));
    expect([sidesM.length, isClosed(mesh)]).toEqual([count, true]);
    expect(Math.max(...sidesM) / Math.min(...sidesM)).toBeLessThan(1.25);
    for (const vertex of vertices(mesh)) expect(norm(subtract(vertex, [1, 2, 3]))).toBeCloseTo(0.5, 12);
    expect(volume(mesh) / (Math.PI / 6)).toBeGreaterThan(1 - 12 / count);
  });
});
