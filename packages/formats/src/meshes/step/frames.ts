// A STEP file's length units and placements (ISO 10303-41 and -42), as matrices in millimetres.
import { mat4, vec3 } from "gl-matrix";
import { LIMITS } from "../../limits.ts";
import { type Entities, isReference, type Value } from "./entities.ts";

const MM_PER_PREFIXED_METRE = new Map<Value, number>([
  [null, 1000],
  [".KILO.", 1e6],
  [".DECI.", 100],
  [".CENTI.", 10],
  [".MILLI.", 1],
  [".MICRO.", 1e-3],
  [".NANO.", 1e-6],
]);

export const identity = (): mat4 => mat4.identity(new Float64Array(16));
export const product = (a: mat4, b: mat4): mat4 => mat4.multiply(new Float64Array(16), a, b);

/** Millimetres in the length unit of a representation. */
export function mmPerUnitOf(entities: Entities, representation: number): number {
  const context = entities.idOf(entities.attributes(representation, "REPRESENTATION")[2], representation);
  const unit = entities
    .listOf(entities.get(context).get("GLOBAL_UNIT_ASSIGNED_CONTEXT")?.at(-1) ?? [], context)
    .map((value) => entities.idOf(value, context))
    .find((id) => entities.get(id).has("LENGTH_UNIT"));
  return sizeMm(entities, unit ?? entities.refuse(context, "this context has no length unit"), 0);
}

function sizeMm(entities: Entities, unit: number, depth: number): number {
  const unknown = () => entities.refuse(unit, "this length unit is not known");
  const entity = entities.get(unit);
  const si = entity.get("SI_UNIT");
  if (si) return MM_PER_PREFIXED_METRE.get(si[0]) ?? unknown();
  if (depth > LIMITS.nesting) unknown();
  const measure = entities.idOf(entity.get("CONVERSION_BASED_UNIT")?.[1] ?? unknown(), unit);
  const [size, base] = entities.attributes(measure, "MEASURE_WITH_UNIT");
  const mm = Number([size].flat()[0]) * sizeMm(entities, entities.idOf(base, measure), depth + 1);
  return mm > 0 ? mm : unknown();
}

/** From the frame of an AXIS2_PLACEMENT_3D to that of its representation, whose unit is `mmPerUnit`. */
export function frameOf(entities: Entities, id: number, mmPerUnit: number): mat4 {
  const [, location, axis, reference] =
    entities.get(id).get("AXIS2_PLACEMENT_3D") ??
    entities.refuse(id, "only an AXIS2_PLACEMENT_3D can place a tessellated part");
  const vectorOf = (value: Value): number[] => {
    const vector = entities.numbersOf(entities.attributes(entities.idOf(value, id))[1], id);
    return vector.length === 3 ? [...vector] : entities.refuse(id, "a point or a direction needs three numbers");
  };
  const z = vec3.normalize([0, 0, 0], isReference(axis) ? vectorOf(axis) : [0, 0, 1]);
  const towardX = isReference(reference) ? vectorOf(reference) : z[1] === 0 && z[2] === 0 ? [0, 1, 0] : [1, 0, 0];
  const y = vec3.normalize([0, 0, 0], vec3.cross([0, 0, 0], z, towardX));
  if (vec3.length(y) === 0) entities.refuse(id, "its two directions are parallel");
  const origin = vectorOf(location).map((length) => length * mmPerUnit);
  return Float64Array.of(...vec3.cross([0, 0, 0], y, z), 0, ...y, 0, ...z, 0, ...origin, 1);
}

/** A placement in one representation. */
export type Placement = readonly [placement: number, representation: number];

/** The motion that takes the placement `from` onto the placement `to`. */
export function motionOf(entities: Entities, from: Placement, to: Placement): mat4 {
  const [source, target] = [from, to].map(([id, owner]) => frameOf(entities, id, mmPerUnitOf(entities, owner)));
  return product(target, mat4.invert(identity(), source) ?? identity());
}
