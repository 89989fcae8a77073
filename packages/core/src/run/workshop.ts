import type { Crew } from "./crew.ts";

/**
 * What runs of similar scenes can share: threads, and work that depends only on what has not changed. A mesh or an
 * antenna is known again by the identity of its object. Runs take turns, and give the digits that they would alone.
 */
export class Workshop {
  crew: Crew | null = null;
  /** What this run has used, and what the run before it did. All that is older is let go. */
  private current = new Map<string, unknown>();
  private previous = new Map<string, unknown>();

  beginRun(): void {
    [this.previous, this.current] = [this.current, new Map()];
  }

  /** What was made for `key`, which must name everything that `make` depends on. */
  recall<Value>(key: string, make: () => Value): Value {
    const value = (this.current.get(key) ?? this.previous.get(key) ?? make()) as Value;
    this.current.set(key, value);
    return value;
  }

  /** Lets go of everything but the threads. A run that fails may have left work unfinished. */
  forget(): void {
    this.previous.clear();
    this.current.clear();
  }

  async close(): Promise<void> {
    const { crew } = this;
    this.crew = null;
    this.forget();
    await crew?.dismiss();
  }
}
