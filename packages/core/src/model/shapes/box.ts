import type { Vec3 } from "../../math/vector.ts";
import { InputError } from "../errors.ts";
import type { TriangleMesh } from "../scene.ts";
import { meshOf, quad } from "./outline.ts";

export interface Box {
  readonly centerM: Vec3;
  readonly sizeM: Vec3;
}

/** The low and high faces across x, y and z. Bits 0, 1 and 2 of a corner's number are set at high x, y and z. */
const FACES = [
  [quad(0, 4, 6, 2), quad(1, 3, 7, 5)],
  [quad(0, 1, 5, 4), quad(2, 6, 7, 3)],
  [quad(0, 2, 3, 1), quad(4, 5, 7, 6)],
];

/** A closed box along the axes, wound outward. With one side of zero it is a single sheet. */
export function boxMesh({ centerM, sizeM }: Box): TriangleMesh {
  if (sizeM.some((sideM) => sideM < 0)) throw new InputError("a box's size cannot be negative");
  if (sizeM.filter((sideM) => sideM > 0).length < 2) throw new InputError("a box needs at least two sides above zero");
  const corners = Array.from({ length: 8 }, (_, corner): Vec3 => {
    const at = (axis: number): number => centerM[axis] + (((corner >> axis) & 1) - 0.5) * sizeM[axis];
    return [at(0), at(1), at(2)];
  });
  const thinAxis = sizeM.indexOf(0);
  return meshOf(corners, thinAxis < 0 ? FACES.flat(2) : FACES[thinAxis][1]);
}
