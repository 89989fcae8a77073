import type { Crew } from "./crew.ts";

/**
 * What runs of similar scenes can share: threads, and work that depends only on what has not changed. A mesh or an
 * antenna is known again by the identity of its object. Runs give the digits that they would alone. They may overlap,
 * but then one that fails or is stopped may bring the other down.
 */
export class Workshop {
  crew: Crew | null = null;
  /** Each with the number of runs that had begun when it was last used. */
  private readonly kept = new Map<string, { value: unknown; begun: number }>();
  private begun = 0;
  private running = 0;

  /** Lets go of all that is older than the runs under way and the one before them. */
  beginRun(): void {
    for (const [key, { begun }] of this.kept) if (begun < this.begun - this.running) this.kept.delete(key);
    this.begun++;
    this.running++;
  }

  /** A run that fails may have left work unfinished, so then only the threads are kept. */
  endRun(failed: boolean): void {
    this.running--;
    if (failed) this.kept.clear();
  }

  /** What was made for `key`, which must name everything that `make` depends on. */
  recall<Value>(key: string, make: () => Value): Value {
    const value = (this.kept.get(key)?.value ?? make()) as Value;
    this.kept.set(key, { value, begun: this.begun });
    return value;
  }

  async close(): Promise<void> {
    const { crew } = this;
    this.crew = null;
    this.kept.clear();
    await crew?.dismiss();
  }
}
