// The levels of a file, in the scene's terms.
import { InputError, MAX_FREQUENCY_HZ, type Station, type Vec3, type Warning } from "@baffletrace/core";
import { quoted, type ResultFile } from "@baffletrace/formats";
import type { CompareSettings } from "./settings.ts";

/** One level, at a receiver or at a point. */
export interface Reading {
  readonly transmitter: string;
  readonly receiver: string | null;
  /** In metres. */
  readonly point: Vec3 | null;
  readonly frequencyHz: number;
  /** Coupling, or dB(mV/m) RMS at the transmitter's power. −∞ where the file has 0. */
  readonly levelDb: number;
}

export interface Readings {
  readonly readings: readonly Reading[];
  readonly assumptions: readonly string[];
  readonly warnings: readonly Warning[];
}

/** Solvers store frequencies and coordinates in single precision. */
export const SAME_SHARE = 1e-6;

/** Whether a frequency of the file is among those asked for. */
export function isWanted(frequencyHz: number, { frequencyHz: onlyHz, bandHz }: CompareSettings): boolean {
  const [fromHz, toHz] = bandHz ?? [0, Infinity];
  const within = (lowHz: number, highHz: number) =>
    frequencyHz >= lowHz * (1 - SAME_SHARE) && frequencyHz <= highHz * (1 + SAME_SHARE);
  return within(fromHz, toHz) && (onlyHz === undefined || within(onlyHz, onlyHz));
}

export const isTraceable = (frequencyHz: number): boolean => frequencyHz > 0 && frequencyHz <= MAX_FREQUENCY_HZ;

const LISTED = 10;

export const listed = (items: readonly string[]): string =>
  items.slice(0, LISTED).join(", ") + (items.length > LISTED ? ` and ${items.length - LISTED} more` : "");

export const namesOf = (stations: readonly Station[]): string =>
  listed(stations.map(({ name }) => quoted(name))) || "none";

/** The index of the run to compare. */
export function seriesOf({ file, series }: ResultFile, { series: number }: CompareSettings): number {
  if (number === undefined ? series.length === 1 : number <= series.length) return (number ?? 1) - 1;
  const runs = series.length === 1 ? "one run" : `${series.length} runs`;
  throw new InputError(`${file}: holds ${runs}; choose with --series 1 to ${series.length}, as \`inspect\` lists them`);
}
