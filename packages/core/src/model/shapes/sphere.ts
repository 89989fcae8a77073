import { along, cross, dot, unit, type Vec3 } from "../../math/vector.ts";
import { InputError } from "../errors.ts";
import type { TriangleMesh } from "../scene.ts";
import { meshOf } from "./outline.ts";

export interface Sphere {
  readonly centerM: Vec3;
  readonly radiusM: number;
  /** The least number of triangles, raised to the next 20·n². Default 1280. */
  readonly facets?: number;
}

const GOLDEN = (1 + Math.sqrt(5)) / 2;

/** The icosahedron's corners: those of three golden rectangles. */
const CORNERS = [-1, 1].flatMap((short) =>
  [-GOLDEN, GOLDEN].flatMap((long) => [unit([0, short, long]), unit([short, long, 0]), unit([long, 0, short])]),
);
const SIDE_RAD = Math.atan(2);

const neighbours = (a: number): number[] => [...CORNERS.keys()].filter((b) => b > a && dot(CORNERS[a], CORNERS[b]) > 0);

/** Each three corners that are all neighbours, wound outward. */
const FACES = CORNERS.flatMap((corner, a) =>
  neighbours(a).flatMap((b) =>
    neighbours(b)
      .filter((c) => neighbours(a).includes(c))
      .map((c) => (dot(corner, cross(CORNERS[b], CORNERS[c])) > 0 ? [a, b, c] : [a, c, b])),
  ),
);

/** A geodesic sphere of nearly equal triangles whose corners lie on the true sphere, wound outward. */
export function sphereMesh({ centerM, radiusM, facets = 1280 }: Sphere): TriangleMesh {
  if (!(radiusM > 0)) throw new InputError("a sphere's radius must be above zero");
  if (!(facets >= FACES.length)) throw new InputError(`a sphere needs at least ${FACES.length} facets`);
  const cuts = Math.ceil(Math.sqrt(facets / FACES.length));

  const points: Vec3[] = [];
  const numbers = new Map<string, number>();
  /** The vertex i steps toward a face's second corner and j toward its third. Faces share those on their sides. */
  const vertex = (face: readonly number[], i: number, j: number): number => {
    const steps = [cuts - i - j, i, j];
    const key = face
      .flatMap((corner, n) => (steps[n] > 0 ? [`${corner}:${steps[n]}`] : []))
      .sort()
      .join();
    let number = numbers.get(key);
    if (number === undefined) {
      // Sines as weights cut each side of the icosahedron into equal arcs.
      const weigh = (sum: Vec3, corner: number, n: number) =>
        along(sum, CORNERS[corner], Math.sin((SIDE_RAD * steps[n]) / cuts));
      number = points.push(along(centerM, unit(face.reduce(weigh, [0, 0, 0])), radiusM)) - 1;
      numbers.set(key, number);
    }
    return number;
  };

  const indices: number[] = [];
  for (const face of FACES) {
    for (let i = 0; i < cuts; i++) {
      for (let j = 0; i + j < cuts; j++) {
        const second = vertex(face, i + 1, j);
        const third = vertex(face, i, j + 1);
        indices.push(vertex(face, i, j), second, third);
        if (i + j + 1 < cuts) indices.push(second, vertex(face, i + 1, j + 1), third);
      }
    }
  }
  return meshOf(points, indices);
}
