import type { RunOptions } from "@baffletrace/api/run";
import type { Command } from "commander";
import { printJson, printText, printWarnings } from "../terminal/output.ts";
import { addTraceFlags, FORCE_HELP, JSON_HELP, plainNumber } from "./flags.ts";

export function addRunCommand(program: Command): void {
  const command = program
    .command("run")
    .description("trace a scene: coupling, baffle attenuation, paths and fields")
    .argument("<scene>", "a YAML or JSON scene file")
    .option("--json", JSON_HELP)
    .option("--csv <file>", "write the links")
    .option("--fields-csv <file>", "write the probes' fields")
    .option("--touchstone <file>", "write the coupling matrix; the name ends in .sNp for N antennas")
    .option("--force", FORCE_HELP);
  addTraceFlags(command)
    .option("--paths <n>", "how many of the strongest paths to list for each link", plainNumber)
    .addHelpText(
      "after",
      `
--method, --depth, --diffractions, --prune and --paths override the scene's solver.

Examples:
  baffletrace run scenes/metop-sg-a.yaml
  baffletrace run scenes/metop-sg-a.yaml --method knife-edge --json`,
    )
    .action(async (file: string, { json, ...options }: RunOptions & { readonly json?: boolean }) => {
      const { run } = await import("@baffletrace/api/run");
      const { withProgress } = await import("../terminal/progress.ts");
      const result = await withProgress((onProgress) => run(file, { ...options, onProgress }));
      printWarnings(result.warnings);
      if (json) return printJson(result);
      const { describeRun } = await import("../tables/run.ts");
      return printText(describeRun(result));
    });
}
