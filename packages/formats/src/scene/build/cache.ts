import { isDeepStrictEqual } from "node:util";
import type { Context } from "./context.ts";

interface Entry {
  readonly inputs: unknown;
  readonly value: unknown;
  readonly warnings: readonly (readonly [code: string, cause: string])[];
}

/** What was last built at each place in a scene. It holds one value a place, however many builds share it. */
export class BuildCache {
  readonly #entries = new Map<string, Entry>();

  /** A value that is recalled gives its warnings again. */
  async recall<Value>(
    place: string,
    inputs: unknown,
    context: Context,
    make: (context: Context) => Value | Promise<Value>,
  ): Promise<Value> {
    let entry = this.#entries.get(place);
    if (!entry || !isDeepStrictEqual(entry.inputs, inputs)) {
      const warnings: [string, string][] = [];
      const value = await make({ ...context, warn: (code, cause) => warnings.push([code, cause]) });
      entry = { inputs, value, warnings };
      this.#entries.set(place, entry);
    }
    for (const [code, cause] of entry.warnings) context.warn(code, cause);
    return entry.value as Value;
  }
}
