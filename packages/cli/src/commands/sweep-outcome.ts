// What `sweep` and `merge` print, and their exit status.

import type { Submission, SweepSummary } from "@baffletrace/api/sweep";
import { InputError } from "@baffletrace/core";
import { describeSubmission, describeSummary } from "../tables/sweep.ts";
import { NOT_MET } from "../terminal/failure.ts";
import { printJson, printText, printWarnings } from "../terminal/output.ts";

/** A shard is not judged, so that a cluster counts it as failed only if it did not finish. */
export async function printSummary(summary: SweepSummary, json = false): Promise<void> {
  const { out, shard, points, failedPoints, passedPoints, warnings } = summary;
  printWarnings(warnings);
  if (!shard && failedPoints === points) throw new InputError(`${out}: no point has a result; each row says why`);
  if (!shard && passedPoints !== null && passedPoints < points) process.exitCode = NOT_MET;
  await (json ? printJson(summary) : printText(describeSummary(summary)));
}

export async function printSubmission(submission: Submission, json = false): Promise<void> {
  printWarnings(submission.warnings);
  await (json ? printJson(submission) : printText(describeSubmission(submission)));
}
