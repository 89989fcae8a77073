import { InputError } from "@baffletrace/core/errors";
import { printableLines } from "@baffletrace/report/printable";
import { CommanderError } from "commander";

/** The exit status when a margin, target or tolerance is not met. */
export const NOT_MET = 1;
const BAD_INPUT = 2;
const FAILED = 3;

/** Tells the user what went wrong, and returns the exit status. */
export function reportFailure(error: unknown): number {
  // Commander has already printed its message, or the help or version that was asked for.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : BAD_INPUT;
  if (error instanceof InputError) {
    console.error(`error: ${printableLines(error.message)}`);
    return BAD_INPUT;
  }
  const { message, stack = message } = error instanceof Error ? error : new Error(String(error));
  const detail = process.env.BAFFLETRACE_DEBUG ? stack : `${message}\nSet BAFFLETRACE_DEBUG=1 to see where.`;
  console.error(`error: baffletrace failed: ${printableLines(detail)}`);
  if (/worker/i.test(message))
    console.error("The work was not finished. --workers 1 needs less memory, and no threads.");
  return FAILED;
}
