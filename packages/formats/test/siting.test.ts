import { expect, test } from "vitest";
import { parseScene } from "../src/index.ts";
import { save } from "./support.ts";

const bus = { name: "bus", box: { center: [0, 0, -0.5], size: [3, 2, 1] } };
const beam = (boresight: number[]) => ({ type: "cosine", exponent: 4, boresight });

async function warningsOf(position: number[], antenna: object, objects: object[] = [bus]) {
  const { warnings } = await parseScene({ objects, receivers: [{ name: "mws", position, antenna }] });
  return warnings.filter(({ code }) => !code.startsWith("pattern"));
}

test("a position in millimetres, read as metres, is warned of", async () => {
  expect(await warningsOf([1000, 0, 300], beam([0, 0, 1]))).toEqual([
    { code: "far-away", message: expect.stringMatching(/receivers\.mws\.position.* 1040 m from .* 3\.74 m across/) },
  ]);
});

test("a baffle's height in centimetres, read as metres, is warned of, but not a half-plane or a long strip", async () => {
  const withWall = (halfWidthM: number, height: number) => {
    const path = [-halfWidthM, halfWidthM].map((y) => [0, y, 0]);
    return warningsOf([1, 0, 0], beam([0, 0, 1]), [bus, { name: "wall", baffle: true, wall: { path, height } }]);
  };
  expect(await withWall(0.5, 65)).toEqual([
    { code: "outsize", message: expect.stringMatching(/objects\.wall\.wall: measures 65 m by 1 m.* 3\.74 m across/) },
  ]);
  expect([await withWall(50, 65), await withWall(1, 0.05)]).toEqual([[], []]);
});

test.each([
  ["above the deck", 0.3, "0.3 m"],
  ["on the deck", 0, "1 m"],
])("a beam %s that points into it is warned of", async (_, heightM, after) => {
  expect(await warningsOf([0, 0, heightM], beam([0, 0, -2]))).toEqual([
    { code: "pointing", message: expect.stringContaining(`toward [0, 0, -1], meets "bus" after ${after}`) },
  ]);
});

test("a file's beam is where its gain is, and not along its +z", async () => {
  const file = save("backward.csv", "Theta [deg],Gain [dBi]\n0,-20\n90,-10\n150,0\n180,10\n");
  expect(await warningsOf([1, 0, 0.3], { type: "file", file })).toMatchObject([{ code: "pointing" }]);
  expect(await warningsOf([1, 0, 0.3], { type: "file", file, boresight: [0, 0, -1] })).toEqual([]);
});

test.each([
  ["a beam that points away", [1, 0, 0.3], beam([0, 0, 1]), [bus]],
  ["a beam on the deck that points away", [1, 0, 0], beam([0, 0, 1]), [bus]],
  ["a beam that passes the deck's edge", [1, 0, 0.3], beam([1, 0, -0.5]), [bus]],
  ["a beam at a baffle", [1, 0, 0.3], beam([0, 0, -1]), [{ ...bus, baffle: true }]],
  ["a dipole", [1, 0, -2], { type: "dipole", axis: [1, 0, 0] }, [bus]],
  ["an antenna on a long boom", [20, 0, 0], beam([0, 0, 1]), [bus]],
  ["a long link with no structure", [1e6, 0, 0], beam([0, 0, 1]), []],
])("%s is not", async (_, position, antenna, objects) => {
  expect(await warningsOf(position, antenna, objects)).toEqual([]);
});

test("a pattern is found by a Windows path", async () => {
  const file = save("patterns/flat.csv", "Theta [deg],Gain [dBi]\n0,0\n90,0\n180,0\n").replaceAll("/", "\\");
  expect(await warningsOf([1, 0, 0.3], { type: "file", file })).toEqual([]);
});
