import { InputError } from "@baffletrace/core";
import { checkPercentiles, differenceOf, type SweepRecord, spanOf } from "@baffletrace/study/sweep";
import { refuseUnknown } from "../options/trace.ts";
import type { OutputOptions } from "./options.ts";
import { checkReportFile, writeSweepReport } from "./report.ts";
import { NEEDS_TOLERANCE } from "./request.ts";
import { LOCK_SUFFIX } from "./store/lock.ts";
import { RECORD_SUFFIX, readRecord, storedPoints } from "./store/read.ts";
import { exists, shardName, writePoints } from "./store/write.ts";
import { checkPercentilesFile, type SweepSummary, summarise } from "./summary.ts";

export interface MergeOptions extends OutputOptions {
  /** Default: those that the shards were given. */
  readonly percentiles?: readonly number[];
}

interface ShardFile {
  readonly file: string;
  readonly record: SweepRecord;
}

const MOST_SHOWN = 20;

/** Joins the shards of a sweep, given in any order, into the very bytes of one run. It needs no scene. */
export async function mergeSweep(files: readonly string[], options: MergeOptions): Promise<SweepSummary> {
  const { out, force, percentiles, percentilesCsv: _, report, ...unknown } = options;
  refuseUnknown(unknown);
  // A pattern such as shard-* also matches the files beside the shards.
  const named = files.filter((file) => ![RECORD_SUFFIX, LOCK_SUFFIX].some((suffix) => file.endsWith(suffix)));
  const parts = await wholeSetOf(named);

  const [{ record: first }] = parts;
  if (percentiles && first.plan.spreads.length === 0) throw new InputError(NEEDS_TOLERANCE);
  const record = { ...first, shard: null, percentiles: checkPercentiles(percentiles ?? first.percentiles) };
  const target = { file: out ?? "", record, inputs: named.flatMap((file) => [file, file + RECORD_SUFFIX]), force };
  await checkPercentilesFile(target, options);
  await checkReportFile(target, options);
  const resumedPoints = await writePoints(target, async function* (held) {
    for (const part of parts) {
      for await (const { rows } of storedPoints(part.file, part.record)) if (Number(rows[0].point) > held) yield rows;
    }
  });
  const summary = await summarise(record, options, resumedPoints);
  if (report) await writeSweepReport(report, record, summary);
  return summary;
}

/** Every shard in order, each finished. Otherwise one error names all that is lacking. */
async function wholeSetOf(files: readonly string[]): Promise<ShardFile[]> {
  const faults: string[] = [];
  const parts = new Map<number, ShardFile>();
  let model: ShardFile | undefined;
  for (const file of files) {
    if (!(await exists(file))) {
      faults.push(`${file}: no such file`);
      continue;
    }
    const part = { file, record: await readRecord(file) };
    const { shard } = part.record;
    if (!shard) throw new InputError(`${file}: is a whole sweep, not a shard`);
    model ??= part;
    const difference =
      differenceOf(part.record, model.record) ??
      (shard.count === model.record.shard?.count ? undefined : `it is one of ${shard.count} shards`);
    if (difference) throw new InputError(`${file}: is not of the same sweep as ${model.file}, as ${difference}`);
    const twin = parts.get(shard.index);
    if (twin) throw new InputError(`${file}: is ${shardName(shard)}, and so is ${twin.file}`);
    parts.set(shard.index, part);

    let points = 0;
    for await (const _ of storedPoints(file, part.record)) points++;
    const { count } = spanOf(part.record.plan, shard);
    if (points < count) faults.push(`${file}: ${shardName(shard)} is unfinished, with ${points} of ${count} points`);
  }

  const count = model?.record.shard?.count ?? 0;
  const indices = Array.from({ length: count }, (_, i) => i + 1);
  const missing = indices.filter((index) => !parts.has(index)).map((index) => `${index}/${count}`);
  if (faults.length > MOST_SHOWN) faults.splice(MOST_SHOWN, Infinity, `and ${faults.length - MOST_SHOWN} more`);
  if (missing.length > 0)
    faults.unshift(missing.length > 1 ? `shards ${missing.join(", ")} are missing` : `shard ${missing} is missing`);
  if (faults.length > 0 || !model) throw new InputError(faults.join("\n") || "there is no shard to merge");
  return indices.flatMap((index) => parts.get(index) ?? []);
}
