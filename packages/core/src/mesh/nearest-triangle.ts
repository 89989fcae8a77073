// Which triangle of a mesh, as it was given, a point lies on. The tree cannot say: it holds the repaired triangles, in an
// order of its own.
import { Triangle, Vector3 } from "three";
import { memoized } from "../math/memo.ts";
import { TOLERANCE_M } from "../math/tolerance.ts";
import type { Vec3 } from "../math/vector.ts";
import type { TriangleMesh } from "../model/scene.ts";

/** Triangles that follow each other in a file mostly lie together, so a box round this many rules them all out. */
const RUN = 64;

/** Low x, y, z and high x, y, z of each run. */
const boxesOf = memoized(({ positions, indices }: TriangleMesh): Float64Array => {
  const boxes = new Float64Array(6 * Math.ceil(indices.length / (3 * RUN)));
  for (let box = 0; box < boxes.length; box += 6) boxes.fill(Infinity, box, box + 3).fill(-Infinity, box + 3, box + 6);
  for (let corner = 0; corner < indices.length; corner++) {
    const box = 6 * Math.floor(corner / (3 * RUN));
    for (let axis = 0; axis < 3; axis++) {
      const coordinateM = positions[3 * indices[corner] + axis];
      boxes[box + axis] = Math.min(boxes[box + axis], coordinateM);
      boxes[box + 3 + axis] = Math.max(boxes[box + 3 + axis], coordinateM);
    }
  }
  return boxes;
});

/** Its position in `mesh.indices`, over 3. Of triangles that are equally near, as at an edge, it is the first. */
export function nearestTriangle(mesh: TriangleMesh, point: Vec3): number {
  // Nearly every point is on the mesh, and a short reach then rules out all but a few runs.
  return nearestWithin(mesh, point, 100 * TOLERANCE_M) ?? nearestWithin(mesh, point, Infinity) ?? 0;
}

function nearestWithin(mesh: TriangleMesh, point: Vec3, reachM: number): number | undefined {
  const { positions, indices } = mesh;
  const boxes = boxesOf(mesh);
  const [target, closest, triangle] = [new Vector3(...point), new Vector3(), new Triangle()];
  let nearest: number | undefined;
  let limitM = reachM;
  const isClear = (box: number, axis: number) =>
    boxes[box + axis] - point[axis] > limitM || point[axis] - boxes[box + 3 + axis] > limitM;
  for (let run = 0; 6 * run < boxes.length; run++) {
    if (isClear(6 * run, 0) || isClear(6 * run, 1) || isClear(6 * run, 2)) continue;
    for (let t = RUN * run; t < Math.min(RUN * (run + 1), indices.length / 3); t++) {
      triangle.a.fromArray(positions, 3 * indices[3 * t]);
      triangle.b.fromArray(positions, 3 * indices[3 * t + 1]);
      triangle.c.fromArray(positions, 3 * indices[3 * t + 2]);
      const awayM = triangle.closestPointToPoint(target, closest).distanceTo(target);
      if (awayM < limitM && triangle.getArea() > 0) [nearest, limitM] = [t, awayM - TOLERANCE_M];
    }
  }
  return nearest;
}
