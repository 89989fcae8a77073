// The openEMS model: fixed scripts, and the scene as data beside them. No user's text ever becomes code.
import { readFileSync } from "node:fs";
import { type Scene, type Transmitter, type Vec3, type Warning, wavelengthM } from "@baffletrace/core";
import { vec3 } from "gl-matrix";
import { boundsOf } from "../meshes/bounds.ts";
import { csvOf } from "../text/csv.ts";
import { quoted } from "../text/words.ts";
import { type LengthUnit, toMetres } from "../units.ts";
import type { ExportFile } from "./file.ts";
import { orientationOf } from "./orientation.ts";

const SCRIPTS = ["solve.py", "model.py", "staircase.py", "fdtd.py"];
/** The script's default. */
const CELLS_PER_WAVELENGTH = 20;
/** About 15 GB, and hours of a workstation. */
const MANY_CELLS = 1e8;

/** `objectPaths` are the STL files of the scene's objects, in `unit`. */
export function openemsModel(
  scene: Scene,
  objectPaths: readonly string[],
  unit: LengthUnit,
): { files: ExportFile[]; warnings: Warning[] } {
  const pointsM = [...scene.probes.flatMap(({ points }) => points), ...scene.receivers.map(({ position }) => position)];
  const needs = {
    "a frequency": scene.frequenciesHz,
    "a transmitter": scene.transmitters,
    "a probe or a receiver": pointsM,
  };
  const lacks = Object.entries(needs).flatMap(([what, list]) => (list.length === 0 ? [what] : []));
  if (lacks.length > 0) {
    const message = `no openEMS model is written, as it needs ${lacks.join(" and ")}`;
    return { files: [], warnings: [{ code: "openems-skipped", message }] };
  }

  const warnings = [...departures(scene), ...sizeWarnings(scene, pointsM)];
  const model = {
    version: 1,
    frequenciesHz: scene.frequenciesHz,
    stlUnitM: toMetres(1, unit),
    objects: scene.objects.map(({ name, baffle }, i) => ({ name, baffle, file: objectPaths[i] })),
    sources: scene.transmitters.map(sourceOf),
    pointsM,
    warnings: warnings.map(({ message }) => message),
  };
  const scripts = SCRIPTS.map((name) => ({
    path: `openems/${name}`,
    content: () => [readFileSync(new URL(`./openems/${name}`, import.meta.url))],
  }));
  return {
    files: [...scripts, { path: "openems/model.json", content: () => [`${JSON.stringify(model)}\n`] }],
    warnings,
  };
}

const isHuygens = ({ antenna }: Transmitter): boolean =>
  antenna.type === "huygens" && (antenna.polarization ?? "linear") === "linear";

/**
 * The transmitter as an electric and a magnetic dipole. Each vector is the RMS r·E that its dipole gives broadside:
 * √(30·P·G), from P·G / (4πr²) = E²/η₀, with G = 1.5 for a Hertzian dipole (Balanis, Antenna Theory, ch. 4).
 */
function sourceOf(transmitter: Transmitter) {
  const { name, position, antenna, powerW, harnessLossDb } = transmitter;
  const { axis, boresight } = orientationOf(antenna);
  const isotropicV = Math.sqrt(30 * powerW) * 10 ** (-harnessLossDb / 20);
  // The two dipoles of a Huygens source each give half of the field on boresight, where the gain is 3.
  const share = isHuygens(transmitter) ? Math.sqrt(3) / 2 : Math.sqrt(1.5);
  const electricV = vec3.scale([0, 0, 0], axis, share * isotropicV);
  const magneticV = boresight && isHuygens(transmitter) ? vec3.cross([0, 0, 0], boresight, electricV) : [0, 0, 0];
  const [, row] = csvOf([], [[name]]);
  return { name, csvCell: row.slice(0, -1), positionM: position, electricV, magneticV };
}

function departures({ transmitters, receivers, objects }: Scene): Warning[] {
  const standIns = transmitters.filter((item) => item.antenna.type !== "dipole" && !isHuygens(item));
  return [
    ...standIns.map(({ name, antenna }) => ({
      code: "openems-antenna",
      message:
        `in openEMS a Hertzian dipole stands in for the ${antenna.type} antenna of ${quoted(name)}, so its fields ` +
        "are not this scene's. To compare, give it a dipole or a linear huygens antenna",
    })),
    ...objects
      .filter(({ material }) => material)
      .map(({ name }) => ({
        code: "openems-material",
        message: `in openEMS ${quoted(name)} is a perfect conductor, and not of its material`,
      })),
    ...(receivers.length > 0
      ? [{ code: "openems-receiver", message: "openEMS gives the field at each receiver's position, not the coupling" }]
      : []),
  ];
}

function sizeWarnings({ objects, transmitters, frequenciesHz }: Scene, pointsM: readonly Vec3[]): Warning[] {
  const corners = objects.flatMap(({ mesh }) => Object.values(boundsOf(mesh)));
  const allM = [...corners, ...transmitters.map(({ position }) => position), ...pointsM];
  const rising = frequenciesHz.toSorted((a, b) => a - b);
  const cellM = wavelengthM(rising[rising.length - 1]) / CELLS_PER_WAVELENGTH;
  const cells = [0, 1, 2].reduce((product, axis) => {
    const along = Float64Array.from(allM, (point) => point[axis]).sort();
    return (product * (along[along.length - 1] - along[0] + wavelengthM(rising[0]))) / cellM;
  }, 1);
  if (cells <= MANY_CELLS) return [];
  const message = `the openEMS model has over ${cells.toPrecision(2)} cells, which is beyond most workstations`;
  return [{ code: "openems-size", message }];
}
