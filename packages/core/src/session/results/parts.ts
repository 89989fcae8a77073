// Names the part of a mesh file that a path touches.
import { memoized } from "../../math/memo.ts";
import type { Vec3 } from "../../math/vector.ts";
import { nearestTriangle } from "../../mesh/nearest-triangle.ts";
import type { SceneObject, TriangleMesh } from "../../model/scene.ts";

/** A path is listed at each frequency of a band, with the very same points. */
const triangleAt = memoized((mesh: TriangleMesh) => memoized((point: Vec3) => nearestTriangle(mesh, point)));

/** Such as `craft/shield`, or the object's own name where its file gives none. */
export const partAt = ({ name, mesh, parts }: SceneObject, point: Vec3): string =>
  parts?.names[parts.ofTriangle[triangleAt(mesh)(point)]] ?? name;
