import { InputError, MAX_FREQUENCY_HZ } from "@baffletrace/core";
import { type Amplitude, alternatives, LENGTH_UNITS, type LengthUnit, type ResultFile } from "@baffletrace/formats";

export interface CompareSettings {
  /** The most that `p90Db` may be. */
  readonly toleranceDb?: number;
  /** The file was made without the baffles, so they are left out here too. */
  readonly bafflesRemoved?: boolean;
  /** The frequency of a file that states none, or the one to pick from a file that has several. */
  readonly frequencyHz?: number;
  /** Only frequencies from the first to the second count. */
  readonly bandHz?: readonly [number, number];
  /** Points where the file is below this level, in dB(mV/m) or dB of coupling, are left out as noise. */
  readonly floorDb?: number;
  /** Which run of a file that holds several, counted from 1. */
  readonly series?: number;
  /** Fields: whose field it is. Default: the only transmitter. */
  readonly transmitter?: string;
  /** Fields: the power that the file was made with. Default: the transmitter's. */
  readonly sourcePowerW?: number;
  /** Fields: overrides what the file or its format says. */
  readonly amplitude?: Amplitude;
  /** Fields: the unit of coordinates that have none. Default m. */
  readonly units?: LengthUnit;
  /** Networks: the antenna at each port, such as `{1: "x-band", 2: "mws"}`. Other ports are left out. */
  readonly ports?: Readonly<Record<number, string>>;
  /** Networks: take the loss by reflection at both ports out of the file's coupling. */
  readonly removeMismatch?: boolean;
}

interface Rule {
  readonly flag: string;
  readonly wanted: string;
  readonly holds: (value: unknown) => boolean;
  /** The only kind of file that the setting means anything for. */
  readonly kind?: ResultFile["kind"];
}

const finite = (value: unknown): value is number => Number.isFinite(value);
const truth = { wanted: "true or false", holds: (value: unknown) => typeof value === "boolean" };
const oneOf = (words: readonly string[]) => ({
  wanted: alternatives(words),
  holds: (value: unknown) => words.some((word) => word === value),
});
const isPortMap = (value: unknown) =>
  Object.entries(value ?? {}).length > 0 &&
  Object.entries(value ?? {}).every(([port, name]) => /^[1-9]\d*$/.test(port) && typeof name === "string");

const RULES: Record<keyof CompareSettings, Rule> = {
  toleranceDb: { flag: "--tolerance", wanted: "0 dB or more", holds: (db) => finite(db) && db >= 0 },
  bafflesRemoved: { flag: "--baffles-removed", ...truth },
  frequencyHz: {
    flag: "--frequency",
    wanted: `above 0 and at most ${MAX_FREQUENCY_HZ / 1e12} THz`,
    holds: (hz) => finite(hz) && hz > 0 && hz <= MAX_FREQUENCY_HZ,
  },
  bandHz: {
    flag: "--band",
    wanted: "two frequencies, the lower first",
    holds: (band) => Array.isArray(band) && band.length === 2 && band.every(finite) && band[0] <= band[1],
  },
  floorDb: { flag: "--floor", wanted: "a level in dB", holds: finite },
  series: {
    flag: "--series",
    wanted: "a whole number from 1",
    holds: (n) => finite(n) && Number.isInteger(n) && n > 0,
  },
  transmitter: { flag: "--transmitter", wanted: "a name", holds: (name) => typeof name === "string", kind: "field" },
  sourcePowerW: { flag: "--source-power", wanted: "above 0 W", holds: (w) => finite(w) && w > 0, kind: "field" },
  amplitude: { flag: "--amplitude", ...oneOf(["peak", "rms"]), kind: "field" },
  units: { flag: "--units", ...oneOf(LENGTH_UNITS), kind: "field" },
  ports: { flag: "--port", wanted: "names by port numbers, which count from 1", holds: isPortMap, kind: "network" },
  removeMismatch: { flag: "--remove-mismatch", ...truth, kind: "network" },
};

/** Refuses a setting that is misspelt or has no effect on this file, so that none is silently ignored. */
export function checkSettings(settings: CompareSettings, { kind, file }: ResultFile): void {
  for (const [key, value] of Object.entries(settings)) {
    if (!Object.hasOwn(RULES, key)) throw new InputError(`unknown option "${key}"`);
    if (value === undefined) continue;
    const { flag, wanted, holds, kind: only = kind } = RULES[key as keyof CompareSettings];
    if (!holds(value)) throw new InputError(`${flag} (${key}) must be ${wanted}, not ${JSON.stringify(value)}`);
    if (only !== kind && value !== false)
      throw new InputError(`${file}: holds a ${kind}, but ${flag} is for a ${only}`);
  }
}
