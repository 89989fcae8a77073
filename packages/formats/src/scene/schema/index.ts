// Stage 2: from plain data to a description whose every value is of the right kind and within range.
import { DEFAULT_SOLVER, InputError, MAX_DEPTH, MAX_DIFFRACTIONS, METHODS } from "@baffletrace/core";
import { z } from "zod";
import { LIMITS, overLimit } from "../../limits.ts";
import { parsePowerW } from "../../units.ts";
import type { SceneDocument } from "../document.ts";
import { antenna } from "./antennas.ts";
import { checked } from "./issues.ts";
import { checkKeepOut, keepOut } from "./keep-out.ts";
import { object } from "./objects.ts";
import { probes } from "./probes.ts";
import { ANALYSIS_KEYS, checkNames } from "./rfc/analysis.ts";
import { checkEmissions, EMISSION_KEYS } from "./rfc/emissions.ts";
import { RECEPTION_KEYS } from "./rfc/reception.ts";
import {
  choice,
  decibels,
  either,
  frequencyHz,
  lengthUnit,
  listOf,
  name,
  namedList,
  point,
  scalar,
  section,
} from "./values.ts";

const VERSION = 1;

const version = scalar(`the number ${VERSION}`, (value) => {
  if (Number(value) === VERSION) return VERSION;
  throw new InputError(
    Number(value) > VERSION
      ? `this scene is version ${value}, but this baffletrace reads version ${VERSION}; update baffletrace`
      : `must be ${VERSION}`,
  );
}).optional();

const frequency = either('a frequency such as "8.2 GHz", a list, or {from, to, points}', [
  frequencyHz,
  listOf(frequencyHz, 0, LIMITS.frequencies, "frequencies"),
  section({
    from: frequencyHz,
    to: frequencyHz,
    points: z
      .int()
      .min(1)
      .max(LIMITS.frequencies, { error: ({ input }) => overLimit(Number(input), LIMITS.frequencies, "frequencies") }),
  }).refine(({ from, to, points }) => points !== 1 || from === to, {
    path: ["points"],
    error: "a range includes both its ends, so it needs at least 2 points",
  }),
]);

const station = {
  name,
  position: point,
  antenna: antenna.default({ type: "isotropic" }),
  harnessLoss: decibels.refine((db) => db >= 0, "a loss is zero or positive, such as 2 dB").default(0),
  keepOut,
};

const power = scalar('a power, such as "1 W" or "30 dBm"', (value) => parsePowerW(String(value)));

const solver = section({
  method: choice("method", METHODS).default(DEFAULT_SOLVER.method),
  depth: z.int().min(0).max(MAX_DEPTH).default(DEFAULT_SOLVER.depth),
  diffractions: z.int().min(1).max(MAX_DIFFRACTIONS).default(DEFAULT_SOLVER.diffractions),
  prune: z.number().min(0).max(1).default(DEFAULT_SOLVER.prune),
  paths: z.int().min(0).default(DEFAULT_SOLVER.paths),
});

export const scene = section({
  $schema: z.string().describe("for an editor: the file that `baffletrace schema` writes").optional(),
  version,
  units: lengthUnit.default("m"),
  frequency: frequency.optional(),
  objects: namedList(object),
  transmitters: namedList(
    section({ ...station, power: power.default(1), ...EMISSION_KEYS }).superRefine(checkEmissions),
  ),
  receivers: namedList(section({ ...station, ...RECEPTION_KEYS })),
  probes,
  solver: solver.nullish().transform((value) => value ?? DEFAULT_SOLVER),
  ...ANALYSIS_KEYS,
})
  .superRefine(checkNames)
  .superRefine(checkKeepOut);

/** A scene as a plain object, with the keys and values of a scene file. */
export type SceneInput = z.input<typeof scene>;

/** A valid scene with its defaults filled in. Bare lengths are still in the scene's or their object's unit. */
export type SceneSpec = z.output<typeof scene>;

/** Throws one InputError that lists every fault found. */
export function validateScene(document: SceneDocument): SceneSpec {
  // The version comes first and alone: the keys of a newer one are not misspellings.
  checked(z.object({ version }), document);
  return checked(scene, document);
}
