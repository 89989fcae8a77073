import { InputError } from "@baffletrace/core/errors";
import { MAX_DEPTH, METHODS } from "@baffletrace/core/scene";
import { parseIn } from "@baffletrace/formats/units";
import { type Command, InvalidArgumentError, Option } from "commander";

export const JSON_HELP = "print one JSON document, and nothing else, on standard output";
export const IN_PHASE_HELP = "judge by the sum of the paths' amplitudes, which no set of phases exceeds";
export const FORCE_HELP = "replace output files that exist; an input is never replaced";

/** Makes a parser's complaint a usage error, which names the flag. */
export const flagValue =
  (parse: (text: string) => number) =>
  (text: string): number => {
    try {
      return parse(text);
    } catch (error) {
      throw error instanceof InputError ? new InvalidArgumentError(error.message) : error;
    }
  };

export const decibels = flagValue((text) => parseIn("dB", text));

export function plainNumber(text: string): number {
  if (text.trim() === "" || !Number.isFinite(Number(text))) throw new InvalidArgumentError("It must be a number.");
  return Number(text);
}

/** The flags of every command that traces. */
export const addTraceFlags = (command: Command): Command =>
  command
    .option("--workers <n>", "threads; by default small jobs take one and others every core", plainNumber)
    .addOption(new Option("--method <name>", "how to find the field").choices(METHODS))
    .option("--depth <n>", `the most interactions in one path, up to ${MAX_DEPTH}`, plainNumber)
    .option("--diffractions <n>", "the most diffractions in one path: 1, 2, or 3 for any number", plainNumber)
    .option(
      "--prune <share>",
      "skip reflecting facets that fill less than this share of the structure in view",
      plainNumber,
    );
