import type { ReportOptions } from "@baffletrace/api/report";
import { printable } from "@baffletrace/report/printable";
import type { Command } from "commander";
import { NOT_MET } from "../terminal/failure.ts";
import { printJson, printText, printWarnings } from "../terminal/output.ts";
import { addTraceFlags, FORCE_HELP, JSON_HELP, plainNumber } from "./flags.ts";
import { addCriteriaFlags } from "./rfc.ts";

export function addReportCommand(program: Command): void {
  const command = program
    .command("report")
    .description("one HTML page that opens offline: 3D view, paths, field maps, plots and margins")
    .argument("<scene>", "a YAML or JSON scene file")
    .requiredOption("--out <file>", "the page to write")
    .option("--title <text>", "its heading; by default the scene file's name")
    .option("--force", FORCE_HELP)
    .option("--json", JSON_HELP);
  addTraceFlags(command)
    .option("--paths <n>", "how many of the strongest paths to draw for each link", plainNumber)
    .optionsGroup("For a scene with channels or other limits:")
    .option("--no-margins", "leave out the interference budget");
  addCriteriaFlags(command)
    .addHelpText(
      "after",
      `
Exits with 1, after writing the page, if a margin is short or unknown.

Examples:
  baffletrace report scenes/metop-sg-a.yaml --out report.html
  baffletrace report scenes/small-baffle.yaml --out maps.html --diffractions 1`,
    )
    .action(async (file: string, { json, ...options }: ReportOptions & { readonly json?: boolean }) => {
      const { report } = await import("@baffletrace/api/report");
      const { withProgress } = await import("../terminal/progress.ts");
      const result = await withProgress((onProgress) => report(file, { ...options, onProgress }));
      if (result.pass === false) process.exitCode = NOT_MET;
      printWarnings(result.warnings);
      if (json) return printJson(result);
      const verdict = result.pass === null ? "" : ` Its margins are ${result.pass ? "met" : "NOT MET"}.`;
      return printText(`Wrote ${printable(result.out)} (${(result.bytes / 1e6).toFixed(1)} MB).${verdict}`);
    });
}
