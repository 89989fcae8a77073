import { isAbsolute, join } from "node:path";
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
import { type LengthUnit, toMetres } from "../../units.ts";
import type { ObjectSpec, SHAPES } from "../schema/objects.ts";
import { lengthM, pointM } from "../schema/values.ts";
import type { Context } from "./context.ts";
import { buildMaterial } from "./material.ts";

type Shape = keyof typeof SHAPES;
type Shapes = { [Key in Shape]: NonNullable<ObjectSpec[Key]> };
type Builder<Key extends Shape> = (spec: Shapes[Key], context: Context) => TriangleMesh | Promise<TriangleMesh>;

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
  mesh: ({ file, units, vertices = [], triangles = [] }, context) =>
    file === undefined
      ? {
          positions: Float64Array.from(vertices.flatMap((vertex) => pointM(vertex, units ?? context.units))),
          indices: Uint32Array.from(triangles.flat()),
        }
      : fileMesh(file, units, context),
};

const buildShape = <Key extends Shape>(key: Key, spec: Shapes[Key], context: Context) => BUILDERS[key](spec, context);

/** The key that gives the object its shape. */
export const shapeOf = (spec: ObjectSpec): Shape =>
  (Object.keys(BUILDERS) as Shape[]).filter((key) => spec[key] !== undefined)[0];

/** Needs nothing of the other objects, so one that has changed can be rebuilt alone. */
export async function buildObject(spec: ObjectSpec, context: Context): Promise<SceneObject> {
  const units = spec.units ?? context.units;
  const shape = shapeOf(spec);
  const unplaced = await buildShape(shape, spec[shape] as Shapes[Shape], { ...context, units, ownUnits: spec.units });
  const placement = placementOf(spec, units);
  const mesh = placeMesh(unplaced, placement);
  if (!mesh.positions.every((coordinateM) => Math.abs(coordinateM) <= LIMITS.length)) {
    throw new InputError(`once placed, it reaches past the limit of ${LIMITS.length.toExponential()} m`);
  }
  const { name, baffle, wall } = spec;
  const material = spec.material && buildMaterial(spec.material, units);
  return { name, baffle, mesh, ...(wall && { up: placeDirection(wall.up, placement) }), ...(material && { material }) };
}

function placementOf({ scale, rotation, translation = [0, 0, 0] }: ObjectSpec, units: LengthUnit): Placement {
  const placement = { scale, translationM: pointM(translation, units) };
  if (!rotation) return placement;
  if (!("axis" in rotation)) return { ...placement, rotation: { anglesDeg: rotation } };
  const { axis, angle, about = [0, 0, 0] } = rotation;
  return { ...placement, rotation: { axis, angleDeg: angle, aboutM: pointM(about, units) } };
}

async function fileMesh(file: string, stated: LengthUnit | undefined, context: Context): Promise<TriangleMesh> {
  // A scene written on Windows still finds its files elsewhere.
  const path = file.replaceAll("\\", "/");
  const { mesh, unit: implied } = await context.readMesh(isAbsolute(path) ? path : join(context.folder, path));
  const { ownUnits } = context;
  if (!stated && implied && ownUnits && ownUnits !== implied) {
    context.warn(
      "mesh-units",
      `the file is read in its format's unit, ${implied}, and not in the object's ${ownUnits}. ` +
        "Set units beside file to say which is right",
    );
  }
  const unit = stated ?? implied ?? context.units;
  return { positions: mesh.positions.map((coordinate) => toMetres(coordinate, unit)), indices: mesh.indices };
}
