import { simulate } from "../../packages/core/src/index.ts";
import { parseScene } from "../../packages/formats/src/index.ts";
import { type Craft, sceneOf } from "./scenes.ts";

export interface Measurement {
  readonly triangles: number;
  readonly loadS: number;
  readonly traceS: number;
  /** The most that the whole process has held, threads included, in units of 10⁶ bytes. */
  readonly peakMB: number;
  readonly pathCount: number;
  readonly couplingDb: number | null;
}

/** Loads and traces one craft. Call it once in a process, so that the code is cold and the peak is its own. */
export async function measure(craft: Craft, folder: string, workers: number, workerFile: URL): Promise<Measurement> {
  const startMs = performance.now();
  const { scene } = await parseScene(sceneOf(craft), { folder });
  const loadedMs = performance.now();
  const [{ pathCount, couplingDb }] = (await simulate(scene, { workers, workerFile })).links;
  return {
    triangles: scene.objects[0].mesh.indices.length / 3,
    loadS: (loadedMs - startMs) / 1000,
    traceS: (performance.now() - loadedMs) / 1000,
    peakMB: (process.resourceUsage().maxRSS * 1024) / 1e6,
    pathCount,
    couplingDb,
  };
}
