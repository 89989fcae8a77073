import { sceneJsonSchema } from "@baffletrace/formats";
import { checkOutputs, writeOutput } from "./files/outputs.ts";

export { sceneJsonSchema };

/** Writes the JSON Schema of a scene. A file that exists is replaced only with `force`. */
export async function writeSchema(file: string, force?: boolean): Promise<void> {
  await checkOutputs([file], [], force);
  await writeOutput(file, [sceneJsonSchema()]);
}
