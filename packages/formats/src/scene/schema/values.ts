// The kinds of value that a scene is made of.
import { InputError, type Vec3 } from "@baffletrace/core";
import { z } from "zod";
import { LIMITS, overLimit } from "../../limits.ts";
import { unknownWord } from "../../text/words.ts";
import { LENGTH_UNITS, type LengthUnit, parseFrequencyHz, parseIn, parseLength, toMetres } from "../../units.ts";
import { BACKSLASH_ADVICE } from "../yaml.ts";
import { mismatch } from "./issues.ts";

/** Keys with values, and no other keys. The message of an unknown key's issue lists the valid ones. */
export const section = <Shape extends z.ZodRawShape>(shape: Shape) =>
  z.strictObject(shape, {
    error: (issue) => (issue.code === "unrecognized_keys" ? Object.keys(shape).join(" ") : undefined),
  });

/** Options of different kinds, such as a list or a number. A fault is reported from the option of the value's kind. */
export const either = <const Options extends readonly z.ZodType[]>(expected: string, options: Options) =>
  z.union(options, { error: (issue) => mismatch(expected, issue.input) }).describe(expected);

/** `listOf` checks a list's length with a placeholder for its items. This maps each placeholder to the real schema. */
export const CHECKED_LATER = new WeakMap<z.core.$ZodType, z.ZodType>();

function unchecked<Item extends z.ZodType>(item: Item): z.ZodType<z.input<Item>, z.input<Item>> {
  const anything = z.any();
  CHECKED_LATER.set(anything, item);
  return anything;
}

/** A list whose length is checked before its items are. */
export const listOf = <Item extends z.ZodType>(item: Item, least: number, most: number, things: string) =>
  z
    .array(unchecked(item))
    .min(least)
    .max(most, { error: (issue) => overLimit((issue.input as unknown[]).length, most, things) })
    .pipe(z.array(item) as z.ZodType<z.output<Item>[], z.input<Item>[]>)
    .readonly();

export const triple = <Item extends z.ZodType>(item: Item, expected: string) =>
  z.tuple([item, item, item], { error: (issue) => mismatch(expected, issue.input) }).readonly();

/** A number or text, read by a function that throws an InputError. An editor offers the `examples`. */
export const scalar = <Value>(
  expected: string,
  read: (value: number | string) => Value,
  examples?: readonly string[],
) =>
  either(expected, [z.number(), examples ? z.string().meta({ examples }) : z.string()]).transform((value, context) => {
    try {
      return read(value);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      context.issues.push({ code: "custom", message: error.message, input: value });
      return z.NEVER;
    }
  });

/** One of some lower-case words, in any letter case. */
export const choice = <const Word extends string>(kind: string, words: readonly Word[]) =>
  scalar(
    `one of ${words.join(", ")}`,
    (value) => {
      const word = words.find((candidate) => candidate === String(value).trim().toLowerCase());
      if (word === undefined) throw new InputError(unknownWord(kind, String(value), words));
      return word;
    },
    words,
  );

export const name = scalar("a name", (value) => {
  if (String(value).trim() === "") throw new InputError("cannot be empty");
  if (/\p{Cc}/u.test(String(value))) throw new InputError("cannot hold line breaks or other control characters");
  return String(value);
});

/** A control character means a Windows path in double quotes: YAML reads the \n of "cad\new.stl" as a line break. */
export const fileName = z
  .string()
  .min(1)
  .refine((file) => !/\p{Cc}/u.test(file), BACKSLASH_ADVICE);

export const lengthUnit = choice("unit", LENGTH_UNITS);

/** A bare number, whose unit the scene or the object gives, or a length that came with its own. */
export type Length = number | { readonly lengthM: number };
export type Point = readonly [Length, Length, Length];

const length = scalar('a length, such as 0.65 or "65 cm"', (written): Length => {
  const { value, unit } = typeof written === "number" ? { value: written, unit: undefined } : parseLength(written);
  if (Math.abs(value) > LIMITS.length) throw new InputError(`is over the limit of ${LIMITS.length.toExponential()}`);
  return unit ? { lengthM: toMetres(value, unit) } : value;
});

export const lengthM = (value: Length, bare: LengthUnit): number =>
  typeof value === "number" ? toMetres(value, bare) : value.lengthM;

export const pointM = ([x, y, z]: Point, bare: LengthUnit): Vec3 => [
  lengthM(x, bare),
  lengthM(y, bare),
  lengthM(z, bare),
];

export const positiveLength = length.refine((value) => lengthM(value, "m") > 0, "must be above 0");
export const lengthOrZero = length.refine((value) => lengthM(value, "m") >= 0, "cannot be negative");
export const point = triple(length, "3 lengths, [x, y, z]");

export const direction = triple(z.number(), "3 numbers, [x, y, z]").refine(([x, y, z]) => {
  const squared = x * x + y * y + z * z;
  return squared > 0 && Number.isFinite(squared);
}, "a direction needs a finite length above zero");

const numberIn = (unit: string) =>
  scalar(`a number of ${unit}`, (value) => (typeof value === "number" ? value : parseIn(unit, value)));

export const decibels = numberIn("dB");
export const gainDbi = numberIn("dBi");
export const degrees = numberIn("deg");
export const siemensPerMetre = numberIn("S/m");

export const frequencyHz = scalar('a frequency, such as "8.2 GHz"', (value) => parseFrequencyHz(String(value)));

/** A check that a section has exactly one of `keys`. */
export const exactlyOne =
  (keys: readonly string[]) =>
  (value: Record<string, unknown>, context: z.RefinementCtx): void => {
    // After a misspelt key, that is the one fault to report.
    if (context.issues.length > 0) return;
    const given = keys.filter((key) => value[key] !== undefined);
    if (given.length === 0) context.addIssue(`needs one of the keys ${keys.join(", ")}`);
    if (given.length > 1) context.addIssue(`has ${given.join(" and ")}, but takes only one of them`);
  };

/** A list of items with different names. It may be absent, or be a key with nothing under it. */
export const namedList = <Item extends z.ZodType<{ name: string }>>(item: Item) =>
  z
    .array(item)
    .superRefine((items, context) => {
      const seen = new Set<string>();
      for (const [i, { name }] of items.entries()) {
        if (seen.has(name)) {
          context.addIssue({ code: "custom", path: [i, "name"], message: `"${name}" is used twice in this list` });
        }
        seen.add(name);
      }
    })
    .readonly()
    .nullish()
    .transform((items) => items ?? []);
