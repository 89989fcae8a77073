import type { SceneInput } from "@baffletrace/formats";
import { openSweep } from "./open.ts";
import type { OutputOptions, SweepOptions } from "./options.ts";
import { pointsOf } from "./points.ts";
import { checkReportFile, writeSweepReport } from "./report.ts";
import { rowsOf } from "./rows.ts";
import { writePoints } from "./store/write.ts";
import { checkPercentilesFile, type SweepSummary, summarise } from "./summary.ts";

export interface SweepToFileOptions extends SweepOptions, OutputOptions {}

/** Writes the rows of a sweep as each point is done. The same call resumes a sweep that was stopped in any way. */
export async function sweepToFile(source: string | SceneInput, options: SweepToFileOptions): Promise<SweepSummary> {
  const { out, force, percentilesCsv: _, report, ...sweeping } = options;
  const opened = await openSweep(source, sweeping);
  const { record } = opened;
  const target = { file: out ?? "", record, inputs: opened.files, force };
  await checkPercentilesFile(target, options);
  await checkReportFile(target, options);
  const resumedPoints = await writePoints(target, async function* (held) {
    for await (const point of pointsOf(opened, held, sweeping)) yield rowsOf(record, point);
  });
  const stored = await summarise(record, options, resumedPoints);
  const summary = { ...stored, warnings: [...opened.warnings, ...stored.warnings] };
  if (report) await writeSweepReport(report, record, summary, opened.files);
  return summary;
}
