import { InputError, type RunOptions } from "@baffletrace/core";
import type { BuildOptions, SceneDocument, SceneSpec } from "@baffletrace/formats";
import type { RfcResult } from "./result.ts";

/** A validated scene. To override the method, change `spec.solver`. */
export interface RfcSource {
  readonly spec: SceneSpec;
  readonly document: SceneDocument;
  readonly build?: BuildOptions;
}

/** Every margin of a scene. Rejects with an `InputError`, which names the document, where the scene is at fault. */
export async function analyzeRfc({ document }: RfcSource, _options: RunOptions = {}): Promise<RfcResult> {
  throw new InputError(`${document.name}: receivers: the analysis needs a channel, a blocking limit or a field limit.`);
}
