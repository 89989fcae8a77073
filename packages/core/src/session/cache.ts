// The one cache of a session: worlds, views and links, each under a key that names all that it depends on.

/** What one run has used, whether it made it or found it. */
export class Generation {
  readonly entries = new Map<string, Promise<unknown>>();
  /** Whether the run finished any work of its own. */
  hasNewWork = false;
}

/** Dragging a baffle cancels run after run, and each may hold a world. */
const MOST_UNFINISHED_RUNS = 4;

/**
 * Holds what the runs under way have used, what the last complete run used, and what the latest few cancelled or failed
 * runs finished since then. Entries differ in size by a factor of a million, so a count of them would bound nothing.
 */
export class Cache {
  private running: Generation[] = [];
  private complete: Generation[] = [];
  private unfinished: Generation[] = [];

  beginRun(): Generation {
    const generation = new Generation();
    this.running.push(generation);
    return generation;
  }

  endRun(generation: Generation, isComplete: boolean): void {
    this.running = this.running.filter((other) => other !== generation);
    if (isComplete) [this.complete, this.unfinished] = [[generation], []];
    else this.unfinished = [...this.unfinished.filter((it) => it.hasNewWork).slice(-MOST_UNFINISHED_RUNS), generation];
  }

  /** Runs share work that is under way. If the run that began it is cancelled, one that still waits takes it up. */
  async get<Value>(user: Generation, key: string, make: () => Value | Promise<Value>): Promise<Value> {
    for (let entry = this.find(user, key); entry; entry = this.find(user, key)) {
      user.entries.set(key, entry);
      try {
        return (await entry) as Value;
      } catch {
        if (user.entries.get(key) === entry) user.entries.delete(key);
        this.forget(key, entry);
      }
    }
    const entry = (async () => await make())();
    user.entries.set(key, entry);
    const value = await entry;
    user.hasNewWork = true;
    return value;
  }

  /** Given an `entry`, it forgets that alone, and not one that has replaced it. */
  forget(key: string, entry?: Promise<unknown>): void {
    for (const { entries } of this.generations) if (!entry || entries.get(key) === entry) entries.delete(key);
  }

  clear(): void {
    [this.complete, this.unfinished] = [[], []];
  }

  private get generations(): Generation[] {
    return [...this.running, ...this.complete, ...this.unfinished];
  }

  private find(user: Generation, key: string): Promise<unknown> | undefined {
    return [user, ...this.generations].find(({ entries }) => entries.has(key))?.entries.get(key);
  }
}
