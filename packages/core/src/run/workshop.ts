import type { Crew } from "./crew.ts";

/**
 * What runs of similar scenes can share: threads, and work that depends only on what has not changed. A mesh or an
 * antenna is known again by the identity of its object. Runs take turns, and give the digits that they would alone.
 */
export class Workshop {
  crew: Crew | null = null;

  async close(): Promise<void> {
    await this.crew?.dismiss();
    this.crew = null;
  }
}
