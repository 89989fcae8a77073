import { across, cross, norm, perpendicular, unit, type Vec3 } from "../../math/vector.ts";
import { InputError } from "../errors.ts";

/** An antenna's own right-handed unit axes, in scene axes. */
export interface Frame {
  readonly x: Vec3;
  readonly y: Vec3;
  readonly z: Vec3;
}

/** `vector` at unit length. `name` is its key, for the message if it has no direction. */
export function direction(vector: Vec3, name: string): Vec3 {
  const length = norm(vector);
  if (!(length > 0 && Number.isFinite(length))) throw new InputError(`an antenna's ${name} must have a direction`);
  return unit(vector);
}

/** z along the boresight, and x along the part of `axis` across it. */
export function frameOf(boresight: Vec3 = [0, 0, 1], axis?: Vec3): Frame {
  const z = direction(boresight, "boresight");
  const sideways = axis ? across(direction(axis, "axis"), z) : perpendicular(z);
  if (norm(sideways) < 1e-6) throw new InputError("an antenna's axis must not lie along its boresight");
  const x = unit(sideways);
  return { x, y: cross(z, x), z };
}
