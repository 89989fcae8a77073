import { cross, dot, subtract } from "../src/math/vector.ts";

/** Cramer's rule on every triangle. Returns the nearest hit's fraction, or Infinity. */
export function bruteForce(triangles, from, to) {
  const d = subtract(to, from);
  const fractions = triangles.map(([a, b, c]) => {
    const [u, v, s] = [subtract(b, a), subtract(c, a), subtract(from, a)];
    const normal = cross(u, v);
    const [t, x, y] = [dot(s, normal), dot(d, cross(v, s)), dot(d, cross(s, u))].map((n) => -n / dot(d, normal));
    return t > 0 && t < 1 && x >= 0 && y >= 0 && x + y <= 1 ? t : Infinity;
  });
  return Math.min(...fractions);
}
