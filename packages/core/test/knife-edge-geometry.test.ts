import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { findKnifeEdge } from "../src/knife-edge/find.ts";
import { add, along, cross, distance, dot, scale, subtract, unit, type Vec3, vectorAt } from "../src/math/vector.ts";
import type { SceneObject, TriangleMesh } from "../src/model/scene.ts";

const UP: Vec3 = [0, 0, 1];
const TX: Vec3 = [-1.07, 0, 0.49];
const RX: Vec3 = [1.08, 0, 0.49];

/** Unwelded fans, one for each convex face. */
function meshOf(faces: Vec3[][]): TriangleMesh {
  const corners = faces.flatMap((face) => face.slice(2).flatMap((corner, i) => [face[0], face[i + 1], corner]));
  return { positions: Float64Array.from(corners.flat()), indices: Uint32Array.from(corners.keys()) };
}

/** A vertical sheet from (x0, y0) to (x1, y1). */
const sheet = (x0: number, y0: number, x1: number, y1: number, top = 0.65, foot = 0): Vec3[] => [
  [x0, y0, foot],
  [x1, y1, foot],
  [x1, y1, top],
  [x0, y0, top],
];

const level = (x: number, y: number, z: number): Vec3[] => [
  [-x, -y, z],
  [x, -y, z],
  [x, y, z],
  [-x, y, z],
];

/** A box over ±x and ±y. */
const box = (x: number, y: number, top: number, foot: number): Vec3[][] => [
  sheet(-x, -y, -x, y, top, foot),
  sheet(x, -y, x, y, top, foot),
  sheet(-x, -y, x, -y, top, foot),
  sheet(-x, y, x, y, top, foot),
  level(x, y, top),
  level(x, y, foot),
];

const plate = (faces: Vec3[][], name = "baffle"): SceneObject => ({ name, baffle: true, mesh: meshOf(faces) });
const wall = (faces: Vec3[][], name?: string): SceneObject => ({ ...plate(faces, name), up: UP });
const structure = (faces: Vec3[][]): SceneObject => ({ name: "deck", baffle: false, mesh: meshOf(faces) });
const STRAIGHT = [sheet(0, -0.5, 0, 0.5)];
const BENT = [sheet(0, -0.5, 0.1, 0), sheet(0.1, 0, 0, 0.5)];
const DECK = structure([level(2, 1, 0)]);

function expectEdge(objects: SceneObject[], from: Vec3, to: Vec3, [d1M, d2M, heightM]: number[], point?: Vec3) {
  const edge = findKnifeEdge(objects, from, to);
  expect(edge?.d1M).toBeCloseTo(d1M, 6);
  expect(edge?.d2M).toBeCloseTo(d2M, 6);
  expect(edge?.heightM).toBeCloseTo(heightM, 7);
  if (edge && point) expect(distance(edge.point, point)).toBeLessThan(1e-6);
  return edge;
}

const at = (y: number, z: number): [Vec3, Vec3] => [
  [-1, y, z],
  [1.5, y, z],
];

describe.each([
  ["wall", wall],
  ["plate", plate],
])("a %s", (_, baffle) => {
  it("gives the study's position 1", () => {
    expectEdge([DECK, baffle(STRAIGHT)], TX, RX, [1.07, 1.08, 0.16], [0, 0, 0.65]);
  });

  it.each([0.2, 1e-9, 0, -1e-9, -0.2])("has a signed height with its top %d m above the line", (heightM) => {
    expectEdge([baffle(STRAIGHT)], ...at(0.1, 0.65 - heightM), [1, 1.5, heightM]);
  });

  it("does not block a line that passes beside it, or beneath it", () => {
    expectEdge([baffle(STRAIGHT)], ...at(0.6, 0.3), [1, 1.5, -0.1], [0, 0.5, 0.3]);
    expectEdge([baffle(STRAIGHT)], ...at(0, -0.1), [1, 1.5, -0.1], [0, 0, 0]);
  });

  it("is no knife edge when it stands behind an end, or is not a baffle", () => {
    expect(findKnifeEdge([baffle(STRAIGHT)], [0.5, 0, 0.49], RX)).toBeNull();
    expect(findKnifeEdge([structure(STRAIGHT)], TX, RX)).toBeNull();
  });

  it("is ruled, when thick, by the rim nearer an end if blocked, and nearer the middle if cleared", () => {
    expectEdge([baffle(box(0.1, 0.5, 0.65, 0))], ...at(0, 0.55), [0.9, 1.6, 0.1]);
    expectEdge([baffle(box(0.1, 0.5, 0.65, 0))], ...at(0, 0.75), [1.1, 1.4, -0.1]);
  });

  it("yields to a lower one of larger v", () => {
    // h·√(1/d1 + 1/d2) is 0.218 for the first and 0.240 for the second.
    const baffles = [baffle(STRAIGHT), baffle([sheet(0.88, -0.5, 0.88, 0.5, 0.592)], "near")];
    expect(expectEdge(baffles, TX, RX, [1.95, 0.2, 0.102])?.object).toBe("near");
  });

  it("counts both crossings of one object, but not a part behind an end", () => {
    const faces = [sheet(-2, -1, -2, 1, 3), ...STRAIGHT, sheet(0.5, -0.5, 0.5, 0.5)];
    expectEdge([baffle(faces)], TX, RX, [1.57, 0.58, 0.16]);
  });

  it("measures to the foot of the perpendicular on a sloping line", () => {
    // A 3-4-5 slope that meets the baffle 0.1 m below its top.
    expectEdge([baffle(STRAIGHT)], [-0.8, 0, -0.05], [0.8, 0, 1.15], [1.06, 0.94, 0.08]);
  });
});

describe("a wall", () => {
  it("is measured to its top even where its end is nearer", () => {
    expectEdge([wall(STRAIGHT)], ...at(0.45, 0.3), [1, 1.5, 0.35]);
  });

  it("is found through the apex of a bend", () => {
    expectEdge([wall(BENT)], TX, RX, [1.17, 0.98, 0.16]);
  });

  it("still blocks when its top overhangs an end", () => {
    // The top is 0.4 m off the line, and its foot 0.2 m beyond the end.
    expectEdge([wall(STRAIGHT)], [-0.8, 0, -0.45], [0.08, 0, 0.21], [1.3, 0.2, 0.4], [0, 0, 0.65]);
  });
});

describe("the way round a plate", () => {
  it("is by its side or its foot where that is nearest", () => {
    expectEdge([plate(STRAIGHT)], ...at(0.45, 0.3), [1, 1.5, 0.05], [0, 0.5, 0.3]);
    expectEdge([plate(STRAIGHT)], ...at(0.1, 0.05), [1, 1.5, 0.05], [0, 0.1, 0]);
  });

  it.each([
    ["on a deck", DECK, 0],
    ["through a deck", DECK, -0.02],
    ["in a body", structure(box(2, 1, 0, -1)), -0.02],
  ])("is not by a foot that stands %s", (_, support, footM) => {
    const baffle = plate([sheet(0, -0.5, 0, 0.5, 0.65, footM)]);
    expectEdge([support, baffle], ...at(0.1, 0.05), [1, 1.5, 0.4], [0, 0.5, 0.05]);
  });

  it("is through a gap between panels, but not through a joint", () => {
    const left = sheet(0, -0.5, 0, 0.02);
    expectEdge([plate([left, sheet(0, 0.1, 0, 0.5)])], TX, RX, [1.07, 1.08, 0.02]);
    expectEdge([plate([left]), plate([sheet(0, 0.02, 0, 0.5)], "right")], TX, RX, [1.07, 1.08, 0.16]);
  });

  it("is by the inner corner of a step", () => {
    const stepped = plate([sheet(0, -0.5, 0, 0.03, 1), sheet(0, 0.03, 0, 0.5, 0.53)]);
    expectEdge([stepped], TX, RX, [1.07, 1.08, 0.05], [0, 0.03, 0.53]);
  });

  it("is still found where the structure frames every rim", () => {
    const frame = structure(box(2, 0.5, 0.65, 0));
    expectEdge([frame, plate(STRAIGHT)], TX, RX, [1.07, 1.08, 0.16]);
  });
});

describe("the knife edge", () => {
  const between = (min: number, max: number) =>
    fc.integer({ min: 0, max: 1e6 }).map((n) => min + ((max - min) * (n + 0.37)) / (1e6 + 1));
  const end = (side: number) => fc.tuple(between(0.7 * side, 1.5 * side), between(-0.7, 0.7), between(0.05, 0.9));
  const baffles = [BENT, STRAIGHT, box(0.05, 0.5, 0.65, 0)].flatMap((faces) => [wall(faces), plate(faces)]);
  const links = fc.tuple(fc.constantFrom(...baffles), end(-1), end(1));
  const options = { seed: 2015, numRuns: 200 };

  function expectSame(objects: SceneObject[], from: Vec3, to: Vec3, expected: ReturnType<typeof findKnifeEdge>) {
    const edge = findKnifeEdge(objects, from, to);
    if (!edge || !expected) throw new Error("the baffle was not found");
    for (const key of ["d1M", "d2M", "heightM"] as const) expect(edge[key]).toBeCloseTo(expected[key], 4);
  }

  it("is reciprocal to the last digit", () => {
    const property = fc.property(links, ([baffle, from, to]) => {
      const back = findKnifeEdge([DECK, baffle], to, from);
      expect(findKnifeEdge([DECK, baffle], from, to)).toEqual({ ...back, d1M: back?.d2M, d2M: back?.d1M });
    });
    fc.assert(property, options);
  });

  it("moves with the scene", () => {
    const vector = fc.tuple(between(-1, 1), between(-1, 1), between(0.1, 1));
    const property = fc.property(links, vector, between(0, 6.28), ([baffle, from, to], pole, angleRad) => {
      const axis = unit(pole);
      const turn = (p: Vec3) =>
        along(
          along(scale(p, Math.cos(angleRad)), cross(axis, p), Math.sin(angleRad)),
          axis,
          dot(axis, p) * (1 - Math.cos(angleRad)),
        );
      const move = (p: Vec3) => add(turn(p), [7000, -3000, 500]);
      const moved = [DECK, baffle].map((object) => ({
        ...object,
        up: object.up && turn(object.up),
        mesh: meshOf(facesOf(object.mesh).map((face) => face.map(move))),
      }));
      expectSame(moved, move(from), move(to), findKnifeEdge([DECK, baffle], from, to));
    });
    fc.assert(property, options);
  });

  it("does not depend on the mesh", () => {
    const property = fc.property(links, ([baffle, from, to]) => {
      const finer = { ...baffle, mesh: meshOf(facesOf(baffle.mesh).flatMap(quarter).flatMap(quarter).reverse()) };
      expectSame([DECK, finer], from, to, findKnifeEdge([DECK, baffle], from, to));
    });
    fc.assert(property, options);
  });
});

const facesOf = ({ positions }: TriangleMesh): Vec3[][] =>
  Array.from({ length: positions.length / 9 }, (_, i) => [0, 3, 6].map((at) => vectorAt(positions, 9 * i + at)));

/** Four triangles, one of them wound the other way. */
function quarter([a, b, c]: Vec3[]): Vec3[][] {
  const middle = (p: Vec3, q: Vec3) => along(p, subtract(q, p), 0.5);
  const [ab, bc, ca] = [middle(a, b), middle(b, c), middle(c, a)];
  return [
    [a, ab, ca],
    [ab, b, bc],
    [ca, bc, c],
    [ab, ca, bc],
  ];
}
