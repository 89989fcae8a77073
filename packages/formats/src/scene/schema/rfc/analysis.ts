// The top-level keys of an interference budget.
import { InputError } from "@baffletrace/core";
import { z } from "zod";
import { LIMITS } from "../../../limits.ts";
import { unknownWord } from "../../../text/words.ts";
import { parseWithUnit } from "../../../units.ts";
import { choice, exactlyOne, frequencyHz, name, namedList, point, scalar, section } from "../values.ts";
import { coupling, EARLY_MARGIN_DB, isolation, marginDb, numberOrWord, powerDbm, refuseAt } from "./values.ts";

const names = z.array(name).readonly();
const order = z.int().max(LIMITS.intermodulationOrder);

const productLevel = section({
  order: order.min(2),
  level: powerDbm,
  transmitters: z.array(name).min(2).readonly().optional(),
  receiver: name.optional(),
});

const settings = section({
  coupling: choice("coupling", ["coherent", "in-phase"]).default("coherent"),
  gainFloor: numberOrWord("dBi", { none: null })
    .refine((dbi) => dbi === null || dbi <= 0, "must be at most 0 dBi")
    .default(-30),
  crossPolarIsolation: numberOrWord("dB", { none: null })
    .refine((db) => db === null || db >= 0, "an isolation is zero or positive, such as 20 dB")
    .default(20),
  samples: z.int().min(5).max(LIMITS.bandSamples).default(513),
  intermodulation: section({
    order: order.min(1).optional(),
    levels: z.array(productLevel).readonly().default([]),
  }).prefault({}),
});

const pair = section({
  transmitter: name,
  receiver: name,
  isolation: isolation.optional(),
  coupling: coupling.optional(),
}).superRefine(exactlyOne(["isolation", "coupling"]));

/** In V/m. A plane wave's power density is E²/120π. */
const fieldVm = scalar('a field, such as "20 V/m"', (written) => {
  const { value, unit } = parseWithUnit(String(written), ["V/m", "dBuV/m", "W/m²"]);
  const volts = { "V/m": value, "dBuV/m": 10 ** (value / 20 - 6), "W/m²": Math.sqrt(120 * Math.PI * value) }[unit];
  if (volts > 0 && Number.isFinite(volts)) return volts;
  throw new InputError("a field must be finite and above 0 V/m");
});

const fieldLimit = section({
  name,
  position: point,
  limit: fieldVm,
  from: frequencyHz.optional(),
  to: frequencyHz.optional(),
  requiredMargin: marginDb.optional(),
}).refine(({ from = 0, to = Infinity }) => !(from >= to), "must run from the lower frequency to the higher");

export const ANALYSIS_KEYS = {
  requiredMargin: marginDb.default(EARLY_MARGIN_DB),
  rfc: settings.nullish().transform((value) => value ?? settings.parse({})),
  pairs: z
    .array(pair)
    .readonly()
    .nullish()
    .transform((items) => items ?? []),
  modes: namedList(section({ name, transmitters: names, receivers: names.optional() })),
  fieldLimits: namedList(fieldLimit),
};

type Stations = Record<"transmitters" | "receivers", readonly { readonly name: string }[]>;

/** Checks that the keys above name the scene's own stations, each once. */
export function checkNames(
  scene: z.output<z.ZodObject<typeof ANALYSIS_KEYS>> & Stations,
  context: z.RefinementCtx,
): void {
  if (context.issues.length > 0) return;
  const check = (kind: "transmitter" | "receiver", used: string | undefined, path: PropertyKey[]): void => {
    const known = scene[`${kind}s`].map((station) => station.name);
    if (used === undefined || known.includes(used)) return;
    refuseAt(context, path, known.length > 0 ? unknownWord(kind, used, known) : `the scene has no ${kind}`);
  };
  const checkList = (kind: "transmitter" | "receiver", list: readonly string[] | undefined, path: PropertyKey[]) => {
    for (const [i, used] of (list ?? []).entries()) {
      check(kind, used, [...path, `${kind}s`, i]);
      if (list?.indexOf(used) !== i) refuseAt(context, [...path, `${kind}s`, i], `"${used}" is named twice`);
    }
  };

  for (const [i, { transmitter, receiver }] of scene.pairs.entries()) {
    check("transmitter", transmitter, ["pairs", i, "transmitter"]);
    check("receiver", receiver, ["pairs", i, "receiver"]);
    if (scene.pairs.findIndex((other) => other.transmitter === transmitter && other.receiver === receiver) < i) {
      refuseAt(context, ["pairs", i], "this pair is given twice");
    }
  }
  for (const [i, mode] of scene.modes.entries()) {
    checkList("transmitter", mode.transmitters, ["modes", i]);
    checkList("receiver", mode.receivers, ["modes", i]);
  }
  const { order: highest = Infinity, levels } = scene.rfc.intermodulation;
  for (const [i, level] of levels.entries()) {
    const path = ["rfc", "intermodulation", "levels", i];
    checkList("transmitter", level.transmitters, path);
    check("receiver", level.receiver, [...path, "receiver"]);
    if (level.order > highest) refuseAt(context, [...path, "order"], `is above the highest order listed, ${highest}`);
  }
}
