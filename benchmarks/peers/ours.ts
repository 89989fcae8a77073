// baffletrace's side of a row: warm in this process, or cold in a new one.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import {
  Pipeline,
  type PipelineRun,
  placeMesh,
  type RunResult,
  type Scene,
  Session,
  simulate,
} from "../../packages/core/src/index.ts";
import { loadSubject, type Source, samplesFolder, sceneOn, shifted } from "./subjects.ts";
import type { Series } from "./sweep.ts";
import { type Side, secondsOf } from "./trial.ts";

const workerFile = new URL("worker.js", import.meta.url);
const COPIES_APART_M = 30;

/** The text of the running bundle, which changes whenever the engine does. */
export const engineCode = (): string[] =>
  readdirSync(new URL(".", import.meta.url)).map((file) => readFileSync(new URL(file, import.meta.url), "utf8"));

export type Engine = (scene: Scene) => Promise<RunResult>;

/** Lends an engine that keeps its threads and prepared meshes from one run to the next. */
export async function withEngine<Result>(
  use: (engine: Engine) => Promise<Result>,
  workers = availableParallelism(),
): Promise<Result> {
  const session = new Session({ workers, workerFile });
  try {
    return await use((scene) => session.solve(scene));
  } finally {
    await session.close();
  }
}

/** Lends a way to trace a series of scenes as `sweep` does. It gives the seconds from each result to the next. */
export async function withSeries<Result>(use: (series: Series) => Promise<Result>): Promise<Result> {
  const pipeline = new Pipeline<RunResult>({ workers: availableParallelism(), workerFile });
  const runOf =
    (scene: Scene): PipelineRun<RunResult> =>
    (shared) =>
      simulate(scene, shared);
  try {
    return await use(async (scenes) => {
      const seconds: number[] = [];
      for (const [i, scene] of scenes.entries())
        seconds.push(await secondsOf(() => pipeline.run(runOf(scene), scenes[i + 1] && runOf(scenes[i + 1]))));
      return seconds;
    });
  } finally {
    await pipeline.close();
  }
}

/** Times a scene at a new place in each repeat. Two sides that share an engine need different `offset`s. */
export const timed =
  (engine: Engine, scene: Scene, offset = 0): Side =>
  (repeat) =>
    secondsOf(() => engine(shifted(scene, repeat + offset)));

export interface ColdJob {
  readonly source: Source;
  /** Of the craft, side by side. Default 1. */
  readonly copies?: number;
  readonly workers?: number;
}

export interface ColdRun {
  /** Resident, in 10⁶ bytes, threads included: before the craft is read, and at the most. */
  readonly startMB: number;
  readonly peakMB: number;
}

/** Reads, repairs, indexes and traces one link, in a process of its own. */
export function runCold(job: ColdJob): ColdRun {
  if (typeof job.source === "string") samplesFolder(job.source);
  return JSON.parse(
    execFileSync(process.execPath, [process.argv[1], "--cold", JSON.stringify(job)], { encoding: "utf8" }),
  );
}

/** What that process does. */
export async function coldRun({ source, copies = 1, workers }: ColdJob): Promise<ColdRun> {
  const startMB = process.memoryUsage.rss() / 1e6;
  const subject = await loadSubject(source);
  const structure = Array.from({ length: copies }, (_, i) =>
    subject.structure.map((object) =>
      i === 0 ? object : { ...object, mesh: placeMesh(object.mesh, { translationM: [0, COPIES_APART_M * i, 0] }) },
    ),
  ).flat();
  const [{ couplingDb }] = (await simulate(sceneOn({ ...subject, structure }), { workers, workerFile })).links;
  if (couplingDb === null) throw new Error("the link has no path");
  return { startMB, peakMB: (process.resourceUsage().maxRSS * 1024) / 1e6 };
}
