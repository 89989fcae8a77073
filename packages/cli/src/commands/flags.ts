import { InputError } from "@baffletrace/core/errors";
import { InvalidArgumentError } from "commander";

export const JSON_HELP = "print one JSON document, and nothing else, on standard output";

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

export function plainNumber(text: string): number {
  if (text.trim() === "" || !Number.isFinite(Number(text))) throw new InvalidArgumentError("It must be a number.");
  return Number(text);
}
