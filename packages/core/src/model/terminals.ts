// The two ends of a coupling, as solvers see them. Each solver says what it does with every `kind`.
import { TOLERANCE_M } from "../math/tolerance.ts";
import { distance, type Vec3 } from "../math/vector.ts";
import type { Antenna } from "./antennas/index.ts";
import type { Station } from "./scene.ts";

/** An antenna as a point with a far-field pattern. It can transmit or receive. */
export interface PointAntenna {
  readonly kind: "point";
  readonly position: Vec3;
  readonly antenna: Antenna;
}

/** A place where the three components of E are wanted. There may be thousands, so solvers keep nothing for each. */
export interface FieldPoint {
  readonly kind: "field-point";
  readonly position: Vec3;
  readonly antenna: Antenna;
}

export type Source = PointAntenna;
export type Observer = PointAntenna | FieldPoint;

const FIELD_PROBE: Antenna = { type: "probe" };

export const terminalOf = ({ position, antenna }: Station): PointAntenna => ({ kind: "point", position, antenna });
export const fieldPointAt = (position: Vec3): FieldPoint => ({ kind: "field-point", position, antenna: FIELD_PROBE });

export const coincide = (a: Vec3, b: Vec3): boolean => distance(a, b) <= TOLERANCE_M;
