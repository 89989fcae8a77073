import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { boxMesh, cylinderMesh } from "../src/index.ts";
import {
  ALUMINIUM,
  absorber,
  around,
  conductor,
  db,
  dipole,
  floor,
  layer,
  linkOf,
  linksOf,
  relativeError,
  sheet,
  wavenumber,
  wing,
} from "./material-support.ts";

const FOAM = absorber(20);
const TILE = layer(0.002, 9, { lossTangent: 0.2, permeability: 1.6, magneticLossTangent: 0.6 });

/** Rays alone: the rims of so large a floor are too far away to be on a shortest path. */
const RAYS = { method: "utd", depth: 1 };

describe("two rays", () => {
  // Both ends are 30 m up and 80 m apart, so the mirrored ray is 100 m long with a cosine of 0.6. For an impedance
  // of 9/11 that gives −14/41 and −2/13. A vertical dipole sends 0.8 of its field that way.
  test.each([
    ["horizontal", [0, 1, 0], -14 / 41],
    ["vertical", [0, 0, 1], (-2 / 13) * 0.8 ** 2],
  ])("over absorber add as by hand, for %s dipoles", async (_, axis, mirrored) => {
    const k = wavenumber(54e9);
    const { s21 } = await linkOf([floor(1e5, FOAM)], dipole([-40, 0, 30], axis), dipole([40, 0, 30], axis), 54e9, RAYS);
    const sum = (wave) => (1.5 / (2 * k)) * (wave(-80 * k) / 80 + (mirrored * wave(-100 * k)) / 100);
    expect(relativeError(s21, [sum(Math.cos), sum(Math.sin)])).toBeLessThan(1e-4);
  });

  test.each([400e6, 8.2e9, 54e9])("between antennas on an aluminium deck double the field at %d Hz", async (hz) => {
    const ends = [-1, 1].map((x) => dipole([x, 0, 1e-4], [0, 0, 1]));
    const { couplingDb, freeSpaceDb } = await linkOf([floor(1e5, ALUMINIUM)], ...ends, hz, RAYS);
    expect(Math.abs(couplingDb - freeSpaceDb - 6.02)).toBeLessThan(0.05);
  });

  test("meet absorber that lies on a deck, wherever it is in the list", async () => {
    const ends = [0.5, 1].map((z) => dipole([0, 0, z], [1, 0, 0]));
    for (const deck of [floor(2), floor(2, ALUMINIUM)]) {
      for (const objects of [
        [deck, floor(1, FOAM)],
        [floor(1, FOAM), deck],
      ]) {
        const { paths, freeSpaceDb } = await linkOf(objects, ...ends, 8.2e9, RAYS);
        expect(paths.find(({ kind }) => kind === "R").levelDb).toBeCloseTo(freeSpaceDb - 20 * Math.log10(3) - 20, 4);
      }
    }
  });
});

/** Maliuzhinets's far field for the wedge |φ| < Φ with a real Δ on both faces, which is 1/δ at δ from the shadow's edge. */
function impedanceWedge(halfRad, delta, fromRad, toRad) {
  const coshChi = (t) => (delta < 1 ? Math.cosh(Math.acos(delta) * t) : Math.cos(Math.acosh(delta) * t));
  /** ψ(z + χ)·ψ(z − χ) with cos χ = Δ. */
  const pair = (z) => {
    const past = Math.abs(z) - 2 * halfRad;
    if (past > 0) return (pair(past - 2 * halfRad) * (delta - Math.sin(past))) / (delta + Math.sin(past));
    let sum = 0;
    for (let t = 0.01; t < 40; t += 0.02) {
      sum +=
        (0.02 * (Math.cosh(z * t) * coshChi(t) - 1)) / (t * Math.cosh((Math.PI * t) / 2) * Math.sinh(2 * halfRad * t));
    }
    return Math.exp(-sum);
  };
  const psi = (angle) => pair(angle + halfRad) * pair(angle - halfRad);
  const nu = Math.PI / (2 * halfRad);
  const spectrum = (angle) =>
    ((psi(angle) / psi(fromRad)) * nu * Math.cos(nu * fromRad)) / (Math.sin(nu * angle) - Math.sin(nu * fromRad));
  return Math.abs(spectrum(toRad - Math.PI) - spectrum(toRad + Math.PI));
}

describe.each(["auto", "utd"])("%s", (method) => {
  test.each([360, 270, 220])("the shadow of a %d° wedge of absorber is near Maliuzhinets's", async (openDeg) => {
    const k = wavenumber(669e9);
    const errors = [];
    for (const lossDb of [3, 6, 20, 40]) {
      const impedance = (10 ** (lossDb / 20) - 1) / (10 ** (lossDb / 20) + 1);
      const objects = [...new Set([0, openDeg % 360])].map((deg) => wing(deg, absorber(lossDb)));
      for (let from = 5; from < openDeg - 180; from += 25) {
        for (let to = openDeg - 5; to > from + 184; to -= 20) {
          for (const soft of [true, false]) {
            const ends = [from, to].map((deg) => dipole(around(1, deg), soft ? [0, 0, 1] : around(1, deg + 90)));
            const { paths } = await linkOf(objects, ...ends, 669e9, { method, depth: 1 });
            const [half, ...angles] = [openDeg / 2, from - openDeg / 2, to - openDeg / 2].map(
              (deg) => (deg * Math.PI) / 180,
            );
            const exact = impedanceWedge(half, soft ? 1 / impedance : impedance, ...angles);
            errors.push(paths[0].levelDb - db([(1.5 / (2 * k)) * (exact / Math.sqrt(4 * Math.PI * k)), 0]));
          }
        }
      }
    }
    expect(Math.max(...errors.map(Math.abs))).toBeLessThan(2);
  });

  /** The relative change of s21 between receivers 0.2 µm to either side of a boundary, which a ray must cross. */
  async function stepAt(objects, tx, place, kind) {
    const [a, b] = await Promise.all(
      [-1e-5, 1e-5].map((offsetDeg) =>
        linkOf(objects, tx, dipole(place(offsetDeg), [0.5, -0.7, 0.6]), 8.2e9, { method, paths: 1000 }),
      ),
    );
    const [before, after] = [a, b].map(({ paths }) => paths.filter((path) => path.kind === kind).length);
    expect(Math.abs(before - after)).toBe(1);
    return relativeError(a.s21, b.s21);
  }

  test.each([
    ["a sheet's reflection", [wing(0, FOAM)], 50, 130, "R"],
    ["the reflection on a sheet's other side", [wing(0, TILE)], 290, 250, "R"],
    ["a grazing reflection off CFRP", [wing(0, conductor(1e4))], 1, 179, "R"],
    ["the reflection on a wedge's first face", [wing(0, FOAM), wing(250, TILE)], 65, 115, "R"],
    ["the reflection on a wedge's last face", [wing(0, FOAM), wing(250, TILE)], 215, 105, "R"],
    ["a single reflection inside a corner", [wing(0, FOAM), wing(110)], 80, 100, "R"],
    ["a double reflection inside a corner", [wing(0, FOAM), wing(110, TILE)], 30, 70, "RR"],
    ["the same from the other face", [wing(0, FOAM), wing(110, TILE)], 90, 50, "RR"],
    ["a triple reflection inside a corner", [wing(0, FOAM), wing(70, TILE)], 15, 25, "RRR"],
    ["the direct ray", [wing(0, FOAM)], 50, 230, "LOS"],
  ])("the field has no jump at the boundary of %s, square or skew", async (_, objects, fromDeg, toDeg, kind) => {
    for (const zM of [0, 1.7]) {
      const tx = dipole(around(0.8, fromDeg), [0.3, 0.6, 0.7]);
      expect(await stepAt(objects, tx, (offsetDeg) => around(1.1, toDeg + offsetDeg, zM), kind)).toBeLessThan(1e-3);
    }
  });

  test("nor where the mirrored ray leaves absorber that lies on a deck", async () => {
    const objects = [
      sheet([
        [-30, 0, -30],
        [30, 0, -30],
        [30, 0, 30],
        [-30, 0, 30],
      ]),
      wing(0, FOAM),
    ];
    const tx = dipole(around(0.8, 50), [0.3, 0.6, 0.7]);
    const [a, b] = await Promise.all(
      [-1e-5, 1e-5].map((deg) =>
        linkOf(objects, tx, dipole(around(1.1, 130 + deg, 0.9), [0.5, -0.7, 0.6]), 8.2e9, { method }),
      ),
    );
    expect(relativeError(a.s21, b.s21)).toBeLessThan(1e-3);
  });

  test.runIf(process.env.BAFFLETRACE_SLOW)(
    "nor where an edge cuts off a ray that two lossy mirrors have turned",
    async () => {
      // The source's image in the floor and then the side wall is 50° round the edge.
      const [x, y] = around(0.8, 50);
      const objects = [
        wing(0),
        sheet(
          [
            [0.05, 0.01, -1],
            [3, 0.01, -1],
            [3, 3, -1],
            [0.05, 3, -1],
          ],
          FOAM,
        ),
        sheet(
          [
            [-2, 0.55, -0.99],
            [2, 0.55, -0.99],
            [2, 0.55, 3],
            [-2, 0.55, 3],
          ],
          TILE,
        ),
      ];
      const tx = dipole([x, 1.1 - y, -0.97], [0.3, 0.6, 0.7]);
      expect(await stepAt(objects, tx, (offsetDeg) => around(1.1, 230 + offsetDeg, 1.5), "RR")).toBeLessThan(1e-3);
    },
  );

  test.each([
    [180, FOAM, FOAM],
    [90, undefined, FOAM],
    [90, TILE, undefined],
    [90, FOAM, FOAM],
    [180, FOAM, undefined],
  ])("a crease within rounding of %d° diffracts as an exact one does", async (deg, first, last) => {
    for (const zM of [0, 0.9]) {
      const ends = [dipole(around(0.8, 25), [0.3, 0.6, 0.7]), dipole(around(1.1, 55, zM), [0.5, -0.7, 0.6])];
      const [exact, ...rounded] = await Promise.all(
        [0, -1e-5, 1e-5].map((offDeg) =>
          linkOf([wing(0, first), wing(deg + offDeg, last)], ...ends, 8.2e9, { method }),
        ),
      );
      for (const { s21 } of rounded) expect(relativeError(s21, exact.s21)).toBeLessThan(1e-3);
    }
  });

  const tenths = (min, max) => fc.integer({ min, max }).map((n) => n / 10);
  const direction = fc.tuple(tenths(-9, 9), tenths(-9, 9), tenths(1, 9));
  const end = (side) =>
    fc.record({
      position: fc
        .tuple(tenths(9, 13), tenths(-7, 7), tenths(1, 9))
        .map(([x, y, z]) => [side * x + 0.0137, y + 0.0071 * side, z + 0.0233]),
      antenna: fc.oneof(
        direction.map((axis) => ({ type: "dipole", axis })),
        direction.map(([x, y, z]) => ({
          type: "huygens",
          boresight: [x, y, z],
          axis: [z, 0, -x],
          polarization: "rhcp",
        })),
      ),
    });
  /** A deck with a leaning baffle, a box and a mast. */
  const platform = (lean, materials) => [
    floor(1.5, materials[0]),
    sheet(
      [
        [0, -0.6, 0],
        [0.1, 0.5, 0],
        [0.1 + lean, 0.5, 0.6],
        [lean, -0.6, 0.6],
      ],
      materials[1],
    ),
    { mesh: boxMesh({ centerM: [0.4, 0.9, 0.25], sizeM: [0.4, 0.3, 0.5] }), material: materials[2] },
    {
      mesh: cylinderMesh({ fromM: [-0.5, -1, 0], toM: [-0.4, -1, 0.8], radiusM: 0.1, facets: 7 }),
      material: materials[3],
    },
  ];
  const material = fc.constantFrom(undefined, ALUMINIUM, conductor(1e4), FOAM, absorber(6), TILE);
  const materials = fc.tuple(material, material, material, material);

  test.runIf(process.env.BAFFLETRACE_SLOW)("reciprocity holds with mixed materials and one edge", () =>
    fc.assert(
      fc.asyncProperty(tenths(-8, 8), materials, end(-1), end(1), async (lean, made, a, b) => {
        const band = [400e6, 8.2e9, 669e9];
        const forward = await linksOf(platform(lean, made), a, b, band, { method, diffractions: 1 });
        const backward = await linksOf(platform(lean, made), b, a, band, { method, diffractions: 1 });
        for (const f of band.keys()) expect(relativeError(backward[f].s21, forward[f].s21)).toBeLessThan(1e-6);
      }),
      { seed: 3, numRuns: 30 },
    ),
  );

  test("aluminium is within 0.05 dB of a perfect conductor, and a far better metal has its s21", () =>
    fc.assert(
      fc.asyncProperty(tenths(-8, 8), end(-1), end(1), async (lean, a, b) => {
        const [perfect, aluminium, ideal] = await Promise.all(
          [undefined, ALUMINIUM, conductor(1e22)].map((made) =>
            linksOf(platform(lean, Array(4).fill(made)), a, b, [400e6, 8.2e9], { method, diffractions: 1 }),
          ),
        );
        for (const f of perfect.keys()) {
          expect(Math.abs(aluminium[f].couplingDb - perfect[f].couplingDb)).toBeLessThan(0.05);
          expect(relativeError(ideal[f].s21, perfect[f].s21)).toBeLessThan(1e-6);
        }
      }),
      { seed: 3, numRuns: 20 },
    ));

  test.runIf(process.env.BAFFLETRACE_SLOW)("a band gives each frequency the digits that it has alone", async () => {
    const objects = platform(0.2, [TILE, FOAM, undefined, ALUMINIUM]);
    const ends = [{ position: [-1, 0.1, 0.4], antenna: { type: "isotropic" } }, dipole([1, 0.2, 0.3], [0, 1, 1])];
    const band = await linksOf(objects, ...ends, [1e9, 8.2e9], { method });
    expect(band[1].s21).toEqual((await linkOf(objects, ...ends, 8.2e9, { method })).s21);
  });
});

test("the edge integral has the UTD ray's value on a long lossy edge, by way of a lossy mirror too", async () => {
  const objects = [
    wing(0, TILE),
    sheet(
      [
        [-9, 1.5, -9],
        [9, 1.5, -9],
        [9, 2.5, 9],
        [-9, 2.5, 9],
      ],
      FOAM,
    ),
  ];
  const ends = [dipole(around(0.8, 50), [0.3, 0.6, 0.7]), dipole(around(1.1, 310, 0.9), [0.5, -0.7, 0.6])];
  const [integral, ray] = await Promise.all(
    ["auto", "utd"].map((method) => linkOf(objects, ...ends, 54e9, { method, depth: 2, paths: 100 })),
  );
  const atEdge = ({ paths }, wanted) =>
    paths.find(({ kind, points }) => kind === wanted && Math.hypot(...points.at(-2).slice(0, 2)) < 1e-9).levelDb;
  for (const kind of ["D", "RD"]) expect(Math.abs(atEdge(integral, kind) - atEdge(ray, kind))).toBeLessThan(0.05);
});
