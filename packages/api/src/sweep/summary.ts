// The summary of a stored sweep. It is read from the file, so it is the same however the rows got there.
import { readFile } from "node:fs/promises";
import { InputError, type Warning } from "@baffletrace/core";
import { csvLines } from "@baffletrace/formats";
import { gridValuesAt, SampleStatistics, type Shard, type SweepRecord, type SweepRow } from "@baffletrace/study/sweep";
import { checkOutputs, writeOutput } from "../files/outputs.ts";
import type { OutputOptions } from "./options.ts";
import { NEEDS_TOLERANCE } from "./request.ts";
import { warningsIn } from "./rows.ts";
import { RECORD_SUFFIX, storedPoints } from "./store/read.ts";
import { exists, type Target } from "./store/write.ts";

export interface SweepSummary {
  readonly version: 1;
  readonly out: string;
  readonly results: "links" | "margins";
  readonly variables: readonly { readonly path: string; readonly unit: string }[];
  readonly shard: Shard | null;
  readonly points: number;
  readonly rows: number;
  /** Points that the file held already. */
  readonly resumedPoints: number;
  /** Points with an `error`. */
  readonly failedPoints: number;
  /** Points at which every margin passes. Null in a sweep of links. */
  readonly passedPoints: number | null;
  /** For each node of the grid, link or limit, and quantity. Empty with no tolerance, and for a shard. */
  readonly percentiles: readonly SweepRow[];
  /** One for each code, from the first point that raised it. */
  readonly warnings: readonly Warning[];
}

/** When a sweep is resumed the percentiles file may exist already. `writePercentiles` then compares its content. */
export async function checkPercentilesFile({ file, record, inputs, force }: Target, { percentilesCsv }: OutputOptions) {
  if (percentilesCsv === undefined) return;
  if (record.plan.spreads.length === 0) throw new InputError(NEEDS_TOLERANCE);
  if (record.shard) throw new InputError("percentiles need every sample, so ask merge for them and not a shard");
  await checkOutputs([file, file + RECORD_SUFFIX, percentilesCsv], inputs, true);
  if (!(await exists(file))) await checkOutputs([percentilesCsv], [], force);
}

export async function summarise(
  record: SweepRecord,
  options: OutputOptions,
  resumedPoints: number,
): Promise<SweepSummary> {
  const { plan, results, shard } = record;
  const counts = { points: 0, rows: 0, failedPoints: 0, passedPoints: 0 };
  const raised = new Map<string, { message: string; first: number; points: number }>();
  const percentiles: SweepRow[] = [];
  let statistics = new SampleStatistics(results);

  for await (const { rows } of storedPoints(options.out, record)) {
    const [{ point, sample, error }] = rows;
    counts.points++;
    counts.rows += rows.length;
    if (error !== null) counts.failedPoints++;
    if (rows.every(({ pass }) => pass)) counts.passedPoints++;
    const warnings = error === null ? warningsIn(rows[0]) : [{ code: "bad-point", message: String(error) }];
    for (const code of new Set(warnings.map((warning) => warning.code))) {
      const message = warnings.find((warning) => warning.code === code)?.message ?? "";
      const known = raised.get(code) ?? { message, first: Number(point), points: 0 };
      raised.set(code, { ...known, points: known.points + 1 });
    }
    if (sample === null || shard) continue;
    statistics.add(rows);
    if (sample !== plan.samples) continue;
    const node = gridValuesAt(plan, Number(point));
    for (const row of statistics.rows(record.percentiles)) percentiles.push({ ...node, ...row });
    statistics = new SampleStatistics(results);
  }

  const warnings = [...raised].map(([code, { message, first, points }]) => ({
    code,
    message: `${points > 1 ? `at ${points} of ${counts.points} points, first ` : ""}at point ${first}: ${message}`,
  }));
  if (percentiles.some(({ withoutLevel, samples }) => withoutLevel !== 0 && withoutLevel !== samples)) {
    const message = "some samples have no level, and the percentiles are of the others; withoutLevel counts them";
    warnings.push({ code: "missing-samples", message });
  }
  await writePercentiles(percentiles, options);
  const variables = plan.variables.map(({ path, unit }) => ({ path, unit }));
  const passedPoints = results === "margins" ? counts.passedPoints : null;
  return {
    version: 1,
    out: options.out,
    results,
    variables,
    shard,
    ...counts,
    passedPoints,
    resumedPoints,
    percentiles,
    warnings,
  };
}

async function writePercentiles(rows: readonly SweepRow[], { percentilesCsv: file, force }: OutputOptions) {
  if (file === undefined || rows.length === 0) return;
  const text = csvLines([[...Object.keys(rows[0]), "version"], ...rows.map((row) => [...Object.values(row), 1])]);
  if ((await readFile(file, "utf8").catch(() => undefined)) === text) return;
  await checkOutputs([file], [], force);
  await writeOutput(file, [text]);
}
