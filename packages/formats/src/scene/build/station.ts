import { type Antenna, patternOf, type Station } from "@baffletrace/core";
import type { AntennaSpec } from "../schema/antennas.ts";
import type { SceneSpec } from "../schema/index.ts";
import { lengthM, pointM } from "../schema/values.ts";
import type { Context } from "./context.ts";

export function buildStation(spec: SceneSpec["receivers"][number], context: Context): Station {
  const { size } = spec.antenna;
  const antenna = { ...modelOf(spec.antenna), sizeM: size === undefined ? undefined : lengthM(size, context.units) };
  // Each model knows its own bounds. Asking now lets the message give the place in the file.
  patternOf(antenna);
  if (antenna.type === "table") warnOfGaps(antenna.thetaDeg, antenna.gainDbi, context);
  return { name: spec.name, position: pointM(spec.position, context.units), antenna, harnessLossDb: spec.harnessLoss };
}

function modelOf(spec: AntennaSpec): Antenna {
  if (spec.type === "dipole" || spec.type === "half-wave-dipole") return { type: spec.type, axis: spec.axis };
  const { axis } = spec;
  const polarization = spec.polarization ?? spec.polarisation ?? (axis && spec.type !== "helix" ? "linear" : undefined);
  if (spec.type === "isotropic") return { type: spec.type, boresight: spec.boresight, axis, polarization };
  const beam = { boresight: spec.boresight, axis, polarization };
  switch (spec.type) {
    case "huygens":
      return { type: spec.type, ...beam };
    case "table":
      return { type: spec.type, ...beam, thetaDeg: spec.theta, gainDbi: spec.gain };
    case "cosine":
      return { type: spec.type, ...beam, exponent: spec.exponent, backLobeDb: spec.backLobe };
    case "helix":
      return { type: spec.type, ...beam, turns: spec.turns, circumference: spec.circumference, pitchDeg: spec.pitch };
  }
}

function warnOfGaps(thetaDeg: readonly number[], gainDbi: readonly number[], context: Context): void {
  const last = thetaDeg.length - 1;
  const held = [
    ...(thetaDeg[0] > 0 ? [`${gainDbi[0]} dBi below ${thetaDeg[0]}°`] : []),
    ...(thetaDeg[last] < 180 ? [`${gainDbi[last]} dBi above ${thetaDeg[last]}°`] : []),
  ];
  if (held.length === 0) return;
  context.warn("pattern-coverage", `the table does not cover 0° to 180°, so the gain is held at ${held.join(" and ")}`);
}
