// Turns zod's issues into faults in the words of a scene.
import type { z } from "zod";
import { nearest, quoted, unknownWord } from "../../text/words.ts";
import type { SceneDocument } from "../document.ts";
import { type Fault, refusal } from "../faults.ts";
import type { Path } from "../yaml.ts";

type Issue = z.core.$ZodIssue;

const MISSING = "is missing";

const KINDS: Record<string, string | undefined> = {
  array: "a list",
  boolean: "true or false",
  int: "a whole number",
  number: "a finite number",
  object: "keys with values",
  string: "text",
};

function shown(value: unknown): string {
  if (value === null) return "nothing";
  if (Array.isArray(value)) return `a list of ${value.length}`;
  if (typeof value === "object") return "keys with values";
  return typeof value === "string" ? `the text ${quoted(value)}` : String(value);
}

export const mismatch = (expected: string, found: unknown): string =>
  found === undefined ? MISSING : `expected ${expected}, not ${shown(found)}`;

/** The cause for an issue whose schema gives none of its own. */
function defaultCause(issue: z.core.$ZodRawIssue): string | undefined {
  switch (issue.code) {
    case "invalid_type":
      return mismatch(KINDS[issue.expected] ?? issue.expected, issue.input);
    case "too_small":
      if (issue.origin === "array") return `needs at least ${issue.minimum}, but is ${shown(issue.input)}`;
      return `must be ${issue.inclusive ? "at least" : "above"} ${issue.minimum}, not ${issue.input}`;
    case "too_big":
      return `must be ${issue.inclusive ? "at most" : "below"} ${issue.maximum}, not ${issue.input}`;
    default:
      return undefined;
  }
}

/** Whether a union's option failed only because the value is of another kind altogether. */
const isOtherKind = ([first]: readonly Issue[]): boolean =>
  first.path.length === 0 &&
  (first.code === "invalid_type" || (first.code === "invalid_union" && first.errors.every(isOtherKind)));

function faultsOf(issues: readonly Issue[], base: Path = []): Fault[] {
  // A misspelt key is one fault, though the key that was meant is missing as well.
  const meant = new Set<string>();
  const faults = issues.flatMap((issue): Fault[] => {
    const path = [...base, ...issue.path];
    if (issue.code === "unrecognized_keys") {
      const valid = issue.message.split(" "); // as `section` lists them
      for (const key of issue.keys) meant.add(JSON.stringify([...path, nearest(key, valid)]));
      return issue.keys.map((key) => ({ path: [...path, key], cause: unknownWord("key", key, valid), inKey: true }));
    }
    const intended = issue.code === "invalid_union" ? issue.errors.find((option) => !isOtherKind(option)) : undefined;
    return intended ? faultsOf(intended, path) : [{ path, cause: issue.message }];
  });
  return faults.filter(({ path, cause }) => cause !== MISSING || !meant.has(JSON.stringify(path)));
}

/** Throws one InputError that lists every fault found. */
export function checked<Schema extends z.ZodType>(schema: Schema, document: SceneDocument): z.output<Schema> {
  const result = schema.safeParse(document.data, { error: defaultCause });
  if (!result.success) throw refusal(document, faultsOf(result.error.issues));
  return result.data;
}
