import type { Command } from "commander";
import { printJson, printText, printWarnings } from "../terminal/output.ts";
import { JSON_HELP } from "./flags.ts";

export function addInspectCommand(program: Command): void {
  program
    .command("inspect")
    .description("what is read from a mesh, pattern or result file, and what is assumed")
    .argument("<file>", "a mesh, an antenna pattern, or a solver's or an instrument's export")
    .option("--json", JSON_HELP)
    .addHelpText(
      "after",
      `
Examples:
  baffletrace inspect bus.step
  baffletrace inspect horn.ffs --json`,
    )
    .action(async (file: string, { json }: { readonly json?: boolean }) => {
      const { inspect } = await import("@baffletrace/api/inspect");
      const inspection = await inspect(file);
      printWarnings(inspection.warnings);
      if (json) return printJson(inspection);
      const { describeInspection } = await import("../tables/inspection.ts");
      return printText(describeInspection(inspection));
    });
}
