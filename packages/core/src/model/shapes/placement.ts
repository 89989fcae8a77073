import { glMatrix, mat4, type ReadonlyMat4, vec3 } from "gl-matrix";
import { norm, scale, unit, type Vec3, vectorAt } from "../../math/vector.ts";
import { InputError } from "../errors.ts";
import type { TriangleMesh } from "../scene.ts";

// gl-matrix works with any array type, though its declarations name only two.
glMatrix.setMatrixArrayType(Float64Array as unknown as Float32ArrayConstructor);

/** Right-handed turns: about the fixed x, y and z axes in that order, or about one line. */
export type Rotation =
  { readonly anglesDeg: Vec3 } | { readonly axis: Vec3; readonly angleDeg: number; readonly aboutM?: Vec3 };

/** Scale about the origin, then rotation, then translation. */
export interface Placement {
  /** A negative factor mirrors. */
  readonly scale?: number | Vec3;
  readonly rotation?: Rotation;
  readonly translationM?: Vec3;
}

/** A moved copy of the mesh. */
export const placeMesh = (mesh: TriangleMesh, placement: Placement): TriangleMesh =>
  transformMesh(mesh, matrixOf(placement));

/** The unit direction that a line of the object takes once it is placed. */
export function placeDirection(direction: Vec3, placement: Placement): Vec3 {
  const linear = matrixOf(placement);
  linear[12] = linear[13] = linear[14] = 0;
  return unit(vectorAt(vec3.transformMat4(vec3.create(), direction, linear), 0));
}

/** A copy of the mesh under a column-major 4×4 matrix. A mirrored solid that was wound outward still is. */
export function transformMesh(mesh: TriangleMesh, matrix: ReadonlyMat4): TriangleMesh {
  const positions = new Float64Array(mesh.positions.length);
  const moved = vec3.create();
  for (let i = 0; i < positions.length; i += 3) {
    positions.set(vec3.transformMat4(moved, vectorAt(mesh.positions, i), matrix), i);
  }
  const indices = mesh.indices.slice();
  if (mat4.determinant(matrix) < 0) {
    for (let i = 0; i < indices.length; i += 3) [indices[i + 1], indices[i + 2]] = [indices[i + 2], indices[i + 1]];
  }
  return { positions, indices };
}

// gl-matrix multiplies on the right, so here and in `turn` the step written last acts first.
function matrixOf({ scale: factor = 1, rotation, translationM = [0, 0, 0] }: Placement): mat4 {
  const factors: Vec3 = typeof factor === "number" ? [factor, factor, factor] : factor;
  if (factors.includes(0)) throw new InputError("a scale cannot be zero");
  const matrix = mat4.fromTranslation(mat4.create(), translationM);
  if (rotation) turn(matrix, rotation);
  return mat4.scale(matrix, matrix, factors);
}

function turn(matrix: mat4, rotation: Rotation): void {
  if ("anglesDeg" in rotation) {
    const [xRad, yRad, zRad] = rotation.anglesDeg.map(glMatrix.toRadian);
    mat4.rotateZ(matrix, matrix, zRad);
    mat4.rotateY(matrix, matrix, yRad);
    mat4.rotateX(matrix, matrix, xRad);
    return;
  }
  const { axis, angleDeg, aboutM = [0, 0, 0] } = rotation;
  if (!(norm(axis) > 0)) throw new InputError("a rotation's axis cannot be zero");
  mat4.translate(matrix, matrix, aboutM);
  // Given a short axis, gl-matrix leaves the matrix unturned.
  mat4.rotate(matrix, matrix, glMatrix.toRadian(angleDeg), unit(axis));
  mat4.translate(matrix, matrix, scale(aboutM, -1));
}
