import type { Polarization } from "@baffletrace/core";
import { z } from "zod";
import { LIMITS } from "../../limits.ts";
import { CIRCULAR_BASES } from "../../patterns/options.ts";
import { unknownWord } from "../../text/words.ts";
import { parsePowerW } from "../../units.ts";
import { mismatch } from "./issues.ts";
import {
  choice,
  decibels,
  degrees,
  direction,
  either,
  fileName,
  frequencyHz,
  gainDbi,
  listOf,
  point,
  positiveLength,
  scalar,
  section,
} from "./values.ts";

const POLARIZATIONS = {
  linear: "linear",
  rhcp: "rhcp",
  lhcp: "lhcp",
  "right-hand": "rhcp",
  "left-hand": "lhcp",
} as const;

const polarization = choice("polarisation", Object.keys(POLARIZATIONS) as (keyof typeof POLARIZATIONS)[])
  .transform((word): Polarization => POLARIZATIONS[word])
  .optional();

const size = positiveLength.optional();
const wire = { axis: direction, size };
const beam = { boresight: direction, axis: direction.optional(), polarization, polarisation: polarization, size };

const theta = degrees.pipe(z.number().min(0).max(180));
const gain = gainDbi.pipe(z.number().min(-1000).max(200));

const table = section({
  type: z.literal("table"),
  ...beam,
  theta: z.array(theta).min(2).readonly(),
  gain: z.array(gain).readonly(),
}).superRefine(({ theta, gain }, context) => {
  const refuse = (path: PropertyKey[], message: string) => context.addIssue({ code: "custom", path, message });
  const fall = theta.findIndex((angle, i) => i > 0 && angle <= theta[i - 1]);
  if (fall >= 0) refuse(["theta", fall], `the angles must rise, but ${theta[fall]} follows ${theta[fall - 1]}`);
  if (gain.length !== theta.length) refuse(["gain"], `has ${gain.length} values for ${theta.length} angles`);
});

const file = section({
  type: z.literal("file"),
  file: fileName,
  ...beam,
  boresight: direction.optional(),
  frequency: either('a frequency such as "8.2 GHz", or a list', [
    frequencyHz.transform((hz) => [hz]),
    listOf(frequencyHz, 1, LIMITS.patternSets, "frequencies"),
  ]).optional(),
  set: z.int().min(1).optional(),
  band: section({ from: frequencyHz, to: frequencyHz })
    .refine(({ from, to }) => from <= to, "must run from the lower frequency to the higher")
    .optional(),
  inputPower: scalar('a power, such as "1 W"', (value) => parsePowerW(String(value))).optional(),
  peakGain: gain.optional(),
  phaseCenter: point.optional(),
  symmetry: choice("symmetry", ["bor1"]).optional(),
  circularBasis: choice("basis", CIRCULAR_BASES).optional(),
  gainOutside: gain.optional(),
  gainOutOfBand: gain.optional(),
}).refine(
  ({ inputPower, peakGain }) => inputPower === undefined || peakGain === undefined,
  "has inputPower and peakGain, but takes only one of them",
);

const TYPES = [
  section({ type: z.literal("isotropic"), ...beam, boresight: direction.optional() }),
  section({ type: z.literal("dipole"), ...wire }),
  section({ type: z.literal("half-wave-dipole"), ...wire }),
  section({ type: z.literal("huygens"), ...beam }),
  table,
  section({
    type: z.literal("cosine"),
    ...beam,
    exponent: z.number().min(0),
    backLobe: decibels.refine((db) => db <= 0, "is relative to the peak, so it is negative, such as -40 dB").optional(),
  }),
  section({
    type: z.literal("helix"),
    ...beam,
    turns: z.number().positive().max(1000),
    circumference: z.number().positive().optional(),
    pitch: degrees.pipe(z.number().gt(0).lt(90)).optional(),
  }),
  file,
] as const;

function typeCause({ code, input }: z.core.$ZodRawIssue): string {
  const names = TYPES.map((option) => option.shape.type.value);
  if (code === "invalid_type") return mismatch("keys with values, such as {type: isotropic}", input);
  const { type } = input as { type?: unknown };
  return typeof type === "string" ? unknownWord("antenna type", type, names) : `needs to be one of ${names.join(", ")}`;
}

export const antenna = z.discriminatedUnion("type", TYPES, { error: typeCause }).superRefine((value, context) => {
  if (value.type === "dipole" || value.type === "half-wave-dipole" || context.issues.length > 0) return;
  if (value.polarization && value.polarisation) context.addIssue("has both polarization and polarisation");
  const stated = value.polarization ?? value.polarisation ?? (value.type === "huygens" ? "linear" : undefined);
  if (stated === "linear" && !value.axis) {
    context.addIssue("a linearly polarised antenna needs an axis: the direction of E on boresight");
  }
});

export type AntennaSpec = z.output<typeof antenna>;
