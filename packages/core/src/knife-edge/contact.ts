// Whether a point of a baffle's rim stands on or in another object.
import { BufferAttribute, BufferGeometry, DoubleSide, Ray, Vector3 } from "three";
import { MeshBVH } from "three-mesh-bvh";
import { distance, subtract, unit, type Vec3, vectorAt } from "../math/vector.ts";
import type { TriangleMesh } from "../model/scene.ts";

/** A rim this near to another object stands on it. */
const CONTACT_M = 1e-3;

/** The tree is in float32, so it is built about a point of the mesh. */
interface Indexed {
  readonly tree: MeshBVH;
  readonly origin: Vec3;
}

const known = new WeakMap<TriangleMesh, Indexed>();

function indexed(mesh: TriangleMesh): Indexed {
  let entry = known.get(mesh);
  if (!entry) {
    const origin = vectorAt(mesh.positions, 0);
    const local = new Float32Array(mesh.positions.map((metres, i) => metres - origin[i % 3]));
    const geometry = new BufferGeometry()
      .setAttribute("position", new BufferAttribute(local, 3))
      .setIndex(new BufferAttribute(mesh.indices.slice(), 1));
    entry = { tree: new MeshBVH(geometry), origin };
    known.set(mesh, entry);
  }
  return entry;
}

export function touches(mesh: TriangleMesh, point: Vec3): boolean {
  const { tree, origin } = indexed(mesh);
  const nearest = tree.closestPointToPoint(new Vector3(...subtract(point, origin)), undefined, 0, CONTACT_M);
  return nearest !== null && nearest.distance <= CONTACT_M;
}

/** Whether the mesh stands between the point and an antenna, which may itself lie on the mesh. */
export function hides(mesh: TriangleMesh, point: Vec3, antenna: Vec3): boolean {
  const { tree, origin } = indexed(mesh);
  const ray = new Ray(new Vector3(...subtract(point, origin)), new Vector3(...unit(subtract(antenna, point))));
  return tree.raycastFirst(ray, DoubleSide, 0, distance(point, antenna) - CONTACT_M) !== null;
}
