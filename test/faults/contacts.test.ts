// Where a wall touches another object, no wave passes along the line of contact, however its coordinates round.
import { describe, expect, test } from "vitest";
import { facesOf } from "../support/random-scenes.ts";
import { deck, linkScene, soup } from "../support/scenes.ts";
import { minus, plus, rotated } from "../support/theory.ts";
import { linkOf, TRACING_METHODS } from "../support/trace.ts";

const DECK = deck(3, 2);
const ENDS = [
  [-0.8863, 0.0048, 0.119],
  [0.9137, 0.019, 0.1276],
];
const wallAlong = (path) => ({ name: "wall", wall: { path, height: 0.4 } });
const meshed = ({ name, ...shape }) => ({ name, mesh: soup(facesOf(shape), 2) });

const STILL = { axis: [0, 0, 1], angle: 0, translation: [0, 0, 0] };
const onFoot = ([x, y, z]) => Math.abs(x) < 0.2 && Math.abs(y) < 0.29 && Math.abs(z) < 1e-3;

describe.each(TRACING_METHODS)("%s", (method) => {
  /** The point of each path of one diffraction, as it lies before the motion. */
  async function diffractionPoints(objects, { axis, angle, translation } = STILL) {
    const turn = (vector) => rotated(vector, axis, angle);
    const ends = ENDS.map((position) => ({ position: plus(turn(position), translation), axis: turn([0, 0, 1]) }));
    const moved = objects.map((object) => ({ ...object, rotation: { axis, angle }, translation }));
    const { paths } = await linkOf(linkScene(moved, ...ends, 1.575e9), { method, paths: 1e6 });
    const single = paths.filter(({ kind }) => kind === "D");
    expect(single.length).toBeGreaterThan(0);
    return single.map(({ points }) => rotated(minus(points[1], translation), axis, -angle));
  }

  test("the foot of a wall on a turned deck", async () => {
    const wall = wallAlong([
      [0, -0.3, 0],
      [0, 0, 0],
      [0, 1, 0],
    ]);
    const points = await diffractionPoints([DECK, wall], {
      axis: [0, 0.3, 0.1],
      angle: 208,
      translation: [0.3, -2, 1],
    });
    expect(points.filter(onFoot)).toEqual([]);
  });

  test("the foot of a meshed wall on a meshed deck", async () => {
    const wall = wallAlong([
      [-0.4, -0.3, 0],
      [-0.1, 0, 0],
      [-0.1, 0.3, 0],
    ]);
    expect((await diffractionPoints([wall, DECK].map(meshed))).filter(onFoot)).toEqual([]);
  });

  test("the edge of a box that lies flat against a wall", async () => {
    const wall = wallAlong([
      [0.1, -0.3, 0.1],
      [0.1, 0, 0.1],
      [0.1, 0.3, 0.1],
    ]);
    const box = { name: "box", box: { center: [0.2, 0.2, 0.1 + 0.2], size: [0.2, 0.2, 0.4] } };
    const behindWall = ([x, y, z]) => Math.hypot(x - 0.1, y - 0.1) < 1e-3 && z > 0.101 && z < 0.499;
    expect((await diffractionPoints([DECK, wall, box])).filter(behindWall)).toEqual([]);
  });
});
