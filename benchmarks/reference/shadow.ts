// Which probes have no line of sight. It shares no code with the engine that it helps to judge.
import type { ReferenceObject, Triple } from "./case.ts";

const minus = (a: Triple, b: Triple): Triple => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
const dot = (a: Triple, b: Triple): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const cross = (a: Triple, b: Triple): Triple => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

/** Möller and Trumbore's test. A triangle includes its rim, and a segment leaves out its ends. */
function pierces(from: Triple, to: Triple, [corner, second, third]: readonly Triple[]): boolean {
  const ray = minus(to, from);
  const sideU = minus(second, corner);
  const sideV = minus(third, corner);
  const offset = minus(from, corner);
  const acrossV = cross(ray, sideV);
  const acrossU = cross(offset, sideU);
  const determinant = dot(sideU, acrossV);
  const u = dot(offset, acrossV) / determinant;
  const v = dot(ray, acrossU) / determinant;
  const along = dot(sideV, acrossU) / determinant;
  return u >= 0 && v >= 0 && u + v <= 1 && along > 0 && along < 1;
}

export function inShadow(objects: readonly ReferenceObject[], source: Triple, probe: Triple): boolean {
  return objects.some(({ vertices, triangles }) =>
    triangles.some(([a, b, c]) => pierces(source, probe, [vertices[a], vertices[b], vertices[c]])),
  );
}
