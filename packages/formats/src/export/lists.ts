// Antennas and probes as tables to copy into a solver.
import type { Antenna, Scene, Station, Vec3 } from "@baffletrace/core";
import { vec3 } from "gl-matrix";
import { type Cell, csvOf } from "../text/csv.ts";
import type { LengthUnit } from "../units.ts";
import { type ExportFile, fileStem } from "./file.ts";
import { fromMetres, tidy } from "./lengths.ts";
import { orientationOf } from "./orientation.ts";

const AXES = ["x", "y", "z"];
const DEG_PER_RAD = 180 / Math.PI;

const listed = (pointM: Vec3, unit: LengthUnit): number[] => pointM.map((lengthM) => tidy(fromMetres(lengthM, unit)));
const axisHeadings = (unit: LengthUnit): string[] => AXES.map((axis) => `${axis} [${unit}]`);

/** CST takes a direction as a vector, and Feko as two angles. */
const directionHeadings = (name: string): string[] =>
  [...AXES, "theta [deg]", "phi [deg]"].map((suffix) => `${name} ${suffix}`);

function directionCells(direction: Vec3 | undefined): Cell[] {
  if (!direction) return [null, null, null, null, null];
  const [x, y, z] = vec3.normalize([0, 0, 0], direction);
  return [x, y, z, DEG_PER_RAD * Math.atan2(Math.hypot(x, y), z), DEG_PER_RAD * Math.atan2(y, x)].map(tidy);
}

function polarizationOf(antenna: Antenna): Cell {
  const stated = "polarization" in antenna ? antenna.polarization : undefined;
  if (stated) return stated;
  if (antenna.type === "file") return antenna.grids[0].parts === 4 ? "as in its file" : "not stated";
  if (antenna.type === "helix") return "rhcp";
  return antenna.axis ? "linear" : "not stated";
}

export function antennaList({ transmitters, receivers }: Scene, unit: LengthUnit): ExportFile[] {
  const row = (role: string, { name, position, antenna, harnessLossDb }: Station, powerW?: number): Cell[] => {
    const { boresight, axis } = orientationOf(antenna);
    const settings = [antenna.type, polarizationOf(antenna), powerW && tidy(powerW), harnessLossDb];
    return [name, role, ...listed(position, unit), ...settings, ...[boresight, axis].flatMap(directionCells)];
  };
  const header = [
    ...["name", "role", ...axisHeadings(unit), "type", "polarization", "power [W]", "harness loss [dB]"],
    ...["boresight", "axis"].flatMap(directionHeadings),
  ];
  const rows = [
    ...transmitters.map((station) => row("transmitter", station, station.powerW)),
    ...receivers.map((station) => row("receiver", station)),
  ];
  return rows.length > 0 ? [{ path: "antennas.csv", content: () => csvOf(header, rows) }] : [];
}

/** One table of all points, and for each probe the bare "x y z" lines that solvers import. */
export function probeLists({ probes }: Scene, unit: LengthUnit): ExportFile[] {
  if (probes.length === 0) return [];
  const rows = () => probes.flatMap(({ name, points }) => points.map((point) => [name, ...listed(point, unit)]));
  return [
    { path: "probes.csv", content: () => csvOf(["probe", ...axisHeadings(unit)], rows()) },
    ...probes.map(({ name, points }, i) => ({
      path: `probes/${fileStem(name, i)}.txt`,
      content: () => [points.map((point) => `${listed(point, unit).join(" ")}\n`).join("")],
    })),
  ];
}
