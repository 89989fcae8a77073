// The points and frequencies at which a scene asks for results.
import { InputError, type Probe, type Vec3 } from "@baffletrace/core";
import { vec3 } from "gl-matrix";
import type { LengthUnit } from "../../units.ts";
import type { SceneSpec } from "../schema/index.ts";
import type { ProbeSpec } from "../schema/probes.ts";
import { pointM } from "../schema/values.ts";
import type { Context } from "./context.ts";

/** Below this a spacecraft is a sliver of a wavelength, and a unit has most likely been left out. */
const SUSPECT_BELOW_HZ = 1e6;

/** `count` evenly spaced values that start and end exactly on `from` and `to`. */
const spaced = (from: number, to: number, count: number): number[] =>
  Array.from({ length: count }, (_, i) => (i === count - 1 ? to : from + ((to - from) * i) / (count - 1)));

function linePoints(from: Vec3, to: Vec3, count: number): Vec3[] {
  const [xs, ys, zs] = from.map((start, axis) => spaced(start, to[axis], count));
  return xs.map((x, i) => [x, ys[i], zs[i]]);
}

function planePoints(plane: NonNullable<ProbeSpec["plane"]>, units: LengthUnit): Vec3[] {
  const [origin, u, v] = [plane.origin, plane.u, plane.v].map((point) => pointM(point, units));
  if (vec3.length(vec3.cross([0, 0, 0], u, v)) <= 1e-9 * vec3.length(u) * vec3.length(v)) {
    throw new InputError("u and v are the two sides of the plane, so they cannot be zero or parallel");
  }
  const row = linePoints([0, 0, 0], u, plane.points[0]);
  return linePoints([0, 0, 0], v, plane.points[1]).flatMap((down) =>
    row.map((across): Vec3 => {
      const at = (axis: number): number => origin[axis] + across[axis] + down[axis];
      return [at(0), at(1), at(2)];
    }),
  );
}

export function buildProbe({ name, points = [], line, plane }: ProbeSpec, { units }: Context): Probe {
  if (plane) return { name, points: planePoints(plane, units) };
  if (line) return { name, points: linePoints(pointM(line.from, units), pointM(line.to, units), line.points) };
  return { name, points: points.map((point) => pointM(point, units)) };
}

export function buildFrequenciesHz(spec: SceneSpec["frequency"], context: Context): readonly number[] {
  const frequenciesHz =
    typeof spec === "object" && "from" in spec ? spaced(spec.from, spec.to, spec.points) : [spec ?? []].flat();
  const lowHz = frequenciesHz.find((frequencyHz) => frequencyHz < SUSPECT_BELOW_HZ);
  if (lowHz !== undefined) {
    context.warn("frequency-units", `${lowHz} Hz is far too low for ray tracing. A number with no unit is in Hz`);
  }
  return frequenciesHz;
}
