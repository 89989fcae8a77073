// The scene's schema as editors read it. It knows the keys and the kinds of value; units and ranges are left to a run.
import { z } from "zod";
import { scene } from "./index.ts";
import { CHECKED_LATER } from "./values.ts";

function converted(schema: z.ZodType): z.core.JSONSchema.BaseSchema {
  return z.toJSONSchema(schema, {
    target: "draft-7",
    io: "input",
    override({ zodSchema, jsonSchema }) {
      const item = CHECKED_LATER.get(zodSchema);
      if (!item) return;
      const { $schema: _, ...rules } = converted(item);
      Object.assign(jsonSchema, rules);
    },
  });
}

/** The text of a JSON Schema file. */
export const sceneJsonSchema = (): string =>
  `${JSON.stringify({ title: "baffletrace scene", ...converted(scene) }, null, 2)}\n`;
