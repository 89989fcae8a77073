// A sweep's summary, and its submission to Slurm, for the terminal.
import { join } from "node:path";
import { arrayOf, type Submission, type SweepSummary, shardName } from "@baffletrace/api/sweep";
import { percentileColumns } from "@baffletrace/report/text";
import { factsOf } from "./facts.ts";
import { tableOf } from "./layout.ts";

const MOST_ROWS_SHOWN = 60;

export function describeSummary(summary: SweepSummary): string {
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

export function describeSubmission({ out, folder, shards, submitted, arrayJob, mergeJob }: Submission): string {
  if (!mergeJob) return factsOf([["Finished", `${out}; nothing was submitted`]]);
  return factsOf([
    [
      "Job array",
      arrayJob ? `${arrayJob}, for shards ${arrayOf(submitted)} of ${shards}` : "none; every shard is finished",
    ],
    ["Merge", `${mergeJob}, into ${out}`],
    ["Its log", join(folder, "merge.log")],
  ]);
}
