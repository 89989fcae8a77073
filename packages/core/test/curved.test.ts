// Reflection in smooth surfaces with their default facets, against optics and the exact series.
import { describe, expect, test } from "vitest";
import { reflectionOf } from "../src/em/reflection.ts";
import { magnitude } from "../src/math/complex.ts";
import { add, cross, scale, unit } from "../src/math/vector.ts";
import { cylinderMesh, plateMesh, sphereMesh, wallMesh } from "../src/model/shapes/index.ts";
import { sumFirstOrder } from "../src/solvers/rays/first-order.ts";
import {
  amplitudeOf,
  antennaAt,
  directField,
  endsAbout,
  errorDb,
  errorOf,
  knifeEdgeField,
  minus,
  opticalField,
  revolved,
  sizeOf,
  wavenumberAt,
  worldOf,
} from "./curved-support.ts";
import { cylinderField, sphereField } from "./exact-series.ts";
import { randoms, sumOf } from "./support.ts";

const Z = [0, 0, 1];
const SLANT = [1, 2, 3];
const radial = (turnRad) => [Math.cos(turnRad), Math.sin(turnRad), 0];
const tube = (radiusM, more = {}) => cylinderMesh({ fromM: [0, 0, -3], toM: [0, 0, 3], radiusM, ...more });
const ball = (radiusM) => sphereMesh({ centerM: [0, 0, 0], radiusM });
const steps = (from, to, count) => Array.from({ length: count }, (_, i) => from + ((to - from) * i) / (count - 1));

/** The field at `to` of a dipole at `from`, less the direct ray. */
function echoOf(context, from, axis, to, k, solver = { diffractions: 1 }) {
  const ends = [antennaAt(context, from, axis, solver.depth), antennaAt(context, to, null, solver.depth)];
  return minus(amplitudeOf(context, ...ends, k, solver), directField(from, axis, to, k));
}

describe("the reflected field is that of optics, in size, phase and polarisation", () => {
  // Each gives a point, its normal, the tangent in the plane of incidence, and the curvatures along and across that.
  const BODIES = [
    ["round a cylinder", tube(0.3), (u) => [scale(u, 0.3), u, cross(Z, u), [1 / 0.3, 0]]],
    ["along a wide cylinder", tube(1), (u) => [u, u, Z, [0, 1]]],
    [
      "on a sphere",
      ball(0.3),
      (u) => {
        const normal = unit(add(u, [0, 0, u[0]]));
        return [scale(normal, 0.3), normal, cross(Z, u), [1 / 0.3, 1 / 0.3]];
      },
    ],
    [
      "on a cone",
      revolved(
        [
          [0, 3],
          [1.2, -3],
        ],
        60,
      ),
      (u) => {
        const normal = unit(add(u, [0, 0, 0.2]));
        return [scale(u, 0.6), normal, cross(Z, u), [Math.hypot(normal[0], normal[1]) / 0.6, 0]];
      },
    ],
  ];
  test.each(BODIES)("%s", (_, mesh, placeAt) => {
    const context = worldOf(mesh);
    const random = randoms(5);
    for (const incidenceRad of [0.05, 0.4, 0.8]) {
      const [point, normal, tangent, curvatures] = placeAt(radial(3 * random()));
      const [from, to] = endsAbout(point, normal, tangent, incidenceRad, [1.5, 2.2]);
      const axis = add(SLANT, [random(), random(), random()]);
      for (const k of [54, 183, 669].map(wavenumberAt)) {
        const expected = opticalField(from, axis, point, to, curvatures, k);
        expect(errorOf(echoOf(context, from, axis, to, k), expected)).toBeLessThan(0.04);
      }
    }
  });

  test.each([
    ["before", [0.3, 0.4]],
    ["past", [1.5, 2.2]],
  ])("in a trough, %s its focus", (_, rangesM) => {
    const context = worldOf(tube(1, { arc: { angleDeg: 90, toward: [1, 0, 0] } }));
    const point = radial(0.03);
    const [from, to] = endsAbout(point, scale(point, -1), Z, 0.3, rangesM);
    const k = wavenumberAt(669);
    const expected = opticalField(from, SLANT, point, to, [0, -1], k);
    expect(errorOf(echoOf(context, from, SLANT, to, k), expected)).toBeLessThan(0.04);
  });

  test("off a coated tank, in each polarisation", () => {
    const material = {
      type: "layer",
      thicknessM: 3e-4,
      permittivity: 4,
      lossTangent: 0.3,
      conductivitySPerM: 0,
      permeability: 1,
      magneticLossTangent: 0,
    };
    const context = worldOf({ mesh: tube(0.3), material });
    const [point, k] = [scale(radial(1), 0.3), wavenumberAt(183)];
    const [from, to] = endsAbout(point, radial(1), cross(Z, radial(1)), 0.8, [1.5, 2.2]);
    const { soft, hard } = reflectionOf(material, Math.cos(0.8), k);
    expect(Math.abs(magnitude(soft) / magnitude(hard) - 1)).toBeGreaterThan(0.1);
    for (const [axis, [re, im], sign] of [
      [Z, soft, -1],
      [radial(1), hard, 1],
    ]) {
      const bare = opticalField(from, axis, point, to, [1 / 0.3, 0], k);
      const expected = bare.map((part, i) => sign * (re * part + (i % 2 ? im * bare[i - 1] : -im * bare[i + 1])));
      expect(errorOf(echoOf(context, from, axis, to, k), expected)).toBeLessThan(0.02);
    }
  });
});

describe("the whole field is that of the exact series", () => {
  // A plane wave along +z, from a dipole so far off that its wave is flat.
  const FAR_M = 3e4;
  const fieldAt = (context, axis, point, k) => {
    const [tx, rx] = [antennaAt(context, [0, 0, -FAR_M], axis), antennaAt(context, point)];
    return (sizeOf(amplitudeOf(context, tx, rx, k, { diffractions: 1 })) * FAR_M) / Math.sqrt(1.5);
  };
  const ANGLES_RAD = [1.9, 2.3, 2.7, 3.1];

  test.each([180, 1000])("before a cylinder at ka = %d", (ka) => {
    const context = worldOf(cylinderMesh({ fromM: [0, -40, 0], toM: [0, 40, 0], radiusM: 1 }));
    for (const angleRad of ANGLES_RAD) {
      const point = [1.5 * Math.sin(angleRad), 0, 1.5 * Math.cos(angleRad)];
      const { soft, hard } = cylinderField(ka, 1.5 * ka, angleRad);
      expect(Math.abs(fieldAt(context, [0, 1, 0], point, ka) - soft)).toBeLessThan(0.02);
      expect(Math.abs(fieldAt(context, [1, 0, 0], point, ka) - hard)).toBeLessThan(0.02);
    }
  });

  test.each([180, 1000])("before a sphere at ka = %d", (ka) => {
    const context = worldOf(ball(1));
    for (const angleRad of ANGLES_RAD) {
      const point = scale(add(scale(radial(0.7), Math.sin(angleRad)), [0, 0, Math.cos(angleRad)]), 1.5);
      const expected = sphereField(ka, 1.5 * ka, angleRad, 0.7);
      expect(Math.abs(fieldAt(context, [1, 0, 0], point, ka) - expected)).toBeLessThan(0.02);
    }
  });
});

describe("with other things in the path", () => {
  const k = wavenumberAt(669);
  const point = [0, -0.3, 0];
  const [from, to] = [
    [-1, -1.3, 0],
    [1.2, -1.5, 0],
  ];
  const deck = plateMesh([
    [-9, -9, -0.4],
    [9, -9, -0.4],
    [9, 9, -0.4],
    [-9, 9, -0.4],
  ]);
  const imageOf = ([x, y, z]) => [x, y, -0.8 - z];
  /** Across the source's ray to the tank, half way along it. */
  const screenTo = (topM) =>
    wallMesh({
      pathM: [
        [-0.8, -0.5, -3],
        [-0.2, -1.1, -3],
      ],
      heightM: 3 + topM,
      up: Z,
    });

  /** The sum of the first-order paths of one kind that touch the tank, which is the first object. */
  function pathsOf(context, kinds, ends = [from, to], depth = 3) {
    const sum = new Array(6).fill(0);
    const watch = ({ kind, objects }, _, matrix) => {
      if (kinds.includes(kind) && objects[kind.lastIndexOf("R")] === 0) for (const i of sum.keys()) sum[i] += matrix[i];
    };
    const [tx, rx] = [antennaAt(context, ends[0], Z, depth), antennaAt(context, ends[1], null, depth)];
    sumOf((search) => sumFirstOrder({ ...search, watch }), context, tx, rx, [k], { depth });
    return sum;
  }

  test("a deck adds the ray from the source's image", () => {
    const high = [to[0], to[1], 1.5];
    const met = [0, -0.3, -0.8 + 2.3 / 2.2];
    const expected = opticalField(imageOf(from), Z, met, high, [0, 0], k);
    // Optics for a ray at β to the axis: the spreading in the cross-section, where the incidence is 45°.
    const [beforeM, afterM] = [Math.SQRT2, 1.2 * Math.SQRT2];
    const spread = Math.sqrt(1 + (2 * beforeM * afterM) / ((beforeM + afterM) * 0.3 * Math.SQRT1_2));
    const actual = pathsOf(worldOf(tube(0.3), deck), ["RR"], [from, high]);
    expect(errorOf(actual, scale6(expected, 1 / spread))).toBeLessThan(0.02);
  });

  // Along its axis the tank is a flat mirror, so a level edge takes Fresnel's factor from the ray.
  const [d1M, d2M] = [Math.SQRT1_2, Math.SQRT1_2 + 1.2 * Math.SQRT2];
  const zoneM = Math.sqrt(((Math.PI / k) * d1M * d2M) / (d1M + d2M));
  test.each([-2, -0.3, 0, 0.3, 2, 8])("a baffle's top takes the knife edge's loss at v = %d", (v) => {
    const clear = opticalField(from, Z, point, to, [1 / 0.3, 0], k);
    const actual = pathsOf(worldOf(tube(0.3), screenTo(v * zoneM)), ["R", "DR"]);
    expect(Math.abs(errorDb(actual, scale6(clear, magnitude(knifeEdgeField(v)))))).toBeLessThan(0.5);
  });

  test("an edge's wave reaches the tank by way of a deck as the edge's image does", () => {
    const high = [to[0], to[1], 2];
    const hanging = wallMesh({
      pathM: [
        [-0.8, -0.5, -0.3],
        [-0.2, -1.1, -0.3],
      ],
      heightM: 5,
      up: Z,
    });
    const mirrored = wallMesh({
      pathM: [
        [-0.8, -0.5, -5.5],
        [-0.2, -1.1, -5.5],
      ],
      heightM: 5,
      up: Z,
    });
    const source = [from[0], from[1], 0.4];
    const actual = pathsOf(worldOf(tube(0.3), deck, hanging), ["DRR"], [source, high]);
    const expected = pathsOf(worldOf(tube(0.3), mirrored), ["DR"], [imageOf(source), high]);
    expect(errorOf(actual, expected)).toBeLessThan(0.1);
  });

  test("a link is reciprocal", () => {
    const context = worldOf(tube(0.3), deck, screenTo(0.01));
    const ends = [antennaAt(context, from, SLANT, 3), antennaAt(context, to, [3, -1, 1], 3)];
    const [there, back] = [ends, ends.toReversed()].map((pair) =>
      amplitudeOf(context, ...pair, wavenumberAt(30), { depth: 3, diffractions: 1 }),
    );
    expect(errorOf(there, back)).toBeLessThan(1e-6);
  });

  test("a frequency's digits do not depend on the others in the run", () => {
    const context = worldOf(tube(0.3), screenTo(0.01));
    const ends = [antennaAt(context, from, SLANT, 2), antennaAt(context, to, Z, 2)];
    const band = [20, 8, 200].map(wavenumberAt);
    const [alone, together] = [band.slice(0, 1), band].map((ks) =>
      sumOf(sumFirstOrder, context, ...ends, ks, { depth: 2 }),
    );
    expect([...together.coherent.slice(0, 2), together.power[0]]).toEqual([
      ...alone.coherent.slice(0, 2),
      alone.power[0],
    ]);
  });
});

const scale6 = (field, factor) => field.map((part) => part * factor);

describe("the level has no step", () => {
  const [from, to] = [
    [-0.3, -1.3, 0],
    [0.5, -1.3, 0],
  ];
  const short = (more) => cylinderMesh({ fromM: [0, 0, -0.5], toM: [0, 0, 0.5], radiusM: 0.3, ...more });
  /** The largest second difference of the size, over the largest size. A step shows in it whole, and a slope not at all. */
  function roughnessOf(fields) {
    const sizes = fields.map(sizeOf);
    return (
      Math.max(...sizes.slice(2).map((size, i) => Math.abs(size - 2 * sizes[i + 1] + sizes[i]))) / Math.max(...sizes)
    );
  }

  test("as the frequency passes the hand-over", () => {
    // The dipole has its nulls toward the ends, whose waves would ripple the level.
    const context = worldOf(tube(0.3));
    expect(roughnessOf(steps(3, 20, 70).map((GHz) => echoOf(context, from, Z, to, wavenumberAt(GHz))))).toBeLessThan(
      0.02,
    );
  });

  test("as the specular point leaves the end of a tank", () => {
    const context = worldOf(short());
    const at = (zM) => echoOf(context, [from[0], from[1], zM], SLANT, [to[0], to[1], zM], wavenumberAt(300));
    expect(roughnessOf(steps(0.49, 0.58, 70).map(at))).toBeLessThan(0.02);
  });

  test("as the bends pass the crease angle", () => {
    const at = (bendDeg) => {
      const context = worldOf(short({ facets: 7, arc: { angleDeg: 7 * bendDeg, toward: [0, -1, 0] } }));
      return echoOf(context, from, SLANT, to, wavenumberAt(30));
    };
    expect(roughnessOf(steps(14, 31, 140).map(at))).toBeLessThan(0.02);
  });
});

test("real facets flash as a flat mirror does", () => {
  const context = worldOf({ mesh: tube(3, { facets: 5, arc: { angleDeg: 50, toward: [1, 0, 0] } }), smooth: false });
  const point = [3 * Math.cos(Math.PI / 36), 0, 0];
  const [from, to] = endsAbout(point, [1, 0, 0], Z, 0.3, [0.3, 0.4]);
  const k = wavenumberAt(669);
  expect(errorOf(echoOf(context, from, SLANT, to, k), opticalField(from, SLANT, point, to, [0, 0], k))).toBeLessThan(
    0.04,
  );
});
