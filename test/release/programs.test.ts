// A program written against a release keeps working.
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { build, RELEASES } from "./releases.ts";
import { usageBreaks, usageOf } from "./surfaces/commands.mjs";
import { typeBreaks } from "./surfaces/compare-types.mjs";
import { inUserFolder } from "./surfaces/installed.mjs";
import { readTypes } from "./surfaces/read-types.mjs";
import { callOutcome, callsOf, outcomeBreaks, programOutcome } from "./surfaces/results.mjs";

describe.each(RELEASES)("$name", ({ release, captured }) => {
  test("its exports keep their types, and its program compiles", async () => {
    const { exports, errors } = await inUserFolder(build, release, (at) => readTypes(build, join(at, "program.mts")));
    expect([...typeBreaks(captured("types"), exports), ...errors]).toEqual([]);
  });

  test("its program runs, and finds every key, file and column", async () => {
    const outcome = await programOutcome(build, release);
    expect(outcomeBreaks(captured("results")["program.ts"], outcome), outcome.stderr).toEqual([]);
  });

  test.each(Object.entries(captured("commands")))("baffletrace %s keeps its arguments and flags", (name, usage) => {
    expect(usageBreaks(usage, usageOf(build, name))).toEqual([]);
  });

  for (const [speed, calls] of Object.entries(callsOf(release))) {
    for (const call of calls) {
      // The stand-in for sbatch is a shell script.
      const cannotRun = call.includes("--slurm") && process.platform === "win32";
      test.skipIf(cannotRun || (speed === "slow" && !process.env.BAFFLETRACE_SLOW))(call, async () => {
        const outcome = await callOutcome(build, release, call);
        expect(outcomeBreaks(captured("results")[call], outcome), outcome.stderr).toEqual([]);
      });
    }
  }
});
