import { type Antenna, frameOf, type Vec3 } from "@baffletrace/core";

/** The antenna's own +z and +x as the engine sets them, so at right angles. A wire has only its axis. */
export function orientationOf(antenna: Antenna): { boresight?: Vec3; axis: Vec3 } {
  if (antenna.type === "dipole" || antenna.type === "half-wave-dipole") return { axis: frameOf(antenna.axis).z };
  const { x, z } = frameOf(antenna.boresight, antenna.axis);
  return { boresight: z, axis: x };
}
