import {
  type Antenna,
  add,
  antennaAt,
  InputError,
  type KeepOutCone,
  patternOf,
  type Station,
  unit,
  type Vec3,
} from "@baffletrace/core";
import { fileIn } from "../../files.ts";
import { UNKNOWN_LEVEL } from "../../patterns/level.ts";
import type { AntennaSpec } from "../schema/antennas.ts";
import type { SceneSpec } from "../schema/index.ts";
import { axisOf, type ConeSpec } from "../schema/keep-out.ts";
import { lengthM, pointM } from "../schema/values.ts";
import type { Context } from "./context.ts";

type StationSpec = SceneSpec["transmitters" | "receivers"][number];

export async function buildStation(spec: StationSpec, context: Context): Promise<Station> {
  const { size } = spec.antenna;
  const model = spec.antenna.type === "file" ? await importedOf(spec.antenna, context) : modelOf(spec.antenna);
  const antenna = { ...model, sizeM: size === undefined ? undefined : lengthM(size, context.units) };
  // Each model knows its own bounds, which hold at any frequency. Asking now lets the message give the place.
  patternOf(antennaAt(antenna, 1));
  if (antenna.type === "table") warnOfGaps(antenna.thetaDeg, antenna.gainDbi, context);
  const position = pointM(spec.position, context.units);
  const keepOut = spec.keepOut?.map((cone) => coneOf(cone, spec.antenna, position, context));
  return { name: spec.name, position, antenna, harnessLossDb: spec.harnessLoss, ...(keepOut && { keepOut }) };
}

function coneOf(spec: ConeSpec, antenna: AntennaSpec, position: Vec3, { units }: Context): KeepOutCone {
  const { name, halfAngle, offset = [0, 0, 0], range, scan, except = [] } = spec;
  return {
    name,
    apex: add(position, pointM(offset, units)),
    // The schema has refused a cone with no axis.
    axis: unit(axisOf(spec, antenna) as Vec3),
    halfAngleDeg: halfAngle,
    rangeM: range === undefined ? undefined : lengthM(range, units),
    scan: scan && { about: unit(scan.about), fromDeg: scan.from, toDeg: scan.to },
    except,
  };
}

async function importedOf(spec: Extract<AntennaSpec, { type: "file" }>, context: Context): Promise<Antenna> {
  const file = fileIn(context.folder, spec.file);
  const { patterns, warnings } = await context.readPattern(file, {
    frequenciesHz: spec.frequency,
    set: spec.set,
    inputPowerW: spec.inputPower,
    peakGainDbi: spec.peakGain,
    phaseCenterM: spec.phaseCenter && pointM(spec.phaseCenter, context.units),
    symmetry: spec.symmetry,
    circularBasis: spec.circularBasis,
    gainOutsideDbi: spec.gainOutside,
  });
  if (patterns.some(({ quantity }) => !quantity)) throw new InputError(`${file}: ${UNKNOWN_LEVEL}`);
  const grids = patterns.map(({ grid }) => grid).sort((a, b) => (a.frequencyHz ?? 0) - (b.frequencyHz ?? 0));
  const polarization = spec.polarization ?? spec.polarisation;
  if (polarization && grids.some(({ parts }) => parts === 4)) {
    throw new InputError(`${file}: the file gives the polarisation, so leave \`polarization\` out`);
  }
  for (const { code, message } of warnings) context.warn(code, `${spec.file}: ${message}`);
  const { boresight, axis, band, gainOutOfBand: outOfBandDbi } = spec;
  return { type: "file", boresight, axis, polarization, grids, bandHz: band && [band.from, band.to], outOfBandDbi };
}

function modelOf(spec: Exclude<AntennaSpec, { type: "file" }>): Antenna {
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
