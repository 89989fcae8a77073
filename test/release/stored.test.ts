// What was stored with a release opens, whole.
import { copyFileSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Ajv } from "ajv";
import { describe, expect, test } from "vitest";
import { build, RELEASES } from "./releases.ts";
import { command, inUserFolder, libraryOf, readJson } from "./surfaces/installed.mjs";
import { meaningOf, readScene } from "./surfaces/scenes.mjs";

const library = await libraryOf(build);
const { InputError, mergeSweep, readSweep, sweepToFile } = library;

/** The same data, with each number matching to within 0.005. */
function roughly(value) {
  if (typeof value === "number") return expect.closeTo(value, 2);
  if (Array.isArray(value)) return value.map(roughly);
  if (typeof value !== "object" || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, roughly(inner)]));
}

const textOf = (file) => readFileSync(file, "utf8");
const withRecord = (file) => [file, `${file}.sweep.json`];

describe.each(RELEASES)("$name", ({ release, captured }) => {
  test.each(Object.entries(captured("scenes")))("%s means what it meant", async (name, meaning) => {
    expect(await inUserFolder(build, release, (at) => meaningOf(library, at, name))).toMatchObject(roughly(meaning));
  });

  test.runIf(process.env.BAFFLETRACE_SLOW)("an editor finds no fault in its scenes", () => {
    const ajv = new Ajv({ strict: false, validateSchema: false, code: { optimize: false } });
    const validate = ajv.compile(JSON.parse(command(build, ["schema"]).stdout));
    for (const name of Object.keys(captured("scenes"))) {
      validate(readScene(join(release, "inputs"), name));
      expect(validate.errors, name).toBeNull();
    }
  });

  describe.each(Object.entries(captured("sweeps")))("the sweep of %s", (name, { results, variables, summary }) => {
    // Read without the library, so that its reader is not its own witness.
    const rows = textOf(join(release, "captured", "sweeps", `${name}-finished.jsonl`))
      .trimEnd()
      .split("\n")
      .map((line) => JSON.parse(line));
    const columns = Object.keys(rows[0]);
    const upTo = (last) => rows.filter(({ point }) => point <= last);

    async function expectStored(file, expected, finished) {
      const stored = await readSweep(file);
      expect(stored).toMatchObject({ results, variables, finished, rows: expected });
      expect(stored.columns.slice(0, columns.length)).toEqual(columns);
    }

    describe.each(["csv", "jsonl"])("as %s", (format) => {
      const storedTest = (title, body) =>
        test(title, () =>
          inUserFolder(build, release, (folder) => {
            const stored = (state) => join(folder, "sweeps", `${name}-${state}.${format}`);
            const [source, out] = [`${name}.sweep.yaml`, `out.${format}`].map((file) => join(folder, file));
            return body({ folder, stored, source, out, shards: [stored("shard-2"), stored("shard-1")] });
          }),
        );
      const tearLastLine = (file) => writeFileSync(file, textOf(file).slice(0, -20));

      storedTest("reads to the last digit: finished, stopped, torn and in shards", async ({ stored }) => {
        await expectStored(stored("finished"), rows, true);
        await expectStored(stored("stopped"), upTo(2), false);
        const split = (await readSweep(stored("shard-1"))).rows.length;
        await expectStored(stored("shard-1"), rows.slice(0, split), true);
        await expectStored(stored("shard-2"), rows.slice(split), true);
        tearLastLine(stored("finished"));
        await expectStored(stored("finished"), upTo(summary.points - 1), false);
      });

      storedTest("merges with no scene, and is reported", async ({ folder, shards, out }) => {
        const report = join(folder, "report.html");
        expect(await mergeSweep(shards, { out, report })).toMatchObject(roughly(summary));
        await expectStored(out, rows, true);
        for (const { path } of variables) expect(textOf(report)).toContain(path);
      });

      storedTest("resumes a merge that was stopped", async ({ stored, shards, out }) => {
        for (const [i, file] of withRecord(stored("stopped")).entries()) copyFileSync(file, withRecord(out)[i]);
        expect(await mergeSweep(shards, { out })).toMatchObject({ resumedPoints: 2, points: summary.points });
        await expectStored(out, rows, true);
      });

      storedTest("is not merged while a shard is unfinished", async ({ shards, out }) => {
        tearLastLine(shards[0]);
        await expect(mergeSweep(shards, { out })).rejects.toThrow(/unfinished/);
        expect(existsSync(out)).toBe(false);
      });

      // Another build may give other levels, so it may refuse to add to the rows. It must say so, and harm nothing.
      for (const state of ["stopped", "finished"]) {
        storedTest(`once ${state}, resumes or is refused for its build alone`, async ({ stored, source }) => {
          const out = stored(state);
          const [before, { program }] = [withRecord(out).map(textOf), readJson(`${out}.sweep.json`)];
          const outcome = await sweepToFile(source, { out }).catch((error) => error);
          if (outcome instanceof Error) {
            expect(outcome).toBeInstanceOf(InputError);
            expect(outcome.message).toContain(program);
            expect(withRecord(out).map(textOf)).toEqual(before);
          } else {
            const resumedPoints = state === "stopped" ? 2 : summary.points;
            expect(outcome).toMatchObject({ resumedPoints, points: summary.points, rows: summary.rows });
            expect((await readSweep(out)).rows.slice(0, upTo(resumedPoints).length)).toMatchObject(upTo(resumedPoints));
          }
        });
      }

      storedTest("run again, has the same points, random draws and closed-form levels", async ({ source, out }) => {
        await sweepToFile(source, { out });
        const levels = ["point", "sample", "row", "freeSpaceDb", "couplingDb", "marginDb", "requiredMarginDb", "pass"];
        const picked = (row, keys) =>
          Object.fromEntries(keys.filter((key) => key in row).map((key) => [key, row[key]]));
        const draws = (row) => Object.fromEntries(variables.map(({ path }) => [path, expect.closeTo(row[path], 9)]));
        await expectStored(
          out,
          rows.map((row) => ({ ...draws(row), ...roughly(picked(row, levels)) })),
          true,
        );
      });
    });
  });
});
