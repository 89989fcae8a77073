// What a reader of an answer must know about the search that gave it.
import type { Warning } from "@baffletrace/core";
import type { Design } from "./space.ts";
import { isSampledOnLines } from "./tolerance.ts";
import type { Trials } from "./trials.ts";

export interface Circumstances {
  readonly design: Design;
  readonly met: boolean;
  readonly cutShort: boolean;
  /** The margin if the paths' powers were added, so that no cancellation counted. */
  readonly powerSumMarginDb: number;
  /** What the worst point of the tolerance would gain if all cancellation counted. */
  readonly uncountedDb: number;
  /** The variables that were given no tolerance of their own, while the build has one. */
  readonly unstated: readonly string[];
}

/** A shortfall that the engine's own error could hide. */
const SLIGHT_DB = 0.5;

export function cautionsOf(trials: Trials, circumstances: Circumstances): Warning[] {
  const { design, met, cutShort, powerSumMarginDb, uncountedDb, unstated } = circumstances;
  const { dimensions, history, layouts } = trials;
  const exact = dimensions.filter(({ path, tolerance }) => tolerance === 0 && unstated.includes(path));
  const atEnds = dimensions.filter(({ from, to }, k) => design[k] === from || design[k] === to);
  const pathsOf = (some: typeof exact) => some.map(({ path }) => path).join(", ");
  const fault = [...layouts.values()].find((layout) => layout.fault)?.fault;
  const unknown = [...history.values()].filter(({ status }) => status === "unknown").length;

  const cautions: Record<string, string | false | null | undefined> = {
    cancellation:
      met &&
      powerSumMarginDb < -SLIGHT_DB &&
      `The answer rests on paths that partly cancel. With their powers added it is ${(-powerSumMarginDb).toFixed(1)} dB ` +
        "short. A null depth of 0 asks for a design that does not.",
    "lucky-null":
      uncountedDb > SLIGHT_DB &&
      `The limiting level lies in a null, of which ${uncountedDb.toFixed(1)} dB is beyond the null depth and is not ` +
        "counted. A run of this design will show more to spare.",
    "range-end":
      atEnds.length > 0 &&
      `The design is at an end of the range of ${pathsOf(atEnds)}, so a wider range may hold a better one.`,
    "search-cut-short":
      cutShort && "The budget of evaluations cut the search short, so it may have missed a better design. Raise it.",
    "no-tolerance":
      exact.length > 0 &&
      `No hardware moves with ${pathsOf(exact)}, so the build tolerance does not apply. State one for that path.`,
    "tolerance-sampled":
      isSampledOnLines(trials) &&
      "The tolerance spans too many ripples for a full grid, and was traced along its axes and diagonals. Judge in " +
        "phase, or confirm the design with a tolerance study.",
    "unknown-designs": unknown > 0 && `${unknown} of the designs have a level that is unknown, and count as failing.`,
    "invalid-designs": fault && `Some designs cannot be built, and count as failing. The first: ${fault}`,
  };
  return Object.entries(cautions).flatMap(([code, message]) => (message ? { code, message } : []));
}
