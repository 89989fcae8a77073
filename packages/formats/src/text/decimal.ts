import { InputError } from "@baffletrace/core/errors";
import { quoted } from "./words.ts";

const DECIMAL = /^([+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+))(?:e([+-]?\d+))?$/i;
const GROUPED_OR_DECIMAL = /^[+-]?[1-9]\d{0,2},\d{3}$/;

/**
 * A finite decimal number times 10^`powerOfTen`, rounded once: 8.2 × 1e9 in floating point is not 8.2e9.
 * A decimal comma is read unless it could as well separate thousands.
 */
export function parseDecimal(text: string, powerOfTen = 0): number {
  const match = DECIMAL.exec(text);
  if (!match) throw new InputError(`${quoted(text)} is not a finite number`);
  if (GROUPED_OR_DECIMAL.test(text)) {
    throw new InputError(`${quoted(text)} is ambiguous; write ${text.replace(",", ".")} or ${text.replace(",", "")}`);
  }
  const value = Number(`${match[1].replace(",", ".")}e${Number(match[2] ?? 0) + powerOfTen}`);
  if (!Number.isFinite(value)) throw new InputError(`${quoted(text)} is not a finite number`);
  return value;
}
