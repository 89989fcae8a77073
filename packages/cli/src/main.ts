#!/usr/bin/env node
// The command line. Each command's file declares its flags, and imports what is slow to load only when it runs.
// What loads at the start imports from narrow package entries, as the main ones bring three.js with them.
import { fileURLToPath } from "node:url";
import { printableLines } from "@baffletrace/report/printable";
import { Command } from "commander";
import manifest from "../../../package.json" with { type: "json" };
import { addCompareCommand } from "./commands/compare.ts";
import { addExportCommand } from "./commands/export.ts";
import { addInitCommand } from "./commands/init.ts";
import { addInspectCommand } from "./commands/inspect.ts";
import { addKnifeEdgeCommand } from "./commands/knife-edge.ts";
import { addMergeCommand } from "./commands/merge.ts";
import { addOptimizeCommand } from "./commands/optimize.ts";
import { addReportCommand } from "./commands/report.ts";
import { addRfcCommand } from "./commands/rfc.ts";
import { addRunCommand } from "./commands/run.ts";
import { addSchemaCommand } from "./commands/schema.ts";
import { addSweepCommand } from "./commands/sweep.ts";
import { reportFailure } from "./terminal/failure.ts";
import { tuneCompiler } from "./tune-compiler.ts";

tuneCompiler();

process.on("uncaughtException", (error) => process.exit(reportFailure(error)));
// A reader such as `head` may leave early, which is no fault. Nor can a fault of standard error be reported.
process.stdout.on("error", (error) => process.exit(error.code === "EPIPE" ? process.exitCode : reportFailure(error)));
process.stderr.on("error", () => {});

const program = new Command("baffletrace")
  .description(manifest.description)
  .version(manifest.version)
  .exitOverride()
  .configureOutput({ outputError: (text, write) => write(printableLines(text)) })
  .showHelpAfterError("Add --help for the usage.")
  .addHelpText(
    "after",
    `
Example:
  baffletrace init
  baffletrace run scene.yaml

The manual, docs/, and the scenes/ that other examples name are in ${fileURLToPath(new URL("..", import.meta.url))}

Exit status: 0 done, 1 a margin, target or tolerance is not met, 2 bad input or usage, 3 the program failed.`,
  );
addInitCommand(program);
addRunCommand(program);
addKnifeEdgeCommand(program);
addRfcCommand(program);
addSweepCommand(program);
addMergeCommand(program);
addOptimizeCommand(program);
addReportCommand(program);
addCompareCommand(program);
addInspectCommand(program);
addExportCommand(program);
addSchemaCommand(program);

try {
  await program.parseAsync();
} catch (error) {
  // Setting the code, not exiting, lets a pipe drain.
  process.exitCode = reportFailure(error);
}
