import { once } from "node:events";
import type { Warning } from "@baffletrace/core";
import { printable } from "@baffletrace/report/printable";

async function write(text: string): Promise<void> {
  if (!process.stdout.write(text)) await once(process.stdout, "drain");
}

export const printText = (text: string): Promise<void> => write(`${text}\n`);

/** One JSON document, with a line for each item of a list. The whole may be longer than a string can be. */
export async function printJson(document: object): Promise<void> {
  const json = (value: unknown) => printable(JSON.stringify(value));
  for (const [index, [key, value]] of Object.entries(document).entries()) {
    await write(`${index === 0 ? "{" : ","}\n  ${json(key)}: `);
    if (Array.isArray(value) && value.length > 0) {
      for (const [row, item] of value.entries()) await write(`${row === 0 ? "[" : ","}\n    ${json(item)}`);
      await write("\n  ]");
    } else {
      await write(json(value));
    }
  }
  await write("\n}\n");
}

export function printWarnings(warnings: readonly Warning[]): void {
  for (const { code, message } of warnings) console.error(printable(`warning: ${message} [${code}]`));
}
