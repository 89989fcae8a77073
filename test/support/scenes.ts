// Small scenes and their parts.
import { minus, plus, scaled } from "./theory.ts";

export const X_BAND_HZ = 8.2e9;

export const dipole = (axis) => ({ type: "dipole", axis });

/** A station from `{position, axis}` for a dipole, `{position, antenna}`, or a bare position for an isotropic one. */
export function station(name, end) {
  const { axis, ...rest } = Array.isArray(end) ? { position: end } : end;
  return { name, ...(axis && { antenna: dipole(axis) }), ...rest };
}

export const linkScene = (objects, tx, rx, frequency = X_BAND_HZ) => ({
  frequency,
  objects,
  transmitters: [station("tx", tx)],
  receivers: [station("rx", rx)],
});

export const probeScene = (objects, tx, points) => ({
  frequency: X_BAND_HZ,
  objects,
  transmitters: [station("tx", tx)],
  probes: [{ name: "probe", points }],
});

/** The corners of a parallelogram, in order round its rim. */
export const rectangle = (corner, u, v) => [corner, plus(corner, u), plus(plus(corner, u), v), plus(corner, v)];

/** A plate in z = 0, centred on the origin. */
export const deck = (lengthM, widthM = lengthM) => ({
  name: "deck",
  plate: rectangle([-lengthM / 2, -widthM / 2, 0], [lengthM, 0, 0], [0, widthM, 0]),
});

/** A sheet baffle in x = 0, centred on y = 0. */
export const wall = (widthM, footM, topM) => ({
  name: "baffle",
  baffle: true,
  wall: { path: [-0.5, 0.5].map((side) => [0, side * widthM, footM]), height: topM - footM },
});

/** A baffle so large that only its top counts. */
export const halfPlane = (topM) => wall(100, -50, topM);

/** The six faces of a box, as parallelograms. */
export function boxFaces({ center, size }) {
  const low = minus(center, scaled(size, 0.5));
  const sides = size.map((side, axis) => size.map((_, i) => (i === axis ? side : 0)));
  return sides.flatMap((w, i) =>
    [low, plus(low, w)].map((at) => rectangle(at, sides[(i + 1) % 3], sides[(i + 2) % 3])),
  );
}

/** Cuts each parallelogram into 2·cells² triangles that share no vertex numbers, and winds them both ways. */
export function soup(faces, cells) {
  const vertices = faces.flatMap(([corner, second, , fourth]) => {
    const [u, v] = [minus(second, corner), minus(fourth, corner)];
    const at = (i, j) => plus(corner, plus(scaled(u, i / cells), scaled(v, j / cells)));
    return Array.from({ length: cells * cells }, (_, cell) => {
      const [i, j] = [cell % cells, Math.floor(cell / cells)];
      const ring = [at(i, j), at(i + 1, j), at(i + 1, j + 1), at(i, j + 1)];
      return (cell % 3 === 0 ? [0, 1, 2, 0, 3, 2] : [1, 2, 3, 3, 0, 1]).map((k) => ring[k]);
    }).flat();
  });
  return { vertices, triangles: Array.from({ length: vertices.length / 3 }, (_, t) => [3 * t, 3 * t + 1, 3 * t + 2]) };
}

/** A deck, an instrument and a baffle, which give paths of many kinds. */
export const PLATFORM = [
  deck(4, 2),
  { name: "instrument", box: { center: [0.5, 0.7, 0.3], size: [0.4, 0.3, 0.6] } },
  wall(1, 0, 0.65),
];
