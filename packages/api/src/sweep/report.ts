import { basename } from "node:path";
import { InputError } from "@baffletrace/core";
import { sweepPage, withoutFolders } from "@baffletrace/report";
import { pointCount, type SweepRecord } from "@baffletrace/study/sweep";
import { checkOutputs } from "../files/outputs.ts";
import { writeReport } from "../files/write-report.ts";
import type { OutputOptions } from "./options.ts";
import { RECORD_SUFFIX, storedPoints } from "./store/read.ts";
import type { Target } from "./store/write.ts";
import type { SweepSummary } from "./summary.ts";

const MOST_POINTS = 250_000;

export async function checkReportFile(
  { file, record, inputs, force }: Target,
  { report, percentilesCsv }: OutputOptions,
): Promise<void> {
  if (report === undefined) return;
  if (record.shard) throw new InputError("a report needs every point, so ask merge for it and not a shard");
  const points = pointCount(record.plan);
  if (points > MOST_POINTS) throw new InputError(`a report holds at most ${MOST_POINTS} points, not ${points}`);
  await checkOutputs([file, file + RECORD_SUFFIX, percentilesCsv, report], inputs, true);
  await checkOutputs([report], [], force);
}

/** `files` are those that the warnings may name beside the record's inputs, such as a sweep file. */
export async function writeSweepReport(
  out: string,
  record: SweepRecord,
  summary: SweepSummary,
  files: readonly string[] = [],
): Promise<void> {
  const renamed = withoutFolders(files.map((opened) => ({ file: basename(opened), sha256: "", opened })));
  const warnings = summary.warnings.map(({ code, message }) => ({ code, message: renamed(message) }));
  const page = await sweepPage(record, { ...summary, warnings }, storedPoints(summary.out, record));
  await writeReport(out, page, record.inputs);
}
