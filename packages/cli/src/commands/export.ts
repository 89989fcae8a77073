import type { ExportOptions } from "@baffletrace/api/export";
import { LENGTH_UNITS } from "@baffletrace/formats/units";
import { printable } from "@baffletrace/report/printable";
import { type Command, Option } from "commander";
import { printJson, printText, printWarnings } from "../terminal/output.ts";
import { FORCE_HELP, JSON_HELP } from "./flags.ts";

export function addExportCommand(program: Command): void {
  program
    .command("export")
    .description("the scene for a full-wave solver: STL, antenna and probe lists, and an openEMS model")
    .argument("<scene>", "a YAML or JSON scene file")
    .option("--out <folder>", "where to write; default: the scene's name with -export")
    .addOption(new Option("--units <unit>", "of the STL files and the lists").choices(LENGTH_UNITS).default("m"))
    .option("--force", FORCE_HELP)
    .option("--json", JSON_HELP)
    .addHelpText(
      "after",
      `
Examples:
  baffletrace export scenes/bent-baffle.yaml --out for-cst --units mm
  baffletrace export scenes/small-baffle.yaml --json`,
    )
    .action(async (file: string, { json, ...options }: ExportOptions & { readonly json?: boolean }) => {
      const { exportScene } = await import("@baffletrace/api/export");
      const result = await exportScene(file, options);
      printWarnings(result.warnings);
      if (json) return printJson(result);
      const title = printable(`Wrote to ${result.out}, with lengths in ${result.units}:`);
      return printText([title, ...result.files].join("\n  "));
    });
}
