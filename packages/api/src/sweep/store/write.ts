// Adding points to a file. Rows are only ever appended, so whatever stops the writer leaves the start of the whole.
import { open, rm, stat, truncate } from "node:fs/promises";
import { InputError } from "@baffletrace/core";
import { differenceOf, type Shard, type SweepRecord, type SweepRow, spanOf } from "@baffletrace/study/sweep";
import { checkOutputs, unwritable, writeOutput } from "../../files/outputs.ts";
import { formatOf } from "./formats.ts";
import { LOCK_SUFFIX, takeLock } from "./lock.ts";
import { RECORD_SUFFIX, readRecord, storedPoints } from "./read.ts";

export interface Target {
  readonly file: string;
  readonly record: SweepRecord;
  /** Files that must not be written, under any name. */
  readonly inputs: readonly string[];
  readonly force?: boolean;
}

/** The points that a file holds, and where they end. */
export interface StoredExtent {
  readonly points: number;
  readonly endBytes: number;
}

const NOTHING: StoredExtent = { points: 0, endBytes: 0 };

export const exists = (file: string): Promise<boolean> => stat(file).then(Boolean, () => false);

export const shardName = (shard: Shard | null): string =>
  shard ? `shard ${shard.index}/${shard.count}` : "the whole sweep";

export async function checkTarget({ file, record, inputs }: Target): Promise<void> {
  await checkOutputs([file], inputs, true);
  await checkOutputs([file + RECORD_SUFFIX, file + LOCK_SUFFIX], inputs, true);
  formatOf(file, record.columns);
}

/** How much of this sweep the file holds. A file with anything else is refused, or with `force` counts as empty. */
export async function storedExtentOf({ file, record, force }: Target): Promise<StoredExtent> {
  try {
    const [hasRows, hasRecord] = await Promise.all([file, file + RECORD_SUFFIX].map(exists));
    if (hasRows && !hasRecord)
      throw new InputError(`${file}: already exists, and has no ${RECORD_SUFFIX} file to resume by`);
    const stored = hasRecord && (await readRecord(file));
    if (!stored || !hasRows) return NOTHING;
    const [was, is] = [stored.shard, record.shard].map(shardName);
    const difference = differenceOf(stored, record) ?? (was === is ? undefined : `it holds ${was}, not ${is}`);
    if (difference) throw new InputError(`${file}: cannot be resumed, as ${difference}`);
    let held = NOTHING;
    for await (const { endBytes } of storedPoints(file, record, true)) held = { points: held.points + 1, endBytes };
    return held;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    if (force) return NOTHING;
    throw new InputError(`${error.message}. Write to another file, or add --force to start again`);
  }
}

/** Appends what `pointsAfter` gives, given how many points are there already. Resolves to that number. */
export async function writePoints(
  target: Target,
  pointsAfter: (held: number) => AsyncIterable<readonly SweepRow[]> | Iterable<readonly SweepRow[]>,
): Promise<number> {
  const { file, record, force } = target;
  await checkTarget(target);
  const format = formatOf(file, record.columns);
  const writing = <Result>(work: Promise<Result>): Promise<Result> =>
    work.catch((error) => {
      throw new InputError(`${unwritable(file, error).message}. Once that is put right, the same command resumes`);
    });

  const lock = await takeLock(file);
  try {
    let held = await storedExtentOf(target);
    if (held.points > 0 && held.points === spanOf(record.plan, record.shard).count) {
      const isClean = (await stat(file)).size === held.endBytes;
      if (!force && isClean) return held.points;
      if (!force) throw new InputError(`${file}: has more after the sweep's last point; add --force to start again`);
      held = NOTHING;
    }
    if (held.points > 0) {
      await writing(truncate(file, held.endBytes));
    } else {
      // In this order, rows never lie beside the record of another sweep.
      await writing(rm(file, { force: true }));
      await writeOutput(file + RECORD_SUFFIX, [`${JSON.stringify(record, null, 2)}\n`]);
    }
    const handle = await writing(open(file, "a"));
    try {
      if (held.points === 0) await writing(handle.appendFile(format.header));
      for await (const rows of pointsAfter(held.points)) {
        await lock.confirm();
        await writing(handle.appendFile(format.encode(rows)));
      }
      await writing(handle.sync());
    } finally {
      await writing(handle.close());
    }
    return held.points;
  } finally {
    await lock.release();
  }
}
