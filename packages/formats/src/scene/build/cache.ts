import { isDeepStrictEqual } from "node:util";
import type { Context } from "./context.ts";

interface Entry {
  readonly inputs: unknown;
  readonly value: unknown;
  readonly warnings: readonly (readonly [code: string, cause: string])[];
}

/** The last value built for each path of a scene, such as one object's mesh. A new value replaces the old one. */
export class BuildCache {
  readonly #entries = new Map<string, Entry>();

  /** The cached value if `inputs` are unchanged, and otherwise what `make` builds. Its warnings are raised either way. */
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
