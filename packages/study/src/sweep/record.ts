// What is stored beside a sweep's rows: all that decides them.
import { isDeepStrictEqual } from "node:util";
import { checked, type SceneDocument } from "@baffletrace/formats";
import { z } from "zod";
import { percentiles, versioned } from "./definition.ts";
import type { Shard, SweepPlan } from "./plan.ts";
import { DISTRIBUTIONS } from "./spread.ts";

export interface SweepRecord {
  readonly version: 1;
  /** The version and build of the program. */
  readonly program: string;
  readonly results: "links" | "margins";
  readonly columns: readonly string[];
  readonly plan: SweepPlan;
  /** The solver's settings and the criteria, wherever they were set. */
  readonly settings: Readonly<Record<string, string | number | null>>;
  /** The scene, then each file that it uses, named from the scene's folder. */
  readonly inputs: readonly { readonly file: string; readonly sha256: string }[];
  readonly shard: Shard | null;
  /** They change no row. */
  readonly percentiles: readonly number[];
}

const path = z.string();
const count = z.int().min(1);

const record = z.object({
  version: z.literal(1),
  program: z.string(),
  results: z.enum(["links", "margins"]),
  columns: z.array(z.string()),
  plan: z.object({
    variables: z.array(z.object({ path, unit: z.string(), nominal: z.number().nullable() })),
    axes: z.array(
      z.union([
        z.object({ path, values: z.array(z.number()).min(1) }),
        z.object({ path, from: z.number(), to: z.number(), step: z.number(), count, inDb: z.boolean() }),
      ]),
    ),
    spreads: z.array(z.object({ path, distribution: z.enum(DISTRIBUTIONS), size: z.number(), inDb: z.boolean() })),
    samples: count,
    seed: z.int(),
  }),
  settings: z.record(z.string(), z.union([z.string(), z.number(), z.null()])),
  inputs: z.array(z.object({ file: z.string(), sha256: z.string() })),
  shard: z
    .object({ index: count, count })
    .refine(({ index, count }) => index <= count, "its index is past its count")
    .nullable(),
  percentiles,
});

export function checkRecord(document: SceneDocument): SweepRecord {
  checked(versioned, document);
  return checked(record, document);
}

/** Why the rows of one sweep cannot be joined to another's, or undefined if they can. Shards are not compared. */
export function differenceOf(stored: SweepRecord, wanted: SweepRecord): string | undefined {
  const differ = (key: keyof SweepRecord) => JSON.stringify(stored[key]) !== JSON.stringify(wanted[key]);
  if (differ("results")) return `it holds ${stored.results}, not ${wanted.results}`;
  const changed = wanted.inputs.findIndex(({ sha256 }, i) => sha256 !== stored.inputs[i]?.sha256);
  if (changed >= 0) return `${changed === 0 ? "the scene " : ""}${wanted.inputs[changed].file} has changed`;
  if (!isDeepStrictEqual(stored.plan, wanted.plan))
    return "the varied paths, their values, the samples or the seed differ";
  const setting = Object.keys(wanted.settings).find((key) => stored.settings[key] !== wanted.settings[key]);
  if (setting) return `it was made with ${setting} ${stored.settings[setting]}, not ${wanted.settings[setting]}`;
  if (differ("program") || differ("columns"))
    return `it was made by baffletrace ${stored.program}, not ${wanted.program}`;
  return undefined;
}
