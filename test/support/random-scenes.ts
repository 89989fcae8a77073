// Random platforms. Objects lie on a 10 cm grid, so they often touch, cross, overlap and share planes.
import fc from "fast-check";
import { boxFaces, deck, rectangle } from "./scenes.ts";
import { minus } from "./theory.ts";

const tenths = (min, max) => fc.integer({ min, max }).map((n) => n / 10);

export const direction = fc.tuple(tenths(-9, 9), tenths(-9, 9), tenths(1, 9));

/** It stands on the deck, is pushed through it, or floats. */
const foot = fc.constantFrom(0, 0, -0.2, 0.1);

const box = fc
  .tuple(tenths(-6, 3), tenths(-6, 3), foot, fc.tuple(tenths(2, 5), tenths(2, 5), tenths(3, 7)))
  .map(([x, y, z, size]) => ({ box: { center: [x + size[0] / 2, y + size[1] / 2, z + size[2] / 2], size } }));

/** Two panels, in line or bent, that run along y. */
const wall = fc
  .tuple(tenths(-4, 4), fc.constantFrom(0, 0, -0.3, 0.2), tenths(-10, -3), tenths(3, 10), foot, tenths(4, 8))
  .map(([x, bend, from, to, z, height]) => ({
    baffle: true,
    wall: {
      path: [
        [x + bend, from, z],
        [x, 0, z],
        [x, to, z],
      ],
      height,
    },
  }));

/** Over the deck and beyond the objects. The odd offsets keep it off the planes and diagonals of the grid. */
const end = (side) =>
  fc.record({
    position: fc
      .tuple(tenths(9, 13), tenths(-7, 7), tenths(1, 9))
      .map(([x, y, z]) => [side * x + 0.0137, y + 0.0071 * side + 0.0119, z + 0.0233 + 0.0043 * side]),
    antenna: fc.oneof(
      direction.map((axis) => ({ type: "dipole", axis })),
      direction.map(([x, y, z]) => ({ type: "huygens", boresight: [x, y, z], axis: [z, 0, -x], polarization: "rhcp" })),
    ),
  });

export const platform = fc.record({
  objects: fc
    .array(fc.oneof(wall, box), { minLength: 1, maxLength: 3, size: "max" })
    .map((objects) => [deck(3, 2), ...objects.map((object, i) => ({ name: `object-${i}`, ...object }))]),
  tx: end(-1),
  rx: end(1),
  frequency: fc.constantFrom(1.575e9, 8.2e9, 54e9),
});

/** The flat faces of one of these objects, as parallelograms. */
export function facesOf({ plate, box, wall }) {
  if (plate) return [plate];
  if (box) return boxFaces(box);
  return wall.path.slice(1).map((to, i) => rectangle(wall.path[i], minus(to, wall.path[i]), [0, 0, wall.height]));
}

/**
 * Mirrored in x = 0, with both antennas in y = 0 at round heights. Rays then run exactly along edges, over tops of one
 * height, and into the feet of walls.
 */
export const symmetricPlatform = fc
  .record({
    xM: tenths(2, 5),
    halfWidthM: tenths(3, 8),
    heightM: tenths(3, 7),
    thickness: fc.constantFrom(0, 0, 0.1),
    middleM: fc.constantFrom(0, 0.3, 0.5, 0.7),
    antennaM: fc.tuple(tenths(8, 13), tenths(1, 7)),
    axis: fc.constantFrom([0, 1, 0], [0, 0, 1], [0, 1, 1]),
    frequency: fc.constantFrom(1.575e9, 8.2e9, 54e9),
  })
  .map(({ xM, halfWidthM, heightM, thickness, middleM, antennaM, axis, frequency }) => {
    const wallAt = (x, height) => ({
      name: `wall at ${x}`,
      wall: { path: [-halfWidthM, halfWidthM].map((y) => [x, y, 0]), height, thickness },
    });
    const [tx, rx] = [-1, 1].map((side) => ({
      position: [side * antennaM[0], 0, antennaM[1]],
      antenna: { type: "dipole", axis },
    }));
    const walls = [wallAt(-xM, heightM), wallAt(xM, heightM), ...(middleM > 0 ? [wallAt(0, middleM)] : [])];
    return { objects: [deck(3, 2), ...walls], tx, rx, frequency };
  });

/** The default search ends at a budget, and rounding or the mesh's order decides what falls under it: 0.2 dB of s21. */
export const SAME_WITHIN_BUDGET = 0.023;
