import { polar } from "../math/complex.ts";
import { mirrorDirection } from "../math/plane.ts";
import { dot, scale, type Vec3 } from "../math/vector.ts";
import type { Pattern } from "../model/antennas/pattern.ts";
import type { Transverse } from "./bounce.ts";
import { ReflectedRay, type ReflectingPlane } from "./reflected-ray.ts";
import type { Response } from "./response.ts";

/**
 * The geometrical-optics ray of theory.md (2), reflected by `planes` in order from the transmitter. With none it is the
 * direct ray. `arrival` is a unit vector that points away from the receiver, and `lengthM` is the whole path's length.
 */
export function specularRay(
  tx: Pattern,
  planes: readonly ReflectingPlane[],
  rx: Pattern,
  arrival: Vec3,
  lengthM: number,
): Response {
  const departure = planes.reduceRight((direction, { plane }) => mirrorDirection(plane, direction), scale(arrival, -1));
  if (planes.every(({ material }) => material === null)) {
    const matrix = coupleRay(tx, departure, rx, arrival, (field) =>
      planes.reduce((vector, { plane }) => scale(mirrorDirection(plane, vector), -1), field),
    );
    return { evaluate: (k, out) => scaleMatrix(matrix, polar(1 / lengthM, -k * lengthM), out) };
  }
  const ray = new ReflectedRay(planes, departure, lengthM);
  const transmitted = resolve(tx, departure, ray.transmitted);
  const received = resolve(rx, arrival, ray.received);
  return {
    evaluate(k, out) {
      ray.matrixAt(k).couple(transmitted, tx.ports, received, rx.ports, out, 0);
      scaleMatrix(out, polar(1 / lengthM, -k * lengthM), out);
    },
  };
}

/** Each port's pattern toward `direction`, as components along the two unit vectors of `basis`. */
function resolve(pattern: Pattern, direction: Vec3, basis: readonly Vec3[]): Transverse {
  const field = new Float64Array(6 * pattern.ports);
  pattern.field(...direction, field);
  const [beta, phi] = basis.map((axis) =>
    Float64Array.from({ length: 2 * pattern.ports }, (_, n) => {
      const i = 6 * (n >> 1) + (n & 1);
      return dot([field[i], field[i + 2], field[i + 4]], axis);
    }),
  );
  return { beta, phi };
}

/**
 * Writes f_rx·(carry f_tx) for each pair of ports, the receiver's running slowest. `departure` points away from
 * the transmitter, `arrival` away from the receiver, and `carry` takes a field vector from one end to the other.
 */
export function coupleRay(
  tx: Pattern,
  departure: Vec3,
  rx: Pattern,
  arrival: Vec3,
  carry: (field: Vec3) => Vec3,
): Float64Array {
  const transmitted = new Float64Array(6 * tx.ports);
  const received = new Float64Array(6 * rx.ports);
  tx.field(...departure, transmitted);
  rx.field(...arrival, received);
  const matrix = new Float64Array(2 * tx.ports * rx.ports);
  for (let t = 0; t < tx.ports; t++) {
    const re = carry([transmitted[6 * t], transmitted[6 * t + 2], transmitted[6 * t + 4]]);
    const im = carry([transmitted[6 * t + 1], transmitted[6 * t + 3], transmitted[6 * t + 5]]);
    for (let r = 0; r < rx.ports; r++) {
      const i = 2 * (r * tx.ports + t);
      for (let axis = 0; axis < 3; axis++) {
        matrix[i] += received[6 * r + 2 * axis] * re[axis] - received[6 * r + 2 * axis + 1] * im[axis];
        matrix[i + 1] += received[6 * r + 2 * axis] * im[axis] + received[6 * r + 2 * axis + 1] * re[axis];
      }
    }
  }
  return matrix;
}

/** Writes `matrix` times a complex factor. */
export function scaleMatrix(matrix: Float64Array, [re, im]: readonly [number, number], out: Float64Array): void {
  for (let i = 0; i < matrix.length; i += 2) {
    const product = re * matrix[i] - im * matrix[i + 1];
    out[i + 1] = re * matrix[i + 1] + im * matrix[i];
    out[i] = product;
  }
}
