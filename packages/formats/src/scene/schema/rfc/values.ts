// The kinds of value in an interference budget.
import { InputError } from "@baffletrace/core";
import { z } from "zod";
import { LIMITS } from "../../../limits.ts";
import { parseIn, parseTimeS, parseWithUnit } from "../../../units.ts";
import { either, fileName, frequencyHz, listOf, scalar, section } from "../values.ts";

function bounded(db: number): number {
  if (Math.abs(db) <= LIMITS.decibels) return db;
  throw new InputError(`must be within ±${LIMITS.decibels} dB`);
}

/** For each unit, the unit that it is converted to and the decibels that the conversion adds. */
const LEVELS = {
  dBc: ["dBc", 0],
  dBm: ["dBm", 0],
  dBW: ["dBm", 30],
  "dBm/Hz": ["dBm/Hz", 0],
  "dBW/Hz": ["dBm/Hz", 30],
} as const;

const levelIn = <const Unit extends keyof typeof LEVELS>(example: string, units: readonly Unit[]) =>
  scalar(`a level, such as "${example}"`, (written) => {
    const { value, unit } = parseWithUnit(String(written), units);
    return { db: bounded(value) + LEVELS[unit][1], unit: LEVELS[unit][0] as (typeof LEVELS)[Unit][0] };
  });

export const powerDbm = levelIn("-20 dBm", ["dBm", "dBW"]).transform(({ db }) => db);
export const densityDbmHz = levelIn("-140 dBm/Hz", ["dBm/Hz", "dBW/Hz"]).transform(({ db }) => db);
export const limitLevel = levelIn("-130 dBm", ["dBm", "dBW", "dBm/Hz", "dBW/Hz"]);
export const spuriousLevel = levelIn("-50 dBc", ["dBc", "dBm", "dBW"]).refine(
  ({ db, unit }) => unit !== "dBc" || db <= 0,
  "is relative to the carrier, so it is negative, such as -50 dBc",
);

export const timeS = scalar('a time, such as "8 ms"', (value) => parseTimeS(String(value)));

const changeDb = scalar("a number of dB", (value) => bounded(parseIn("dB", String(value))));
const lossDb = changeDb.refine((db) => db >= 0, "a loss is zero or positive, such as 60 dB");
export const belowDb = changeDb.refine((db) => db <= 0, "is a relative level, so zero or negative, such as -60 dB");

/** A number of `unit`, or one of some words that each stand for a value. */
export const numberOrWord = <Value>(unit: string, words: Readonly<Record<string, Value>>) => {
  const expected = `a number of ${unit}, or ${Object.keys(words).join(" or ")}`;
  return scalar(expected, (value): number | Value => {
    const text = String(value).trim().toLowerCase();
    if (Object.hasOwn(words, text)) return words[text];
    if (!/\d/.test(text)) throw new InputError(`expected ${expected}`);
    return bounded(parseIn(unit, String(value)));
  });
};

export const EARLY_MARGIN_DB = 20;
export const marginDb = numberOrWord("dB", { early: EARLY_MARGIN_DB, late: 6 }).refine(
  (db) => db >= 0,
  "a required margin is zero or positive",
);

/** Adds a fault at a place below the value that is being checked. */
export const refuseAt = (context: z.RefinementCtx, path: PropertyKey[], message: string): void =>
  context.addIssue({ code: "custom", path, message });

/** A check that `key` rises from each item of a list to the next. */
export const rising =
  <Key extends string>(key: Key) =>
  (items: readonly Record<Key, number>[], context: z.RefinementCtx): void => {
    const fall = items.findIndex((item, i) => i > 0 && item[key] <= items[i - 1][key]);
    if (fall >= 0) refuseAt(context, [fall, key], `must be above the ${key} before it`);
  };

const port = z.int().min(1).max(LIMITS.ports);
const network = section({ file: fileName, from: port.default(1), to: port.default(2) });

/** Levels against frequency, where a loss is negative, or the file that holds them. */
export type CurveSpec = readonly { readonly frequency: number; readonly level: number }[] | z.output<typeof network>;

const table = <Row extends z.ZodType<{ frequency: number; level: number }>>(row: Row) =>
  listOf(row, 2, LIMITS.frequencies, "frequencies").superRefine(rising("frequency"));

const losses = table(
  section({ frequency: frequencyHz, loss: lossDb }).transform(({ frequency, loss }) => ({ frequency, level: -loss })),
);

export const filter = either("a list of {frequency, loss}, or {file}", [losses, network]).optional();

export const isolation = either('a loss such as "80 dB", a list of {frequency, loss}, or {file}', [
  lossDb.transform((db) => -db),
  losses,
  network,
]);

export const coupling = either('a level such as "-80 dB", a list of {frequency, level}, or {file}', [
  belowDb,
  table(section({ frequency: frequencyHz, level: belowDb })),
  network,
]);
