// Links across real spacecraft models. The models belong to others and are kept outside the repository.
import type { SceneInput } from "../../packages/api/src/index.ts";

type Point = [number, number, number];

/** Two antennas in the open, close over one side of a craft, and a sheet rooted in it between them. In metres. */
export interface Craft {
  /** In the `meshes` folder of the samples. */
  readonly file: string;
  readonly units: "m" | "mm";
  readonly baffle: { readonly path: Point[]; readonly up: Point; readonly height: number };
  readonly antennas: readonly [Point, Point];
}

// biome-ignore format: a table
export const SPACECRAFT: readonly Craft[] = [
  {
    file: "cubesat_3u_1panel.stl", // in the corner between the body and its panel
    units: "mm",
    baffle: { path: [[0.15, 0.1, 0.1], [0.15, 0.36, 0.1]], up: [0, 0, -1], height: 0.09 },
    antennas: [[0.05, 0.25, 0.04], [0.25, 0.22, 0.05]],
  },
  {
    file: "hst.obj", // along the telescope's tube
    units: "m",
    baffle: { path: [[1.2, -0.6, 8.7], [1.2, 0.6, 8.7]], up: [1, 0, 0], height: 0.85 },
    antennas: [[1.85, 0.2, 7.5], [1.85, -0.1, 10]],
  },
  {
    file: "sentinel6.glb", // on the nadir deck, beside the altimeter's dish
    units: "m",
    baffle: { path: [[-0.75, -0.45, 0.5], [-0.75, -0.45, 1.15]], up: [0, -1, 0], height: 0.55 },
    antennas: [[-1.4, -0.8, 0.85], [0.3, -0.85, 0.9]],
  },
  {
    file: "landsat8.glb", // from the bus to the instruments
    units: "m",
    baffle: { path: [[-0.4, 0.9, -0.5], [-0.4, 0.9, 0.5]], up: [0, 1, 0], height: 0.8 },
    antennas: [[-1.6, 1.5, 0], [1.2, 1.45, 0.1]],
  },
  {
    file: "jwst.glb", // across the bus, under the sunshield
    units: "m",
    baffle: { path: [[-0.2, 0, -0.6], [-0.2, 0, 0.6]], up: [0, -1, 0], height: 1.1 },
    antennas: [[-1.2, -0.9, 0.3], [0.9, -0.9, 0]],
  },
];

/** One link at 8.2 GHz, with the default solver, between dipoles that stand upright on the craft. */
export function sceneOf({ file, units, baffle, antennas: [from, to] }: Craft): SceneInput {
  const antenna = { type: "dipole", axis: baffle.up } as const;
  return {
    frequency: "8.2 GHz",
    objects: [
      { name: "craft", mesh: { file: `meshes/${file}`, units } },
      { name: "baffle", baffle: true, wall: baffle },
    ],
    transmitters: [{ name: "tx", position: from, antenna }],
    receivers: [{ name: "rx", position: to, antenna }],
  };
}
