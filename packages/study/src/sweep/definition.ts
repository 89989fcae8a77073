// A sweep as a user states it, in a file or in options.
import { MAX_DEPTH, MAX_DIFFRACTIONS, METHODS, type Method } from "@baffletrace/core";
import { checked, choice, either, exactlyOne, type SceneDocument, section } from "@baffletrace/formats";
import { z } from "zod";

/** A number in the unit that the scene has at that place, or text with its own, such as `"65 cm"`. */
export type Quantity = number | string;

/** A range, a list, one value, or text in the form of `--vary`: `"FROM:TO:STEP"` or `"A,B,C"`. */
export type Variation =
  | Quantity
  | readonly Quantity[]
  | { readonly from: Quantity; readonly to: Quantity; readonly step: Quantity }
  | { readonly from: Quantity; readonly to: Quantity; readonly points: number };

/** The half-width of a uniform spread, alone or as `uniform`, or the standard deviation of a normal one. */
export type Tolerance = Quantity | { readonly uniform: Quantity } | { readonly normal: Quantity };

export interface SweepDefinition {
  /** The values of each PATH. Several make a grid, in which the last changes fastest. */
  readonly vary?: Readonly<Record<string, Variation>>;
  /** The spread of each PATH about the scene's value, or about the grid's. */
  readonly tolerances?: Readonly<Record<string, Tolerance>>;
  /** Tolerance samples at each point of the grid. Default 100. */
  readonly samples?: number;
  /** Default 1. */
  readonly seed?: number;
  /** Of the samples, from 0 to 100. Default 5, 50 and 95. */
  readonly percentiles?: readonly number[];
  /** Find RFC margins, and not links. */
  readonly rfc?: boolean;
  /** These three are as for `rfc`. */
  readonly requiredMargin?: number | "early" | "late";
  readonly mode?: string;
  readonly inPhase?: boolean;
  /** These four override the scene's `solver`. */
  readonly method?: Method;
  readonly depth?: number;
  readonly diffractions?: number;
  readonly prune?: number;
}

const VERSION = 1;
const MOST_SAMPLES = 1_000_000;

const quantity = either('a number, or text such as "65 cm"', [z.number(), z.string()]);

const range = section({
  from: quantity,
  to: quantity,
  step: quantity.optional(),
  points: z.int().min(2).optional(),
}).superRefine(exactlyOne(["step", "points"]));

const spread = section({ uniform: quantity.optional(), normal: quantity.optional() }).superRefine(
  exactlyOne(["uniform", "normal"]),
);

const byPath = <Value extends z.ZodType>(value: Value) =>
  z
    .unknown()
    // Zod's record type would silently drop this key.
    .refine((paths) => !Object.hasOwn(Object(paths), "__proto__"), '"__proto__" is not a key of a scene')
    .pipe(z.record(z.string(), value, { error: "expected paths with values, such as {frequency: 8 GHz}" }))
    .optional();

export const percentiles = z.array(z.number().min(0).max(100)).min(1);

const KEYS = {
  vary: byPath(either("a list, {from, to, step} or FROM:TO:STEP", [quantity, z.array(quantity).min(1), range])),
  tolerances: byPath(either('a half-width such as "1 mm", {uniform} or {normal}', [quantity, spread])),
  samples: z.int().min(1).max(MOST_SAMPLES).optional(),
  seed: z.int().optional(),
  percentiles: percentiles.optional(),
  rfc: z.boolean().optional(),
  requiredMargin: either("a number of dB, early or late", [z.number(), z.string()]).optional(),
  mode: either("a name", [z.string(), z.number().transform(String)]).optional(),
  inPhase: z.boolean().optional(),
  method: choice("method", METHODS).optional(),
  depth: z.int().min(0).max(MAX_DEPTH).optional(),
  diffractions: z.int().min(1).max(MAX_DIFFRACTIONS).optional(),
  prune: z.number().min(0).max(1).optional(),
};

/** A `version` is read first and alone, as the keys of a newer one are not misspellings. */
export const versioned = z.object({
  version: z
    .literal([VERSION, String(VERSION)], {
      error: ({ input }) =>
        Number(input) > VERSION
          ? `this is version ${input}, but this baffletrace reads version ${VERSION}; update baffletrace`
          : `must be ${VERSION}`,
    })
    .optional(),
});

export const checkDefinition = (data: unknown): SweepDefinition =>
  checked(section(KEYS), { name: "", data }) as SweepDefinition;

export const checkPercentiles = (list: unknown): number[] =>
  checked(z.object({ percentiles }), { name: "", data: { percentiles: list } }).percentiles;

/** Whether the data has a key that a sweep file has and a scene has not. */
export const isSweepFile = (data: unknown): boolean =>
  ["scene", "vary", "tolerances"].some((key) => Object.hasOwn(Object(data), key));

export function checkSweepFile(document: SceneDocument): SweepDefinition & { readonly scene: string } {
  checked(versioned, document);
  const { version: _, ...definition } = checked(
    section({ ...versioned.shape, scene: z.string().min(1), ...KEYS }),
    document,
  );
  return definition as SweepDefinition & { scene: string };
}
