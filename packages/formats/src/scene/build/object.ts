import {
  boxMesh,
  cylinderMesh,
  InputError,
  type Placement,
  placeDirection,
  placeMesh,
  plateMesh,
  type SceneObject,
  sphereMesh,
  type TriangleMesh,
  wallMesh,
} from "@baffletrace/core";
import { LIMITS } from "../../limits.ts";
import type { Selection } from "../../meshes/select.ts";
import type { LengthUnit } from "../../units.ts";
import type { ObjectSpec, SHAPES } from "../schema/objects.ts";
import { lengthM, pointM } from "../schema/values.ts";
import type { Context } from "./context.ts";
import { buildMaterial } from "./material.ts";
import { buildMesh } from "./mesh.ts";

type Shape = keyof typeof SHAPES;
type Shapes = { [Key in Shape]: NonNullable<ObjectSpec[Key]> };
type Builder<Key extends Shape> = (spec: Shapes[Key], context: Context) => TriangleMesh | Promise<Selection[]>;

/** Each shape in metres, before it is placed. */
const BUILDERS: { [Key in Shape]: Builder<Key> } = {
  plate: (corners, { units }) => plateMesh(corners.map((corner) => pointM(corner, units))),
  box: ({ center = [0, 0, 0], size }, { units }) =>
    boxMesh({ centerM: pointM(center, units), sizeM: pointM(size, units) }),
  wall: ({ path, height, up, thickness }, { units }) =>
    wallMesh({
      pathM: path.map((corner) => pointM(corner, units)),
      heightM: lengthM(height, units),
      up,
      thicknessM: lengthM(thickness, units),
    }),
  cylinder: ({ from, to, radius, facets, open, arc, toward }, { units }) =>
    cylinderMesh({
      fromM: pointM(from, units),
      toM: pointM(to, units),
      radiusM: lengthM(radius, units),
      facets,
      open: open === true ? "both" : open || undefined,
      arc: arc && toward ? { angleDeg: arc, toward } : undefined,
    }),
  sphere: ({ center = [0, 0, 0], radius, facets }, { units }) =>
    sphereMesh({ centerM: pointM(center, units), radiusM: lengthM(radius, units), facets }),
  mesh: buildMesh,
};

const buildShape = <Key extends Shape>(key: Key, spec: Shapes[Key], context: Context) => BUILDERS[key](spec, context);

/** The key that gives the object its shape. */
export const shapeOf = (spec: ObjectSpec): Shape =>
  (Object.keys(BUILDERS) as Shape[]).filter((key) => spec[key] !== undefined)[0];

/** The object, and one more for each set of a mesh file's parts that has settings of its own. */
export async function buildObject(spec: ObjectSpec, context: Context): Promise<SceneObject[]> {
  const units = spec.units ?? context.units;
  const settings = spec.mesh?.parts ?? [];
  const shape = spec.mesh ? { ...spec.mesh, parts: settings.map(({ name }) => name) } : spec[shapeOf(spec)];
  const placement = placementOf(spec, units);
  const pieces = await context.reuse("pieces", [shape, placement, units, spec.units], (own) =>
    placedPieces(spec, placement, { ...own, units, ownUnits: spec.units }),
  );
  const up = spec.wall && placeDirection(spec.wall.up, placement);
  return await Promise.all(
    pieces.map(async ({ mesh, labels, named }, i) => {
      const parts = labels.map((label) => settings[label]);
      const name = [spec, ...parts].map((item) => item.name).join("/");
      const baffle = parts.findLast((part) => part.baffle !== undefined)?.baffle ?? spec.baffle;
      const stated = parts.findLast((part) => part.material)?.material ?? spec.material;
      const material =
        stated && (await context.reuse(`material ${i}`, [stated, units], () => buildMaterial(stated, units)));
      const inFile = named && { parts: { ...named, names: named.names.map((part) => `${spec.name}/${part}`) } };
      const smooth = parts.findLast((part) => part.smooth !== undefined)?.smooth ?? spec.smooth;
      return {
        name,
        baffle,
        mesh,
        ...inFile,
        ...(up && { up }),
        ...(material && { material }),
        ...(smooth === false && { smooth }),
      };
    }),
  );
}

async function placedPieces(spec: ObjectSpec, placement: Placement, context: Context): Promise<Selection[]> {
  const shape = shapeOf(spec);
  const built = await buildShape(shape, spec[shape] as Shapes[Shape], context);
  return (Array.isArray(built) ? built : [{ mesh: built, labels: [] }]).map(({ mesh: unplaced, ...rest }) => {
    const mesh = placeMesh(unplaced, placement);
    if (!mesh.positions.every((coordinateM) => Math.abs(coordinateM) <= LIMITS.length)) {
      throw new InputError(`once placed, it reaches past the limit of ${LIMITS.length.toExponential()} m`);
    }
    return { mesh, ...rest };
  });
}

function placementOf({ scale, rotation, translation = [0, 0, 0] }: ObjectSpec, units: LengthUnit): Placement {
  const placement = { scale, translationM: pointM(translation, units) };
  if (!rotation) return placement;
  if (!("axis" in rotation)) return { ...placement, rotation: { anglesDeg: rotation } };
  const { axis, angle, about = [0, 0, 0] } = rotation;
  return { ...placement, rotation: { axis, angleDeg: angle, aboutM: pointM(about, units) } };
}
