import { describe, expect, it } from "vitest";
import { add, along, cross, dot, scale, unit } from "../src/math/vector.ts";
import { assemble } from "../src/mesh/assemble.ts";
import { partOf } from "../src/mesh/part.ts";
import { cylinderMesh } from "../src/model/shapes/cylinder.ts";
import { sphereMesh } from "../src/model/shapes/sphere.ts";
import { attenuationOf } from "../src/solvers/rays/creeping/attenuation.ts";
import { chirpWeights } from "../src/solvers/rays/creeping/chirp.ts";
import { BARE_EDGE } from "../src/solvers/rays/creeping/touched.ts";
import { QueryContext } from "../src/solvers/rays/visibility/context.ts";
import { MATRIX_STRIDE } from "../src/solvers/sums.ts";
import { cylinderField, sphereField } from "./exact-series.ts";
import {
  creeping,
  dipole,
  expectBothDb,
  expectDb,
  fieldOf,
  polarizationsOf,
  probe,
  slow,
  total,
} from "./higher-orders.ts";
import { contextOf, meshOf, quad } from "./support.ts";

const RADIUS_M = 0.3;
const FAR_M = 2000;
const SLANT = [Math.SQRT1_2, Math.SQRT1_2, 0];
/** At 1.5 radii, where the shadow reaches to 41.8°. */
const behind = (deg) => [0.45 * Math.sin((deg * Math.PI) / 180), 0, 0.45 * Math.cos((deg * Math.PI) / 180)];
const tube = (facets) => contextOf(cylinderMesh({ fromM: [0, -5, 0], toM: [0, 5, 0], radiusM: RADIUS_M, facets }));
const ball = (facets) => sphereMesh({ centerM: [0, 0, 0], radiusM: RADIUS_M, facets });

describe("the parts", () => {
  it.each([
    [0, 0],
    [3, 0],
    [-40, 25],
    [7, -0.01],
    [30, -60],
  ])("integrates a phase of slope %d and curve %d", (slopeRad, curveRad) => {
    const dense = [0, 0, 0, 0];
    for (let x = 0.5e-5; x < 1; x += 1e-5) {
      const phaseRad = slopeRad * x + curveRad * x * x;
      for (const [i, weight] of [1 - x, x].entries()) {
        dense[2 * i] += 1e-5 * weight * Math.cos(phaseRad);
        dense[2 * i + 1] -= 1e-5 * weight * Math.sin(phaseRad);
      }
    }
    for (const [i, part] of chirpWeights(slopeRad, curveRad).flat().entries()) expect(part).toBeCloseTo(dense[i], 6);
  });

  it.each([1, 3, 8])("passes 1/(n + 1) over n = %d evenly spaced absorbing edges at grazing", (count) => {
    // A face at no angle to the leg mirrors; one at an endless angle mirrors nothing.
    const flank = [{ ...BARE_EDGE, atM: 0, angleRad: 1e9 }];
    const crests = Array.from({ length: count }, (_, i) => ({
      bends: [{ ...BARE_EDGE, atM: i + 1, angleRad: 1e-9 }],
      before: flank,
      after: flank,
      entryRad: 0,
      exitRad: 0,
    }));
    const [soft, , , hard] = attenuationOf({ lengthM: count + 1, crests }, 100);
    for (const value of [soft, hard]) expectDb(Math.hypot(...value), 1 / (count + 1), 0.02);
  });
});

describe("creeping waves", () => {
  const radians = (deg) => (deg * Math.PI) / 180;
  const onSphere = (deg) => ({
    soft: sphereField(52, 78, radians(deg), Math.PI / 2),
    hard: sphereField(52, 78, radians(deg), 0),
  });
  /** The field of a plane wave behind a body, by the angle. */
  function fieldsBehind(context, ka, sum = fieldOf) {
    const tx = dipole(context, [0, 0, -FAR_M], SLANT);
    return (deg) => polarizationsOf(sum(context, tx, probe(context, behind(deg)), ka / RADIUS_M).map((x) => FAR_M * x));
  }
  const creepingAlone = (...link) => {
    const { strongest, coherent } = creeping(...link);
    expect(strongest[0][0].path.kind).toBe("C");
    return coherent;
  };

  it("match the exact cylinder, and settle as its facets get finer", () => {
    const [coarse, fine] = [60, 240].map((facets) => fieldsBehind(tube(facets), 52, creepingAlone));
    for (const deg of [25, ...slow(10)]) {
      const field = fine(deg);
      expectBothDb(field, cylinderField(52, 78, radians(deg)), 1);
      expectBothDb(coarse(deg), field, 0.2);
    }
  });

  it.each([[52, 0.2], ...slow([15, 0.7], [150, 0.2])])(
    "take over from the edges at the shadow boundary, alike for 60 facets and 240, at ka = %d",
    (ka, limitDb) => {
      const [coarse, fine] = [60, 240].map((facets) => fieldsBehind(tube(facets), ka));
      for (const deg of [41, ...slow(34, 38, 42, 43, 46)]) {
        const field = coarse(deg);
        expectBothDb(field, cylinderField(ka, 1.5 * ka, radians(deg)), limitDb);
        expectBothDb(field, fine(deg), 0.2);
      }
    },
  );

  it.each([0.05, 0.3])("match the exact cylinder with a surface impedance of %d", (impedance) => {
    const material = { type: "absorber", reflectionLossDb: 20 * Math.log10((1 + impedance) / (1 - impedance)) };
    const mesh = cylinderMesh({ fromM: [0, -5, 0], toM: [0, 5, 0], radiusM: RADIUS_M, facets: 60 });
    const fieldAt = fieldsBehind(
      new QueryContext(assemble([{ part: partOf(mesh), object: 0, material }])),
      52,
      creepingAlone,
    );
    expectBothDb(fieldAt(25), cylinderField(52, 78, radians(25), impedance), 1);
  });

  it("reflect in a deck as the image of the source does", () => {
    const mesh = cylinderMesh({ fromM: [0, -5, 0], toM: [0, 5, 0], radiusM: RADIUS_M, facets: 60 });
    // The deck ends under the tube, so that only the source has an image.
    const deck = meshOf(quad([-0.5, -5, -3], [-0.5, 5, -3], [-0.5, 5, -0.4], [-0.5, -5, -0.4]));
    const fieldOfSource = (context, xM) =>
      creeping(context, dipole(context, [xM, 0, -1.5], [0, 1, 0], 2), probe(context, [0.1, 0, 0.6]), 172);
    const reflected = fieldOfSource(contextOf(mesh, deck), -0.2).strongest[0].find(({ path }) => path.kind === "RC");
    const [imaged] = fieldOfSource(contextOf(mesh), -0.8).strongest[0].filter(
      ({ path }) => path.points[0][0] * reflected.path.points[1][0] > 0,
    );
    expect(reflected.path.lengthM).toBeCloseTo(imaged.path.lengthM, 3);
    expectDb(reflected.amplitudePerM, imaged.amplitudePerM, 0.1);
  });

  it("match Mie's series across a sphere's shadow boundary", () => {
    const fieldAt = fieldsBehind(contextOf(ball(1280)), 52);
    for (const deg of [41, 43, ...slow(39, 45)]) expectBothDb(fieldAt(deg), onSphere(deg), 1);
  });

  it.runIf(process.env.BAFFLETRACE_SLOW)("match Mie's series behind a sphere, on the caustic too", () => {
    const fieldAt = fieldsBehind(contextOf(ball(2000)), 52, (...link) => creeping(...link).coherent);
    for (const deg of [0, 20]) expectBothDb(fieldAt(deg), onSphere(deg), 1.5);
  });
});

describe("a sheet arc", () => {
  it.each([["convex", -1, 1.575e9], ...slow(["concave", 1, 8.2e9])])(
    "gives one level with 60 facets and 240, from its %s side",
    { timeout: 120_000 },
    (_, side, frequencyHz) => {
      const [fromM, toM] = [-0.45, 0.45].map((zM) => [-0.8 * side, 0, zM]);
      const [coarse, fine] = [60, 240].map((facets) => {
        const arc = { angleDeg: 120, toward: [side, 0, 0] };
        const context = contextOf(cylinderMesh({ fromM, toM, radiusM: 0.8, facets, arc }));
        const tx = dipole(context, [-0.68, 0.1, 0.1], unit([0, 1, 1]));
        return total(context, tx, probe(context, [0.9, 0.2, -0.3]), (2 * Math.PI * frequencyHz) / 299_792_458);
      });
      expectDb(coarse, fine, 0.2);
    },
  );

  // A known fault, listed in docs/limits.md.
  it.fails("settles from 15 facets on where the source grazes its far edge", () => {
    const [coarse, fine] = [15, 60].map((facets) => {
      const arc = { angleDeg: 120, toward: [-1, 0, 0] };
      const context = contextOf(
        cylinderMesh({ fromM: [0.8, 0, -0.45], toM: [0.8, 0, 0.45], radiusM: 0.8, facets, arc }),
      );
      return total(context, dipole(context, [-0.68, 0.1, 0.1], [0, 1, 0]), probe(context, [0.9, 0.2, -0.3]), 33);
    });
    expectDb(coarse, fine, 0.2);
  });
});

describe("a roof", () => {
  /** A long sheet through some (x, z), between antennas at (∓2, −0.2) that see its corners at x = ∓0.5. */
  function linkOver(section, axis) {
    const strips = section.slice(1).map(([x, z], i) => {
      const [lastX, lastZ] = section[i];
      return quad([lastX, -9, lastZ], [x, -9, z], [x, 9, z], [lastX, 9, lastZ]);
    });
    const context = contextOf(meshOf(strips.flat()));
    return [context, dipole(context, [-2, 0, -0.2], axis), probe(context, [2, 0, -0.2]), 100];
  }

  it.each([[[0, 1, 0]], [[0, 0, 1]]])("keeps its level when a far corner makes it a curve, for E along %j", (axis) => {
    const section = [
      [-30, -7],
      [-0.5, 0],
      [0.5, 0],
      [30, -7],
    ];
    const [roof, curve] = [section, [...section, [40, -11]]].map((corners) => total(...linkOver(corners, axis)));
    expectDb(curve, roof, 0.5);
  });

  it.each([[[0, 1, 0]], [[0, 0, 1]]])("has no step as its bends pass 15° or 30°, for E along %j", (axis) => {
    // Four corners 20 cm apart, each with the same bend.
    const levelAt = (bendDeg) => {
      const bendRad = (bendDeg * Math.PI) / 180;
      const near = [0.1 + 0.2 * Math.cos(bendRad), 0.5 - 0.2 * Math.sin(bendRad)];
      const half = [[0.1, 0.5], near, [near[0] + 9 * Math.cos(2 * bendRad), near[1] - 9 * Math.sin(2 * bendRad)]];
      return total(...linkOver([...half.map(([x, z]) => [-x, z]).reverse(), ...half], axis));
    };
    for (const bendDeg of [15, 30]) {
      // The level falls steeply with the bends, so its fall across the threshold is compared with that just before.
      const [before, under, over] = [-0.1, -0.01, 0.08].map((deg) => levelAt(bendDeg + deg));
      expectDb(over / under, under / before, 0.02);
    }
  });
});

describe("invariants", () => {
  const ends = [
    [[0.1, 0.05, -0.7], unit([1, 2, 0])],
    [[0.02, -0.13, 0.5], unit([1, -1, 1])],
  ];
  const coupling = (context, [tx, rx], ...wavenumbersPerM) =>
    creeping(context, dipole(context, ...tx), dipole(context, ...rx), ...wavenumbersPerM).coherent;
  const expectSame = (a, b, share) =>
    expect(Math.hypot(a[0] - b[0], a[1] - b[1])).toBeLessThan(share * Math.hypot(...a));
  const context = contextOf(ball(500));

  it("is reciprocal", () => expectSame(coupling(context, ends, 90), coupling(context, ends.toReversed(), 90), 1e-12));

  it("gives a frequency the same result in any band", () => {
    expect(coupling(context, ends, 20, 90, 5000).slice(MATRIX_STRIDE, 2 * MATRIX_STRIDE)).toEqual(
      coupling(context, ends, 90),
    );
  });

  it("does not change under a rigid motion", () => {
    const axis = unit([1, 2, 3]);
    const turn = (v) =>
      along(along(scale(v, Math.cos(1)), cross(axis, v), Math.sin(1)), axis, dot(axis, v) * (1 - Math.cos(1)));
    const move = (point) => add(turn(point), [30, -20, 5]);
    const { positions, indices } = ball(500);
    const moved = positions.map((_, i) => move([...positions.subarray(i - (i % 3), i - (i % 3) + 3)])[i % 3]);
    const movedEnds = ends.map(([point, direction]) => [move(point), turn(direction)]);
    expectSame(coupling(context, ends, 90), coupling(contextOf({ positions: moved, indices }), movedEnds, 90), 1e-3);
  });

  it("does not change when each triangle is cut in three", () => {
    const { positions, indices } = ball(500);
    const corner = (i) => [...positions.subarray(3 * indices[i], 3 * indices[i] + 3)];
    const triangles = Array.from({ length: indices.length / 3 }, (_, t) => {
      const corners = [0, 1, 2].map((i) => corner(3 * t + i));
      return corners.map((a, i) => [a, corners[(i + 1) % 3], scale(corners.reduce(add), 1 / 3)]);
    });
    expectSame(coupling(context, ends, 90), coupling(contextOf(meshOf(triangles.flat())), ends, 90), 1e-3);
  });
});
