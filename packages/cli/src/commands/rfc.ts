import type { RfcOptions } from "@baffletrace/api/rfc";
import { type Command, Option } from "commander";
import { NOT_MET } from "../terminal/failure.ts";
import { printJson, printText, printWarnings } from "../terminal/output.ts";
import { addTraceFlags, decibels, FORCE_HELP, IN_PHASE_HELP, JSON_HELP } from "./flags.ts";

interface Flags extends RfcOptions {
  readonly json?: boolean;
  readonly ledger?: true | string[];
}

export const requiredMargin = (text: string) => (text === "early" || text === "late" ? text : decibels(text));

export const addCriteriaFlags = (command: Command): Command =>
  command
    .option("--required-margin <dB>", "replaces the scene's: a number, early (20 dB) or late (6 dB)", requiredMargin)
    .option("--mode <name>", "judge only this operating mode")
    .option("--in-phase", IN_PHASE_HELP);

export function addRfcCommand(program: Command): void {
  const command = program
    .command("rfc")
    .description("interference budget: every transmitter against every channel and limit, with margins")
    .argument("<scene>", "a YAML or JSON scene file");
  addCriteriaFlags(command)
    .addOption(
      new Option("--ledger [names...]", "show every ledger, or those of RECEIVER or RECEIVER/CHANNEL").conflicts(
        "json",
      ),
    )
    .option("--json", JSON_HELP)
    .option("--csv <file>", "write the margins and the matrix")
    .option("--ledger-csv <file>", "write every line of every ledger")
    .option("--xlsx <file>", "write a workbook of the matrix and the ledgers")
    .option("--force", FORCE_HELP);
  addTraceFlags(command)
    .addHelpText(
      "after",
      `
Exits with 1 if a margin is short or unknown. A limit that has its own requiredMargin keeps it.

Examples:
  baffletrace rfc scenes/metop-sg-a.yaml
  baffletrace rfc scenes/metop-sg-b.yaml --required-margin late --ledger mwi --xlsx margins.xlsx`,
    )
    .action(async (file: string, { json, ledger, ...options }: Flags) => {
      const { rfcWithCheck } = await import("@baffletrace/api/rfc");
      const { checkLedgerNames, describeRfc } = await import("../tables/rfc.ts");
      const { withProgress } = await import("../terminal/progress.ts");
      const result = await withProgress((onProgress) =>
        rfcWithCheck(file, { ...options, onProgress }, (spec) => checkLedgerNames(spec, ledger)),
      );
      if (!result.pass) process.exitCode = NOT_MET;
      printWarnings(result.warnings);
      if (json) return printJson(result);
      return printText(describeRfc(result, ledger));
    });
}
