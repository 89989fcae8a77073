import { InputError } from "../errors.ts";
import { assemble, type Member } from "../geometry/assemble.ts";
import { partOf } from "../geometry/part.ts";
import type { Repairs } from "../geometry/repair.ts";
import type { World } from "../geometry/world.ts";
import type { RunOptions, Warning } from "../result.ts";
import type { SceneObject } from "../scene.ts";
import type { Workshop } from "./workshop.ts";

/** The world with its baffles and then, if it has any, without them. */
export function prepareWorlds(
  objects: readonly SceneObject[],
  workshop: Workshop,
  onProgress?: RunOptions["onProgress"],
): { worlds: World[]; warnings: Warning[] } {
  const report = (done: number) => onProgress?.({ stage: "preparing meshes", done, total: objects.length + 1 });
  const members = objects.map(({ name, mesh, material }, object): Member => {
    report(object);
    const part = partOf(mesh);
    if (!part) throw new InputError(`object "${name}" has no surface: every triangle has zero area. Check its units.`);
    return { part, object, material };
  });
  report(objects.length);
  const structure = members.filter(({ object }) => !objects[object].baffle);
  const worlds = (structure.length < members.length ? [members, structure] : [members]).map((present) => {
    const key = JSON.stringify(present.map(({ part, object, material }) => [part.id, object, material]));
    return workshop.recall(`world ${key}`, () => assemble(present));
  });
  report(objects.length + 1);
  return {
    worlds,
    warnings: members.flatMap(({ part, object }) => repairWarnings(objects[object].name, part.repairs)),
  };
}

function repairWarnings(name: string, repairs: Repairs): Warning[] {
  const done = [
    repairs.weldedVertices > 0 && `welded ${repairs.weldedVertices} repeated vertices`,
    repairs.zeroAreaTriangles > 0 && `removed ${repairs.zeroAreaTriangles} zero-area triangles`,
    repairs.duplicateTriangles > 0 && `removed ${repairs.duplicateTriangles} duplicate triangles`,
  ].filter(Boolean);
  return done.length > 0 ? [{ code: "mesh-repaired", message: `Object "${name}": ${done.join(", ")}.` }] : [];
}
