// The values to be matched: a file's levels, or the attenuation between two files, less those that cannot count.
import { InputError, MAX_FREQUENCY_HZ, type Scene, type Warning } from "@baffletrace/core";
import { LIMITS, type ResultFile, requireWithin } from "@baffletrace/formats";
import { fieldReadings } from "./field-readings.ts";
import { networkReadings } from "./network-readings.ts";
import { isTraceable, isWanted, type Reading, type Readings, SAME_SHARE } from "./readings.ts";
import type { CompareSettings } from "./settings.ts";

export interface Target {
  readonly reading: Reading;
  readonly theirsDb: number;
}

export interface Targets extends Omit<Readings, "readings"> {
  readonly targets: readonly Target[];
  readonly skipped: number;
}

function readingsOf(result: ResultFile, scene: Scene, settings: CompareSettings): Readings {
  const read =
    result.kind === "field" ? fieldReadings(result, scene, settings) : networkReadings(result, scene, settings);
  const readings = read.readings.filter(({ frequencyHz }) => isWanted(frequencyHz, settings));
  if (readings.length === 0) {
    const aimHz = settings.frequencyHz ?? settings.bandHz?.[0] ?? 0;
    const offHz = ({ frequencyHz }: Reading) => Math.abs(frequencyHz - aimHz);
    const { frequencyHz } = read.readings.reduce((best, one) => (offHz(one) < offHz(best) ? one : best));
    throw new InputError(
      `${result.file}: has no frequency that was asked for; the nearest is ${frequencyHz / 1e9} GHz`,
    );
  }
  return {
    readings,
    assumptions: [...result.assumptions, ...read.assumptions],
    warnings: [...result.warnings, ...read.warnings],
  };
}

export function targetsOf(
  theirs: ResultFile,
  bare: ResultFile | undefined,
  scene: Scene,
  settings: CompareSettings,
): Targets {
  const { file } = theirs;
  const first = readingsOf(theirs, scene, settings);
  const second = bare && readingsOf(bare, scene, settings);
  if (second) requireSamePoints(first.readings, second.readings, `${file} and ${bare.file}`);

  const { floorDb = -Infinity } = settings;
  const skips = new Map<string, number>();
  const targets = first.readings.flatMap((reading, i): Target[] => {
    const bareDb = second?.readings[i].levelDb;
    const cause = causeToSkip(reading.frequencyHz, Math.min(reading.levelDb, bareDb ?? Infinity), floorDb);
    if (!cause) return [{ reading, theirsDb: bareDb === undefined ? reading.levelDb : bareDb - reading.levelDb }];
    skips.set(cause, 1 + (skips.get(cause) ?? 0));
    return [];
  });
  const skipWarnings = [...skips].map(
    ([cause, count]): Warning => ({
      code: "skipped-points",
      message: `${file}: ${count} of its ${first.readings.length} values are left out, being ${cause}`,
    }),
  );
  if (targets.length === 0)
    throw new InputError(`${file}: nothing to compare; its values are ${[...skips.keys()].join(", or ")}`);
  requireWithin(targets.length, LIMITS.probePoints, "values to compare", file);
  return {
    targets,
    skipped: first.readings.length - targets.length,
    assumptions: [...new Set([...first.assumptions, ...(second?.assumptions ?? [])])],
    warnings: [...first.warnings, ...(second?.warnings ?? []), ...skipWarnings],
  };
}

function causeToSkip(frequencyHz: number, levelDb: number, floorDb: number): string | undefined {
  if (!isTraceable(frequencyHz)) return `at 0 Hz or above ${MAX_FREQUENCY_HZ / 1e12} THz`;
  if (levelDb === -Infinity) return "exactly zero, as solvers write inside metal and for a port that was not excited";
  return levelDb < floorDb ? `below the floor of ${floorDb} dB` : undefined;
}

const SAME_POINT_M = 1e-5;

function requireSamePoints(first: readonly Reading[], second: readonly Reading[], files: string): void {
  const fix = "export both at the same points and frequencies";
  if (first.length !== second.length)
    throw new InputError(`${files}: hold ${first.length} and ${second.length} values; ${fix}`);
  const same = (a: Reading, b: Reading) =>
    a.transmitter === b.transmitter &&
    a.receiver === b.receiver &&
    Math.abs(a.frequencyHz - b.frequencyHz) <= SAME_SHARE * a.frequencyHz &&
    (a.point ?? []).every((xM, axis) => Math.abs(xM - (b.point?.[axis] ?? Infinity)) <= SAME_POINT_M);
  const odd = first.findIndex((reading, i) => !same(reading, second[i]));
  if (odd < 0) return;
  const [a, b] = [first[odd], second[odd]].map(
    (one) => `${one.receiver ?? `[${one.point}] m`} at ${one.frequencyHz} Hz`,
  );
  throw new InputError(`${files}: value ${odd + 1} is for ${a} in one and ${b} in the other; ${fix}`);
}
