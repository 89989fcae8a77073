// Messages about a scene: `file:line:column: path: cause`.
import { InputError } from "@baffletrace/core";
import type { SceneDocument } from "./document.ts";
import type { Path } from "./yaml.ts";

export interface Fault {
  readonly path: Path;
  readonly cause: string;
  /** Whether the last key of the path is itself at fault, and not its value. */
  readonly inKey?: boolean;
}

const MOST_SHOWN = 20;

const childOf = (value: unknown, step: PropertyKey): unknown =>
  typeof value === "object" && value !== null ? (value as Record<PropertyKey, unknown>)[step] : undefined;

/** The path as a user would type it, with a list's item under its name where it has one to itself. */
function spell(data: unknown, path: Path): string {
  let parent = data;
  const steps = path.map((step) => {
    const siblings = Array.isArray(parent) ? parent : [];
    parent = childOf(parent, step);
    const name = childOf(parent, "name");
    const isOwn = typeof name === "string" && siblings.filter((item) => childOf(item, "name") === name).length === 1;
    return isOwn && name.trim() ? name : String(step);
  });
  return steps.join(".").replace(/\p{Cc}/gu, "?");
}

export function describe(document: SceneDocument, { path, cause, inKey }: Fault): string {
  const position = document.locate?.(path, inKey ? "key" : "value");
  const place = position ? `${document.name}:${position.line}:${position.column}` : document.name;
  return [place, spell(document.data, inKey ? path.slice(0, -1) : path), cause].filter(Boolean).join(": ");
}

/** One error with a line for each fault, in the order of the file. */
export function refusal(document: SceneDocument, faults: readonly Fault[]): InputError {
  const lineOf = ({ path }: Fault): number => document.locate?.(path, "key")?.line ?? 0;
  const shown = faults.slice(0, MOST_SHOWN).sort((a, b) => lineOf(a) - lineOf(b));
  const lines = shown.map((fault) => describe(document, fault));
  if (faults.length > shown.length) lines.push(`${document.name}: and ${faults.length - shown.length} more`);
  return new InputError(lines.join("\n"));
}
