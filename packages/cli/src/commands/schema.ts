import type { Command } from "commander";
import { printText } from "../terminal/output.ts";
import { FORCE_HELP } from "./flags.ts";

export function addSchemaCommand(program: Command): void {
  program
    .command("schema")
    .description("the JSON Schema of a scene, for completion in editors")
    .option("--out <file>", "write it to this file, and not to standard output")
    .option("--force", FORCE_HELP)
    .addHelpText(
      "after",
      `
Example:
  baffletrace schema --out baffletrace.schema.json --force`,
    )
    .action(async ({ out, force }: { readonly out?: string; readonly force?: boolean }) => {
      const { sceneJsonSchema, writeSchema } = await import("@baffletrace/api/schema");
      return out === undefined ? printText(sceneJsonSchema().trimEnd()) : writeSchema(out, force);
    });
}
