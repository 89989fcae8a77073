// baffletrace's side of a row: warm in this process, or cold in a new one.
import { execFileSync } from "node:child_process";
import { availableParallelism } from "node:os";
import { type RunResult, type Scene, simulate, Workshop } from "../../packages/core/src/index.ts";
import { loadSubject, type Source, samplesFolder, sceneOn, shifted } from "./subjects.ts";
import { type Side, secondsOf } from "./trial.ts";

const workerFile = new URL("worker.js", import.meta.url);

export type Engine = (scene: Scene) => Promise<RunResult>;

/** Lends an engine that keeps its threads and prepared meshes from one run to the next. */
export async function withEngine<Result>(
  use: (engine: Engine) => Promise<Result>,
  workers = availableParallelism(),
): Promise<Result> {
  const workshop = new Workshop();
  try {
    return await use((scene) => simulate(scene, { workers, workerFile, workshop }));
  } finally {
    await workshop.close();
  }
}

/** Times a scene at a new place in each repeat. Two sides that share an engine need different `offset`s. */
export const timed =
  (engine: Engine, scene: Scene, offset = 0): Side =>
  (repeat) =>
    secondsOf(() => engine(shifted(scene, repeat + offset)));

export interface ColdJob {
  readonly source: Source;
  readonly workers?: number;
}

export interface ColdRun {
  readonly triangles: number;
  /** Resident, in 10⁶ bytes, threads included: before the craft is read, and at the most. */
  readonly startMB: number;
  readonly peakMB: number;
  readonly couplingDb: number | null;
}

/** Reads, repairs, indexes and traces one link, in a process of its own. */
export function runCold(job: ColdJob): ColdRun {
  if (typeof job.source === "string") samplesFolder(job.source);
  return JSON.parse(
    execFileSync(process.execPath, [process.argv[1], "--cold", JSON.stringify(job)], { encoding: "utf8" }),
  );
}

/** What that process does. */
export async function coldRun({ source, workers }: ColdJob): Promise<ColdRun> {
  const startMB = process.memoryUsage.rss() / 1e6;
  const subject = await loadSubject(source);
  const [{ couplingDb }] = (await simulate(sceneOn(subject), { workers, workerFile })).links;
  return {
    triangles: subject.structure.reduce((sum, { mesh }) => sum + mesh.indices.length / 3, 0),
    startMB,
    peakMB: (process.resourceUsage().maxRSS * 1024) / 1e6,
    couplingDb,
  };
}
