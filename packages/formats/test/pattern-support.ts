// An antenna in closed form, and what is needed to hold an imported one against it.
import { type Antenna, antennaAt, type Pattern, patternOf } from "@baffletrace/core";
import { parseScene } from "../src/index.ts";
import { save } from "./support.ts";

export const RAD = Math.PI / 180;
export const FREQUENCY_HZ = 2e9;

/** Re and Im of Eθ and Eφ, scaled so that the sum of their squares is the gain. Any angles are allowed. */
export type Source = (thetaDeg: number, phiDeg: number) => number[];

const dot = (a: readonly number[], b: readonly number[]) => a.reduce((sum, x, i) => sum + x * b[i], 0);
export const range = (from: number, to: number, step: number) =>
  Array.from({ length: Math.round((to - from) / step) + 1 }, (_, i) => from + i * step);

/** r̂, θ̂ and φ̂. */
function axesAt(thetaDeg: number, phiDeg: number): number[][] {
  const [st, ct, sp, cp] = [thetaDeg, phiDeg].flatMap((deg) => [Math.sin(deg * RAD), Math.cos(deg * RAD)]);
  return [
    [st * cp, st * sp, ct],
    [ct * cp, ct * sp, -st],
    [-sp, cp, 0],
  ];
}

/** A short dipole with the complex moment re + j·im, at `offsetWaves` from the origin. Its field is −j·moment⊥. */
export function dipoleSource(re: number[], im = [0, 0, 0], offsetWaves = [0, 0, 0]): Source {
  const size = Math.sqrt(1.5 / (dot(re, re) + dot(im, im)));
  return (thetaDeg, phiDeg) => {
    const [ray, ...across] = axesAt(thetaDeg, phiDeg);
    const turn = 2 * Math.PI * dot(ray, offsetWaves) - Math.PI / 2;
    const [cos, sin] = [size * Math.cos(turn), size * Math.sin(turn)];
    return across.flatMap((axis) => [
      cos * dot(re, axis) - sin * dot(im, axis),
      sin * dot(re, axis) + cos * dot(im, axis),
    ]);
  };
}

/** Tilted, elliptically polarised and off the origin, so that no swap, sign or conjugate goes unseen. */
export const SKEW = dipoleSource([1, 0.4, 0.7], [0.1, -0.6, 0.3], [0.05, -0.1, 0.08]);

export const gainOf = (field: readonly number[]) => dot(field, field);
export const dbOf = (ratio: number) => 10 * Math.log10(ratio);
export const gapOf = (a: readonly number[], b: readonly number[]) => Math.hypot(...a.map((x, i) => x - b[i]));

/** What a port radiates, which is −j times its pattern, in the form of a `Source`. */
export function radiated(pattern: Pattern, thetaDeg: number, phiDeg: number, port = 0): number[] {
  const [ray, ...across] = axesAt(thetaDeg, phiDeg);
  const out = new Float64Array(12);
  pattern.field(ray[0], ray[1], ray[2], out);
  const [re, im] = [0, 1].map((part) => [0, 2, 4].map((at) => out[6 * port + at + part]));
  return across.flatMap((axis) => [dot(im, axis), -dot(re, axis)]);
}

export const gainDbiAt = (pattern: Pattern, thetaDeg: number, phiDeg: number) =>
  dbOf(gainOf(radiated(pattern, thetaDeg, phiDeg)));

/** Off any grid, and crowded at both poles and on both sides of the seam. */
export const DIRECTIONS = [0, 1e-7, 0.3, 2.6, 7.7, ...range(13.1, 170, 17.3), 177.4, 179.8, 180].flatMap((thetaDeg) =>
  [0, 1e-9, 1.7, ...range(23.3, 340, 37.9), 357.6, 360 - 1e-9].map((phiDeg) => [thetaDeg, phiDeg]),
);

export const worstGap = (pattern: Pattern, source: Source, directions = DIRECTIONS) =>
  Math.max(...directions.map(([theta, phi]) => gapOf(radiated(pattern, theta, phi), source(theta, phi))));

/** The antenna of a scene that names the file. */
export async function antennaFrom(file: string, keys: object = {}) {
  const { scene, warnings } = await parseScene({
    receivers: [{ name: "rx", position: [0, 0, 0], antenna: { type: "file", file, ...keys } }],
  });
  const antenna: Antenna = scene.receivers[0].antenna;
  const at = (frequencyHz: number) => patternOf(antennaAt(antenna, frequencyHz));
  return { antenna, at, warnings, codes: warnings.map(({ code }) => code) };
}

export async function imported(name: string, content: string | Uint8Array, keys: object = {}) {
  const loaded = await antennaFrom(save(name, content), keys);
  return { ...loaded, pattern: loaded.at(FREQUENCY_HZ) };
}
