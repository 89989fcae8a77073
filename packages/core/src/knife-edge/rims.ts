import { across, dot, norm, subtract, unit, type Vec3, vectorAt } from "../math/vector.ts";
import type { TriangleMesh } from "../model/scene.ts";
import { SAME_POINT_M } from "./sight.ts";

/** Two vertex numbers. */
type Rim = readonly [number, number];

/** Faces within 0.1° of one plane meet at no rim. */
const FLAT_COS = Math.cos((0.1 * Math.PI) / 180);

const known = new WeakMap<TriangleMesh, readonly Rim[]>();

/** The edges where a mesh ends or bends, which do not depend on how its faces are cut into triangles. */
export function rimsOf(mesh: TriangleMesh): readonly Rim[] {
  const rims = known.get(mesh) ?? findRims(mesh);
  known.set(mesh, rims);
  return rims;
}

function findRims({ positions, indices }: TriangleMesh): Rim[] {
  const welded = weld(positions);
  const vertex = (index: number) => vectorAt(positions, 3 * index);
  const edges = new Map<number, { rim: Rim; intoFaces: Vec3[] }>();
  for (let i = 0; i < indices.length; i++) {
    const corner = (step: number) => welded[indices[i - (i % 3) + ((i + step) % 3)]];
    const rim: Rim = [Math.min(corner(0), corner(1)), Math.max(corner(0), corner(1))];
    const start = vertex(rim[0]);
    const intoFace = across(subtract(vertex(corner(2)), start), unit(subtract(vertex(rim[1]), start)));
    if (!(norm(intoFace) > SAME_POINT_M)) continue;
    const key = rim[0] * welded.length + rim[1];
    const edge = edges.get(key) ?? { rim, intoFaces: [] };
    edge.intoFaces.push(unit(intoFace));
    edges.set(key, edge);
  }
  return [...edges.values()].filter(({ intoFaces }) => !isFlat(intoFaces)).map(({ rim }) => rim);
}

/** Whether the faces at an edge lie in one plane, and on both sides of it. */
function isFlat(intoFaces: readonly Vec3[]): boolean {
  const cosines = intoFaces.map((into) => dot(into, intoFaces[0]));
  return cosines.every((cos) => Math.abs(cos) > FLAT_COS) && cosines.some((cos) => cos < 0);
}

/** For each vertex, the first one at the same place. */
function weld(positions: Float64Array): Uint32Array {
  const firstAt = new Map<string, number>();
  return Uint32Array.from({ length: positions.length / 3 }, (_, index) => {
    const place = vectorAt(positions, 3 * index)
      .map((metres) => Math.round(metres / SAME_POINT_M))
      .join();
    if (!firstAt.has(place)) firstAt.set(place, index);
    return firstAt.get(place) ?? index;
  });
}
