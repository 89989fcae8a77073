// Against a real Slurm, which `.ci/slurm start DIR` brings up. Set BAFFLETRACE_SLURM=1 and SLURM_CONF=DIR/slurm.conf.
import { execFileSync } from "node:child_process";
import { copyFileSync, existsSync, mkdirSync, readFileSync, statSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { baffletrace, folder, json, root } from "./support/program.ts";

const awkward = join(folder, `it's a "dir" $(touch x) 100%j *`);
const textOf = (file: string) => readFileSync(file, "utf8");
const slurm = (command: string, ...args: string[]) => execFileSync(command, args, { encoding: "utf8" });

async function ended({ mergeJob }): Promise<void> {
  while (slurm("squeue", "--noheader", "--format=%F").split("\n").includes(mergeJob)) await setTimeout(200);
}

describe.runIf(process.env.BAFFLETRACE_SLURM)("a sweep through Slurm", () => {
  const scene = join(awkward, "the scene's.yaml");
  const out = join(awkward, "o'ut %a.csv");
  const args = ["sweep", scene, "--method=knife-edge", "--vary=objects.baffle.wall.height=0:0.8:0.2"];
  args.push("--tolerance=frequency=1MHz", "--samples=2");
  const submit = [...args, `--out=${out}`, `--percentiles-csv=${out}.spread.csv`, `--report=${out}.html`, "--slurm"];

  test("gives the bytes of one run, and reruns only what failed", async () => {
    mkdirSync(awkward);
    copyFileSync(join(root, "scenes", "bent-baffle.yaml"), scene);
    json(...args, "--out=whole.csv", "--percentiles-csv=spread.csv");

    const first = json(...submit, "--shards=3", "--sbatch=--hold", "--sbatch=--comment=two words");
    expect(first.submitted).toEqual([1, 2, 3]);
    expect(slurm("scontrol", "show", "job", first.arrayJob)).toMatch(/ArrayTaskId=1-3.*Comment=two words/s);
    expect(slurm("scontrol", "show", "job", first.mergeJob)).toContain(`afterany:${first.arrayJob}`);
    expect(baffletrace(...submit)).toMatchObject({ status: 2, stderr: expect.stringContaining("still in the queue") });
    slurm("scancel", `${first.arrayJob}_2`);
    slurm("scontrol", "release", `${first.arrayJob}_1,${first.arrayJob}_3,${first.mergeJob}`);
    await ended(first);
    expect(textOf(join(first.folder, "merge.log"))).toContain("shard 2/3 is unfinished");
    expect(existsSync(out)).toBe(false);

    // The third is as its time limit would leave it.
    const shard = (index: number) => join(first.folder, `shard-${index}-of-3.csv`);
    truncateSync(shard(3), statSync(shard(3)).size - 20);
    const finishedMs = statSync(shard(1)).mtimeMs;
    const second = json(...submit);
    expect(second.submitted).toEqual([2, 3]);
    await ended(second);
    expect(textOf(out)).toBe(textOf(join(folder, "whole.csv")));
    expect(textOf(`${out}.spread.csv`)).toBe(textOf(join(folder, "spread.csv")));
    expect(textOf(`${out}.html`)).toContain("objects.baffle.wall.height");
    expect(statSync(shard(1)).mtimeMs).toBe(finishedMs);
    // The page is replaced, and the rows are kept.
    expect(json(...submit, "--force")).toMatchObject({ arrayJob: null, mergeJob: null });
  });

  test("refuses a scene that changed while its tasks waited", async () => {
    const copy = join(folder, "changing.yaml");
    copyFileSync(join(root, "scenes", "bent-baffle.yaml"), copy);
    const held = json("sweep", copy, "--vary=frequency=1GHz", "--out=changing.csv", "--slurm", "--sbatch=--hold");
    writeFileSync(copy, textOf(copy).replace("65 cm", "60 cm"));
    slurm("scontrol", "release", `${held.arrayJob},${held.mergeJob}`);
    await ended(held);
    expect(textOf(join(held.folder, "shard-1.log"))).toContain("the scene changing.yaml has changed");
  });

  test("passes on what sbatch refuses", () => {
    const flags = ["--vary=frequency=1GHz", "--out=refused.csv", "--slurm", "--sbatch=--partition=none"];
    const { status, stderr } = baffletrace("sweep", join(root, "scenes", "bent-baffle.yaml"), ...flags);
    expect([status, stderr]).toEqual([2, expect.stringMatching(/invalid partition/i)]);
  });
});
