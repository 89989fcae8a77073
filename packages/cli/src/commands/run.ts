import { MAX_DEPTH, METHODS } from "@baffletrace/core/scene";
import { type Command, Option } from "commander";
import type { RunOptions } from "../run-options.ts";
import { printJson, printText, printWarnings } from "../terminal/output.ts";
import { JSON_HELP, plainNumber } from "./flags.ts";

export function addRunCommand(program: Command): void {
  program
    .command("run")
    .description("trace a scene: coupling, baffle attenuation, paths and fields")
    .argument("<scene>", "a YAML or JSON scene file")
    .option("--json", JSON_HELP)
    .option("--workers <n>", "threads; by default small jobs take one and others every core", plainNumber)
    .addOption(new Option("--method <name>", "how to find the field").choices(METHODS))
    .option("--depth <n>", `the most interactions in one path, up to ${MAX_DEPTH}`, plainNumber)
    .option("--prune <share>", "skip mirrors that fill less than this share of the structure in view", plainNumber)
    .option("--paths <n>", "how many of the strongest paths to list for each link", plainNumber)
    .addHelpText(
      "after",
      `
--method, --depth, --prune and --paths override the scene's solver.

Examples:
  baffletrace run scenes/metop-sg-a.yaml
  baffletrace run scenes/metop-sg-a.yaml --method knife-edge --json`,
    )
    .action(async (file: string, { json, ...options }: RunOptions & { readonly json?: boolean }) => {
      const { run } = await import("../run.ts");
      const { progressDisplay } = await import("../terminal/progress.ts");
      const progress = progressDisplay(process.stderr);
      const result = await run(file, { ...options, onProgress: progress.update }).finally(progress.close);
      printWarnings(result.warnings);
      if (json) return printJson(result);
      const { describeRun } = await import("../tables/run.ts");
      return printText(describeRun(result));
    });
}
