import { assemble, type Member } from "../mesh/assemble.ts";
import { partOf } from "../mesh/part.ts";
import type { Repairs } from "../mesh/repair.ts";
import type { World } from "../mesh/world.ts";
import { InputError } from "../model/errors.ts";
import type { SceneObject } from "../model/scene.ts";
import type { Warning } from "../model/warning.ts";
import type { Job } from "./job.ts";

/** The world with its baffles and then, if it has any, without them. */
export async function prepareWorlds(
  objects: readonly SceneObject[],
  job: Job,
): Promise<{ worlds: World[]; warnings: Warning[] }> {
  const report = (done: number) => job.report({ stage: "preparing meshes", done, total: objects.length + 1 });
  const members = objects.map(({ name, mesh, material, smooth }, object): Member => {
    report(object);
    const part = partOf(mesh);
    if (!part) throw new InputError(`object "${name}" has no surface: every triangle has zero area. Check its units.`);
    return { part, object, material, smooth };
  });
  report(objects.length);
  const structure = members.filter(({ object }) => !objects[object].baffle);
  const worlds: World[] = [];
  for (const present of structure.length < members.length ? [members, structure] : [members]) {
    const key = JSON.stringify(present.map(({ part, ...rest }) => [part.id, rest]));
    worlds.push(await job.cached(`world ${key}`, () => assemble(present)));
  }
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
