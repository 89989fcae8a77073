// Warnings for mistakes in an antenna's position or a baffle's size, which give a plausible but usually too low coupling.
import {
  type Antenna,
  antennaAt,
  frameOf,
  norm,
  patternOf,
  type Scene,
  type SceneObject,
  type Station,
  subtract,
  type TriangleMesh,
  unit,
  type Vec3,
} from "@baffletrace/core";
import { boundsOf } from "../../meshes/bounds.ts";
import type { Context } from "./context.ts";

/** A ratio of lengths that suggests a wrong unit, which is 25 to 1000 times off. No boom is this long beside its craft. */
const FARTHEST_SIZES = 15;
/** The least front-to-back ratio, in power, at which an antenna counts as having a beam that can point the wrong way. */
const FRONT_TO_BACK = 2;
/** An antenna on a surface is this near to it. */
const CONTACT_M = 1e-4;

/** About 9° apart, on a Fibonacci spiral. */
const DIRECTIONS = Array.from({ length: 500 }, (_, i): Vec3 => {
  const z = 1 - (2 * i + 1) / 500;
  const [radius, phi] = [Math.sqrt(1 - z * z), i * Math.PI * (3 - Math.sqrt(5))];
  return [radius * Math.cos(phi), radius * Math.sin(phi), z];
});

const figure = (value: number): number => Number(value.toPrecision(3));

type Box = Readonly<Record<"min" | "max", Vec3>>;

const each = (of: (axis: number) => number): Vec3 => [of(0), of(1), of(2)];

const boxAround = (boxes: readonly Box[]): Box => ({
  min: each((axis) => boxes.reduce((least, box) => Math.min(least, box.min[axis]), Infinity)),
  max: each((axis) => boxes.reduce((most, box) => Math.max(most, box.max[axis]), -Infinity)),
});

/** Gives a check of a station's position against the whole structure. */
export function distanceCheck(objects: readonly SceneObject[]): (station: Station, context: Context) => void {
  if (objects.length === 0) return () => {};
  const { min, max } = boxAround(objects.map(({ mesh }) => boundsOf(mesh)));
  const sizeM = norm(subtract(max, min));
  return ({ position }, context) => {
    const awayM = norm(each((axis) => Math.max(min[axis] - position[axis], position[axis] - max[axis], 0)));
    if (awayM <= FARTHEST_SIZES * sizeM) return;
    const cause = `is ${figure(awayM)} m from a structure that is ${figure(sizeM)} m across`;
    context.warn("far-away", `${cause}. Check its unit, which for a bare number is ${context.units}, and the origin`);
  };
}

/**
 * Warns of a baffle that is far longer than both its own width and the rest of the scene, as when one of its lengths
 * is in the wrong unit. A baffle that models a half-plane is large in two directions, and passes.
 */
export function checkBaffleSize(baffle: SceneObject, scene: Scene, context: Context): void {
  const sidesOf = ({ min, max }: Box) => subtract(max, min);
  const [longestM, nextM] = sidesOf(boundsOf(baffle.mesh)).toSorted((a, b) => b - a);
  if (longestM <= FARTHEST_SIZES * nextM) return;
  const rest = [
    ...scene.objects.filter(({ baffle }) => !baffle).map(({ mesh }) => boundsOf(mesh)),
    ...[...scene.transmitters, ...scene.receivers].map(({ position }) => ({ min: position, max: position })),
  ];
  const restM = rest.length > 0 ? norm(sidesOf(boxAround(rest))) : 0;
  if (restM === 0 || longestM <= FARTHEST_SIZES * restM) return;
  const cause = `measures ${figure(longestM)} m by ${figure(nextM)} m, and the rest is ${figure(restM)} m across`;
  context.warn(
    "outsize",
    `${cause}. Check the unit of each length, as a bare number is in the scene's or the object's`,
  );
}

/** Warns of a beam that points into the structure, and would be clear if it were turned round. */
export function checkPointing({ antenna, position }: Station, objects: readonly SceneObject[], context: Context): void {
  const beam = objects.length > 0 && beamOf(antenna);
  if (!beam) return;
  // A baffle may well stand in a beam.
  const crossings = objects
    .filter(({ baffle }) => !baffle)
    .flatMap(({ name, mesh }) => crossingsM(mesh, position, beam).map((atM) => ({ name, atM })))
    .filter(({ atM }) => Math.abs(atM) > CONTACT_M)
    .sort((a, b) => a.atM - b.atM);
  if (crossings.length === 0 || crossings[0].atM < 0) return;
  const { name, atM } = crossings[0];
  const toward = beam.map((part) => Number(part.toFixed(2))).join(", ");
  context.warn(
    "pointing",
    `the beam, toward [${toward}], meets "${name}" after ${figure(atM)} m, and its back is clear. Check boresight`,
  );
}

/** A model's boresight, or about where a file's gain is highest. */
function beamOf(antenna: Antenna): Vec3 | undefined {
  const pattern = patternOf(antennaAt(antenna, (antenna.type === "file" && antenna.grids[0].frequencyHz) || 1));
  const field = new Float64Array(6 * pattern.ports);
  const gainOf = ([x, y, z]: Vec3): number => {
    pattern.field(x, y, z, field);
    return field.reduce((sum, part) => sum + part * part, 0);
  };
  let beam = unit(("boresight" in antenna && antenna.boresight) || [0, 0, 1]);
  let gain = gainOf(beam);
  for (const direction of antenna.type === "file" ? DIRECTIONS : []) {
    const other = gainOf(direction);
    if (other > gain) [beam, gain] = [direction, other];
  }
  return gain > FRONT_TO_BACK * gainOf([-beam[0], -beam[1], -beam[2]]) ? beam : undefined;
}

/** How far along `direction`, either way from `origin`, a line passes through each triangle that it meets. */
function crossingsM({ positions, indices }: TriangleMesh, origin: Vec3, direction: Vec3): number[] {
  const { x, y, z } = frameOf(direction);
  const along = (axis: Vec3, vertex: number): number =>
    axis[0] * (positions[3 * vertex] - origin[0]) +
    axis[1] * (positions[3 * vertex + 1] - origin[1]) +
    axis[2] * (positions[3 * vertex + 2] - origin[2]);
  // Seen along the line, twice the signed area between it and a side: the weight of the opposite corner.
  const weight = (from: number, to: number): number => along(x, from) * along(y, to) - along(y, from) * along(x, to);
  const found: number[] = [];
  for (let i = 0; i < indices.length; i += 3) {
    const a = indices[i];
    const b = indices[i + 1];
    const c = indices[i + 2];
    const ofA = weight(b, c);
    const ofB = weight(c, a);
    if (ofA * ofB < 0) continue;
    const ofC = weight(a, b);
    const whole = ofA + ofB + ofC;
    if (ofA * ofC < 0 || ofB * ofC < 0 || whole === 0) continue;
    found.push((ofA * along(z, a) + ofB * along(z, b) + ofC * along(z, c)) / whole);
  }
  return found;
}
