// The craft that the rows are measured on, and the scenes made of them.
import { existsSync } from "node:fs";
import { join } from "node:path";
import {
  DEFAULT_SOLVER,
  type Scene,
  type SceneObject,
  type Station,
  type Vec3,
  wallMesh,
} from "../../packages/core/src/index.ts";
import { add, along, cross, scale, subtract, unit } from "../../packages/core/src/math/vector.ts";
import { parseScene } from "../../packages/formats/src/index.ts";
import { type Design, generateSatellite, STANDARD } from "../spacecraft/generated.ts";
import { type Craft, SPACECRAFT, sceneOf } from "../spacecraft/scenes.ts";
import { Missing } from "./trial.ts";

/** A generated satellite, or the file of a sample. */
export type Source = Design | string;

export const GENERATED: Source = STANDARD;
export const LANDSAT: Source = "landsat8.glb";
export const JWST: Source = "jwst.glb";

export interface Subject extends Pick<Craft, "baffle" | "antennas"> {
  readonly structure: readonly SceneObject[];
}

export const nameOf = (source: Source): string => (typeof source === "string" ? source : "generated");

export async function loadSubject(source: Source): Promise<Subject> {
  if (typeof source !== "string") {
    return {
      structure: generateSatellite(source).map((mesh, i) => ({ name: `part-${i}`, baffle: false, mesh })),
      // biome-ignore format: points
      baffle: { path: [[0, -0.6, 0], [0, 0.6, 0]], up: [0, 0, 1], height: 0.6 },
      // biome-ignore format: points
      antennas: [[-1.05, 0.07, 0.4], [1.1, -0.12, 0.35]],
    };
  }
  const craft = SPACECRAFT.find(({ file }) => file === source);
  const { scene } = await parseScene(sceneOf(craft as Craft), { folder: samplesFolder(source) });
  return { ...(craft as Craft), structure: scene.objects.filter(({ baffle }) => !baffle) };
}

export function samplesFolder(file: string): string {
  const folder = process.env.BAFFLETRACE_SAMPLES;
  if (!folder || !existsSync(join(folder, "meshes", file))) throw new Missing(`BAFFLETRACE_SAMPLES has no ${file}`);
  return folder;
}

export function baffleOf({ baffle: { path, up, height } }: Subject, heightShare = 1): SceneObject {
  return { name: "baffle", baffle: true, up, mesh: wallMesh({ pathM: path, up, heightM: height * heightShare }) };
}

/** At 8.2 GHz with the default solver. Each end is a square of upright dipoles, `sides` across. */
export function sceneOn(subject: Subject, sides: readonly [number, number] = [1, 1]): Scene {
  const { up, path } = subject.baffle;
  const sideways = unit(subtract(path[1], path[0]));
  const square = (end: number): Station[] =>
    Array.from({ length: sides[end] ** 2 }, (_, i) => {
      const [u, v] = [i % sides[end], Math.floor(i / sides[end])].map((n) => 0.09 * (n - (sides[end] - 1) / 2));
      const position = along(along(subject.antennas[end], sideways, u), cross(up, sideways), v);
      return { name: `${["tx", "rx"][end]}-${i}`, position, antenna: { type: "dipole", axis: up }, harnessLossDb: 0 };
    });
  return {
    frequenciesHz: [8.2e9],
    objects: [...subject.structure, baffleOf(subject)],
    transmitters: square(0).map((station) => ({ ...station, powerW: 1 })),
    receivers: square(1),
    probes: [],
    solver: DEFAULT_SOLVER,
  };
}

/** Sionna's interactions: mirrored rays, and at most one UTD diffraction. */
export const likeSionna = (scene: Scene): Scene => ({
  ...scene,
  solver: { ...scene.solver, method: "utd", depth: 3, diffractions: 1 },
});

const STEP_M: Vec3 = [31e-6, 43e-6, 23e-6];

/** Moves every antenna and probe by 58 µm a step, so that nothing found at another step can be used again. */
export function shifted(scene: Scene, steps: number): Scene {
  const move = (point: Vec3): Vec3 => add(point, scale(STEP_M, steps));
  return {
    ...scene,
    transmitters: scene.transmitters.map((station) => ({ ...station, position: move(station.position) })),
    receivers: scene.receivers.map((station) => ({ ...station, position: move(station.position) })),
    probes: scene.probes.map((probe) => ({ ...probe, points: probe.points.map(move) })),
  };
}

/** Every triangle as nine coordinates. */
export function soupOf(objects: readonly SceneObject[]): Float64Array {
  const soup = new Float64Array(objects.reduce((sum, { mesh }) => sum + 3 * mesh.indices.length, 0));
  let end = 0;
  for (const { mesh } of objects) {
    for (const vertex of mesh.indices)
      for (let axis = 0; axis < 3; axis++) soup[end++] = mesh.positions[3 * vertex + axis];
  }
  return soup;
}
