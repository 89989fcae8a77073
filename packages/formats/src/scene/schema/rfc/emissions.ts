// What a transmitter sends.
import { MAX_FREQUENCY_HZ } from "@baffletrace/core";
import { z } from "zod";
import { LIMITS } from "../../../limits.ts";
import { either, frequencyHz, listOf, section } from "../values.ts";
import { belowDb, densityDbmHz, filter, refuseAt, rising, spuriousLevel, timeS } from "./values.ts";

export const TOO_WIDE = "is so wide that the band reaches down to 0 Hz";

const noiseBand = section({ from: frequencyHz, to: frequencyHz, level: densityDbmHz }).refine(
  ({ from, to }) => from < to,
  "must run from the lower frequency to the higher",
);

const noiseBands = listOf(noiseBand, 1, LIMITS.spurs, "bands").superRefine((bands, context) => {
  const overlap = bands.findIndex((band, i) => bands.slice(0, i).some((o) => o.from < band.to && band.from < o.to));
  if (overlap >= 0) refuseAt(context, [overlap], "overlaps an earlier band");
});

const spur = section({ frequency: frequencyHz, level: spuriousLevel, bandwidth: frequencyHz.optional() }).refine(
  ({ frequency, bandwidth = 0 }) => !(bandwidth >= 2 * frequency),
  { path: ["bandwidth"], error: TOO_WIDE },
);

export const EMISSION_KEYS = {
  carrier: frequencyHz.optional(),
  bandwidth: frequencyHz.optional(),
  harmonics: z
    .record(z.string(), spuriousLevel, { error: "expected numbers with levels, such as {2: -50 dBc}" })
    .optional(),
  spurs: listOf(spur, 0, LIMITS.spurs, "spurs").optional(),
  noise: either('a density such as "-140 dBm/Hz", or a list of {from, to, level}', [
    densityDbmHz,
    noiseBands,
  ]).optional(),
  mask: listOf(section({ offset: frequencyHz, level: belowDb }), 1, LIMITS.frequencies, "offsets")
    .superRefine(rising("offset"))
    .optional(),
  filter,
  pulse: section({ width: timeS, period: timeS })
    .refine(({ width, period }) => !(width > period), { path: ["width"], error: "cannot be longer than the period" })
    .optional(),
};

export function checkEmissions(spec: z.output<z.ZodObject<typeof EMISSION_KEYS>>, context: z.RefinementCtx): void {
  if (context.issues.length > 0) return;
  const { carrier, bandwidth, harmonics = {}, mask } = spec;
  if (carrier === undefined) {
    for (const key of ["bandwidth", "harmonics", "mask"] as const) {
      if (spec[key] !== undefined) refuseAt(context, [key], "needs a `carrier`");
    }
    return;
  }
  if (bandwidth !== undefined && bandwidth >= 2 * carrier) refuseAt(context, ["bandwidth"], TOO_WIDE);
  for (const order of Object.keys(harmonics)) {
    if (!/^(?:[2-9]|[1-9]\d+)$/.test(order)) {
      refuseAt(context, ["harmonics", order], "a harmonic's number is a whole number from 2 up");
    } else if (Number(order) * carrier > MAX_FREQUENCY_HZ) {
      refuseAt(context, ["harmonics", order], `lies above ${MAX_FREQUENCY_HZ / 1e12} THz`);
    }
  }
  if (!mask) return;
  const last = mask.length - 1;
  if (bandwidth === undefined) {
    refuseAt(context, ["mask"], "is relative to the carrier's density, so it needs a `bandwidth`");
  } else if (mask[last].offset <= bandwidth / 2) {
    refuseAt(context, ["mask", last, "offset"], "must reach past the edge of the carrier's band");
  } else if (mask[last].offset >= carrier) {
    refuseAt(context, ["mask", last, "offset"], "counts from the carrier, so it must be less than its frequency");
  }
}
