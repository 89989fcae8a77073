import type { RunResult, Scene } from "@baffletrace/core";
import type { LoadedScene } from "@baffletrace/formats";

/** A scene and the engine, as a study uses them. */
export interface Tracer {
  /** Builds the scene. Given frequencies replace its own, so that what it warns of holds for them. */
  load(frequenciesHz?: readonly number[]): Promise<LoadedScene>;
  trace(scene: Scene): Promise<RunResult>;
}
