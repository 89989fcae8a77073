// AP242's tessellated bodies, which this build of Open CASCADE skips.
import { type TriangleMesh, transformMesh } from "@baffletrace/core";
import { LIMITS, overLimit } from "../../limits.ts";
import { boundsOf } from "../bounds.ts";
import { joinMeshes } from "../join.ts";
import { type Component, itemsOf, occurrencesOf } from "./assembly.ts";
import { type Entities, isReference } from "./entities.ts";
import { frameOf, mmPerUnitOf } from "./frames.ts";
import { TRIANGULATED, triangulatedReader } from "./triangulated.ts";

/** A solid or a shell, in millimetres. */
export interface Body {
  readonly mesh: TriangleMesh;
  /** Its own, and those of the products that hold it. */
  readonly names: readonly string[];
}

/** Surface sets are not counted among those left out, as they are also the filled letters of annotations. */
const FACES = String.raw`\w*TRIANGULATED_FACE`;
const EXACT_BODIES = "MANIFOLD_SOLID_BREP|BREP_WITH_VOIDS|FACETED_BREP|SHELL_BASED_SURFACE_MODEL";
/** Two meshes of one body have the same box to within this share of its longest side. */
const SAME_BOX = 0.02;

/** The tessellated bodies at their places, but for those that only repeat one of the `exact` meshes. */
export function tessellatedBodies(
  entities: Entities,
  exact: readonly TriangleMesh[],
): { bodies: Body[]; omissions: string[] } {
  const { occurrences, unplaced } = occurrencesOf(entities);
  const unread = new Set(entities.find(FACES));
  const meshesOf = itemReader(entities, unread);
  const exactItems = new Set(entities.find(EXACT_BODIES));
  const exactBoxes = exact.map(boundsOf);

  const contentOf = ({ representations }: Component) => {
    const items = representations.flatMap((owner) => itemsOf(entities, owner).map((id) => ({ id, owner })));
    const hasExact = items.some(({ id }) => exactItems.has(id));
    const own = [...new Map(items.map(({ id, owner }) => [id, owner]))].flatMap(([id, owner]) => {
      const mesh = joinMeshes(meshesOf(id, owner, 0));
      if (mesh.indices.length === 0) return [];
      // The third attribute of a tessellated solid or shell is the exact one that it stands for.
      const [name, , link] = entities.attributes(id, "REPRESENTATION_ITEM");
      return hasExact && isReference(link) ? [] : [{ mesh, name: String(name ?? "") }];
    });
    return { hasExact, own };
  };

  const contents = new Map<Component, ReturnType<typeof contentOf>>();
  const bodies: Body[] = [];
  let triangles = 0;
  for (const { component, motion, names } of occurrences) {
    const content = contents.get(component) ?? contentOf(component);
    contents.set(component, content);
    for (const { mesh: unplacedMesh, name } of content.own) {
      triangles += unplacedMesh.indices.length / 3;
      if (triangles > LIMITS.triangles) {
        entities.refuse(component.representations[0], overLimit(triangles, LIMITS.triangles, "triangles"));
      }
      const mesh = transformMesh(unplacedMesh, motion);
      if (!(content.hasExact && hasBoxAmong(mesh, exactBoxes))) bodies.push({ mesh, names: [...names, name] });
    }
  }
  const omissions = [
    ...(unread.size > 0
      ? [`${unread.size} of its tessellated faces are curved or belong to no shape, and are left out`]
      : []),
    ...(unplaced > 0 ? [`${unplaced} members of its assemblies have no placement, and stay in their own frames`] : []),
  ];
  return { bodies, omissions };
}

/** Gives the meshes, in millimetres, of an item of the representation `owner`. Each face that it reads leaves `unread`. */
function itemReader(
  entities: Entities,
  unread: Set<number>,
): (id: number, owner: number, depth: number) => TriangleMesh[] {
  const readTriangles = triangulatedReader(entities);
  const units = new Map<number, number>();
  const mmPerUnit = (owner: number): number =>
    units.get(owner) ?? (units.set(owner, mmPerUnitOf(entities, owner)).get(owner) as number);
  return function meshesOf(id, owner, depth): TriangleMesh[] {
    if (depth > LIMITS.nesting) entities.refuse(id, "it holds itself");
    const entity = entities.get(id);
    const [[type = "", values = []] = []] = entity;
    if (TRIANGULATED.test(type)) {
      unread.delete(id);
      const { positions, indices } = readTriangles(id, type, values);
      const scale = mmPerUnit(owner);
      return [{ positions: positions.map((length) => length * scale), indices }];
    }
    const members =
      type === "TESSELLATED_SOLID" || type === "TESSELLATED_SHELL"
        ? values[1]
        : entity.get("TESSELLATED_GEOMETRIC_SET")?.at(-1);
    const meshes = entities
      .listOf(members ?? [], id)
      .flatMap((member) => meshesOf(entities.idOf(member, id), owner, depth + 1));
    const location = entity.get("REPOSITIONED_TESSELLATED_ITEM")?.at(-1);
    if (!isReference(location)) return meshes;
    return meshes.map((mesh) => transformMesh(mesh, frameOf(entities, location.id, mmPerUnit(owner))));
  };
}

function hasBoxAmong(mesh: TriangleMesh, boxes: readonly ReturnType<typeof boundsOf>[]): boolean {
  const { min, max } = boundsOf(mesh);
  const toleranceMm = SAME_BOX * Math.max(...max.map((high, axis) => high - min[axis]));
  const isNear = (a: readonly number[], b: readonly number[]) =>
    a.every((mm, axis) => Math.abs(mm - b[axis]) <= toleranceMm);
  return boxes.some((box) => isNear(box.min, min) && isNear(box.max, max));
}
