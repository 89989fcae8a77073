// What `sweep` and `merge` show, and how they end.
import { join } from "node:path";
import { InputError } from "@baffletrace/core";
import type { SweepRow } from "@baffletrace/study/sweep";
import { factsOf } from "../tables/facts.ts";
import { type Column, frequency, level, NAME_WIDTH, tableOf } from "../tables/layout.ts";
import { NOT_MET } from "../terminal/failure.ts";
import { printJson, printText, printWarnings } from "../terminal/output.ts";
import { arrayOf } from "./slurm/commands.ts";
import type { Submission } from "./slurm/submit.ts";
import { shardName } from "./store/write.ts";
import type { SweepSummary } from "./summary.ts";

const MOST_ROWS_SHOWN = 60;

/** A shard is not judged, so that a cluster counts it as failed only if it did not finish. */
export async function printSummary(summary: SweepSummary, json = false): Promise<void> {
  const { out, shard, points, failedPoints, passedPoints, warnings } = summary;
  printWarnings(warnings);
  if (!shard && failedPoints === points) throw new InputError(`${out}: no point has a result; each row says why`);
  if (!shard && passedPoints !== null && passedPoints < points) process.exitCode = NOT_MET;
  await (json ? printJson(summary) : printText(describe(summary)));
}

function describe(summary: SweepSummary): string {
  const { out, shard, variables, points, rows, resumedPoints, failedPoints, passedPoints, percentiles } = summary;
  const facts = factsOf([
    ["Varied", variables.map(({ path, unit }) => (unit ? `${path}, in ${unit}` : path))],
    ["Points", `${points}${shard ? `, ${shardName(shard)}` : ""}`],
    ["Done before", resumedPoints > 0 ? String(resumedPoints) : undefined],
    ["With no result", failedPoints > 0 ? String(failedPoints) : undefined],
    ["All margins met", passedPoints === null ? undefined : `at ${passedPoints} of ${points} points`],
    ["Rows", `${rows}, in ${out}`],
  ]);
  if (percentiles.length === 0) return facts;
  const columns = percentileColumns(percentiles);
  const hidden = percentiles.length - MOST_ROWS_SHOWN;
  const more = hidden > 0 ? `\n  and ${hidden} more, which --json and --percentiles-csv list` : "";
  return `${facts}\n\n${tableOf(columns, percentiles.slice(0, MOST_ROWS_SHOWN))}${more}`;
}

export const percentileColumns = ([first]: readonly SweepRow[]): Column<SweepRow>[] =>
  Object.keys(first).map((key) => columnOf(key, first[key]));

function columnOf(key: string, example: SweepRow[string]): Column<SweepRow> {
  if (/^(?:min|max|p[\d.e-]+)Db$/.test(key)) {
    return { head: key.slice(0, -2), cell: (row) => level(row[key] as number | null) };
  }
  if (key === "frequencyHz") {
    return { head: "frequency", cell: (row) => (row[key] === null ? "-" : frequency(Number(row[key]))) };
  }
  // A long path is told from the others by its end.
  const head = key.length > NAME_WIDTH ? key.replace(/\.(?=[^.]+\.[^.]+$)/, "\n.") : key;
  const wrapAt = typeof example === "number" ? undefined : key === "quantity" ? 2 * NAME_WIDTH : NAME_WIDTH;
  return { head, cell: (row) => String(row[key] ?? "-"), wrapAt };
}

export async function printSubmission(submission: Submission, json = false): Promise<void> {
  const { out, folder, shards, submitted, arrayJob, mergeJob, warnings } = submission;
  printWarnings(warnings);
  if (json) return await printJson(submission);
  if (!mergeJob) return await printText(factsOf([["Finished", `${out}; nothing was submitted`]]));
  return await printText(
    factsOf([
      [
        "Job array",
        arrayJob ? `${arrayJob}, for shards ${arrayOf(submitted)} of ${shards}` : "none; every shard is finished",
      ],
      ["Merge", `${mergeJob}, into ${out}`],
      ["Its log", join(folder, "merge.log")],
    ]),
  );
}
