import type { MergeOptions } from "@baffletrace/api/sweep";
import type { Command } from "commander";
import { addOutputFlags } from "./sweep.ts";

export function addMergeCommand(program: Command): void {
  const command = program
    .command("merge")
    .description("join the shards of a sweep into the file that one run would write")
    .argument("<shards...>", "the files that sweep --shard wrote, in any order");
  addOutputFlags(command)
    .addHelpText(
      "after",
      `
Exits with 2, and writes nothing, if a shard is missing, unfinished or from another sweep.

Example:
  baffletrace merge part-1.csv part-2.csv --out heights.csv`,
    )
    .action(async (files: string[], { json, ...options }: MergeOptions & { readonly json?: boolean }) => {
      const { mergeSweep } = await import("@baffletrace/api/sweep");
      const { printSummary } = await import("./sweep-outcome.ts");
      return printSummary(await mergeSweep(files, options), json);
    });
}
