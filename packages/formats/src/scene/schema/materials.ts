import { CONDUCTIVITIES_S_PER_M } from "@baffletrace/core";
import { z } from "zod";
import { LIMITS } from "../../limits.ts";
import {
  choice,
  decibels,
  either,
  exactlyOne,
  frequencyHz,
  listOf,
  positiveLength,
  section,
  siemensPerMetre,
} from "./values.ts";

const NAMES = ["pec", ...(Object.keys(CONDUCTIVITIES_S_PER_M) as (keyof typeof CONDUCTIVITIES_S_PER_M)[])] as const;

/** Far above any real material, and far below where the formulas overflow. */
const MOST_S_PER_M = 1e30;
const MOST_RELATIVE = 1e9;

const loss = decibels.refine((db) => db >= 0, "a loss is zero or positive, such as 20 dB");

const lossCurve = listOf(section({ frequency: frequencyHz, loss }), 1, LIMITS.frequencies, "frequencies").superRefine(
  (curve, context) => {
    const fall = curve.findIndex(({ frequency }, i) => i > 0 && frequency <= curve[i - 1].frequency);
    if (fall >= 0)
      context.addIssue({ code: "custom", path: [fall, "frequency"], message: "the frequencies must rise" });
  },
);

const tangent = z.number().min(0).max(MOST_RELATIVE);

const layer = section({
  thickness: positiveLength,
  permittivity: z.number().min(1).max(MOST_RELATIVE),
  lossTangent: tangent.optional(),
  conductivity: siemensPerMetre.pipe(z.number().min(0).max(MOST_S_PER_M)).optional(),
  permeability: z.number().positive().max(MOST_RELATIVE).default(1),
  magneticLossTangent: tangent.default(0),
})
  .superRefine(exactlyOne(["lossTangent", "conductivity"]))
  .superRefine(({ permittivity, permeability }, context) => {
    if (context.issues.length > 0 || permittivity * permeability >= 1) return;
    const message = "is relative to vacuum, and its product with the permittivity must be at least 1";
    context.addIssue({ code: "custom", path: ["permeability"], message });
  });

export const material = either("a name such as aluminium, or one of the keys conductivity, reflectionLoss, layer", [
  z.string().pipe(choice("material", NAMES) as z.ZodType<(typeof NAMES)[number], string>),
  section({
    conductivity: siemensPerMetre.pipe(z.number().positive().max(MOST_S_PER_M)).optional(),
    reflectionLoss: either('a loss such as "20 dB", or a list of {frequency, loss}', [loss, lossCurve]).optional(),
    layer: layer.optional(),
  }).superRefine(exactlyOne(["conductivity", "reflectionLoss", "layer"])),
]);

export type MaterialSpec = z.output<typeof material>;
