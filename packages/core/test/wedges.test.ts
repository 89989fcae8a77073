import { expect, test } from "vitest";
import { repair } from "../src/mesh/repair.ts";
import { edgeLengthM } from "../src/mesh/wedges.ts";
import { contextOf, meshOf, quad } from "./support.ts";

/** Each edge as "length: its open angles in degrees", sorted. */
function edgesOf(...meshes) {
  const { wedges } = contextOf(...meshes.map(meshOf)).world;
  return Array.from(wedges.firstOfEdge.subarray(1), (end, edge) => {
    const angles = [];
    for (let w = wedges.firstOfEdge[edge]; w < end; w++)
      angles.push(Math.round((wedges.anglesRad[2 * w + 1] * 180) / Math.PI));
    return `${edgeLengthM(wedges, edge).toFixed(2)}: ${angles.sort((a, b) => a - b).join(" ")}`;
  }).sort();
}

const tile = (x0, y0, x1, y1) => quad([x0, y0, 0], [x1, y0, 0], [x1, y1, 0], [x0, y1, 0]);
const deck = tile(-2, -2, 2, 2);
const deckRims = Array(4).fill("4.00: 360");
const wall = (bottom, lean = 0) =>
  quad([lean * bottom, -0.5, bottom], [lean * bottom, 0.5, bottom], [lean * 0.6, 0.5, 0.6], [lean * 0.6, -0.5, 0.6]);

test("a plate of many unwelded tiles has four edges", () => {
  const tiles = [-2, -1, 0, 1].flatMap((x) => [-2, -1, 0, 1].flatMap((y) => tile(x, y, x + 1, y + 1)));
  expect(edgesOf(tiles)).toEqual(deckRims);
});

test.each([
  ["two objects", [deck, wall(0)]],
  ["one mesh", [[...deck, ...wall(0)]]],
])("a wall's foot on a deck is two right angles, as %s", (_, meshes) => {
  expect(edgesOf(...meshes)).toEqual(["0.60: 360", "0.60: 360", "1.00: 360", "1.00: 90 90 180", ...deckRims]);
});

test.each([
  ["two objects", [deck, wall(-0.2, 1)]],
  ["one mesh", [[...deck, ...wall(-0.2, 1)]]],
])("a wall pushed through a deck at 45° makes an edge of four wedges, as %s", (_, meshes) => {
  const rims = ["1.00: 360", "1.00: 360", "1.00: 45 45 135 135", "1.13: 360", "1.13: 360"];
  expect(edgesOf(...meshes)).toEqual([...rims, ...deckRims]);
});

test("a wall on part of a deck's rim splits that rim", () => {
  const rims = ["0.60: 360", "0.60: 360", "1.00: 360", "1.00: 90 270", "1.50: 360", "1.50: 360"];
  expect(edgesOf(tile(0, -2, 4, 2), wall(0))).toEqual([...rims, ...deckRims.slice(1)]);
});

test("a seam with a T-junction is flat", () => {
  const edges = edgesOf([...tile(-2, -2, 0, 2), ...tile(0, -2, 2, 1), ...tile(0, 1, 2, 2)]);
  expect(edges.filter((edge) => edge.endsWith("180 180"))).toEqual(["4.00: 180 180"]);
  expect(edges.filter((edge) => edge.endsWith("360")).reduce((sum, edge) => sum + Number.parseFloat(edge), 0)).toBe(16);
});

test("repair counts what it removes", () => {
  const [first, second] = deck;
  const { mesh, repairs } = repair(meshOf([first, second, first.toReversed(), [first[0], first[0], first[1]]]));
  expect(repairs).toEqual({ weldedVertices: 8, zeroAreaTriangles: 1, duplicateTriangles: 1 });
  expect(mesh.indices.length).toBe(6);
});
