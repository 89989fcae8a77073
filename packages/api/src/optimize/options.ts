import { InputError } from "@baffletrace/core";
import { parseLengthM } from "@baffletrace/formats/units";
import type { DesignProblem } from "@baffletrace/study/optimize";
import { type Criteria, judgedBy } from "../options/criteria.ts";
import { checkOptions, overridden, type TraceOptions } from "../options/trace.ts";

/** Give one target: `attenuationDb`, or `rfc`. `requiredMargin` and `mode` go with `rfc`. */
export interface OptimizeOptions extends Criteria, Omit<TraceOptions, "paths"> {
  /** The range of each PATH. A bare number is in the scene's unit there, and text may carry its own: `"40 cm"`. */
  readonly vary: Readonly<Record<string, readonly [from: number | string, to: number | string]>>;
  /** The least baffle attenuation, on every link and at every frequency of the scene. */
  readonly attenuationDb?: number;
  /** Only the links from these count toward `attenuationDb`. */
  readonly transmitters?: readonly string[];
  /** Only the links to these count toward `attenuationDb`. */
  readonly receivers?: readonly string[];
  /** Every RFC margin must be met. */
  readonly rfc?: boolean;
  /** The build tolerance to each side, with its unit. Default `"1 mm"`. */
  readonly tolerance?: string | 0;
  /** Tolerances of single PATHs, in place of the build tolerance. */
  readonly tolerances?: Readonly<Record<string, number | string>>;
  /** How far below the power sum of its paths a coupling may be counted. Default 6 dB. */
  readonly nullDepthDb?: number;
  /** About how many designs to trace. Default: 300 for each variable. */
  readonly evaluations?: number;
  /** A file to write the resulting scene to, whether or not it meets the target. */
  readonly writeScene?: string;
  /** An HTML file to write the answer and the designs that were tried to. */
  readonly report?: string;
  /** Replace those files if they exist. */
  readonly force?: boolean;
  /** Stops the search, which then rejects with the signal's reason. */
  readonly signal?: AbortSignal;
}

const EVALUATIONS_PER_VARIABLE = 300;

function demand(holds: boolean, cause: string): asserts holds {
  if (!holds) throw new InputError(cause);
}

const isRecord = (value: unknown): boolean => typeof value === "object" && value !== null && !Array.isArray(value);
const isWritten = (value: unknown): boolean => typeof value === "number" || typeof value === "string";

/** Checks the options at run time, since TypeScript does not check flags or JavaScript callers. */
export function problemOf(options: OptimizeOptions): DesignProblem {
  demand(isRecord(options?.vary), 'vary is needed, such as {"objects.baffle.wall.height": [0.4, 1]}');
  const { vary, tolerance = "1 mm", tolerances = {}, nullDepthDb = 6, evaluations, ...others } = options;
  const { attenuationDb, transmitters, receivers, rfc, requiredMargin, mode, inPhase, ...rest } = others;
  const { writeScene, report, force, signal, ...tracing } = rest;
  checkOptions(tracing);
  for (const [path, ends] of Object.entries(vary)) {
    demand(Array.isArray(ends) && ends.length === 2 && ends.every(isWritten), `${path}: a range is [from, to]`);
  }
  demand(isRecord(tolerances) && Object.values(tolerances).every(isWritten), "tolerances needs a value for each path");
  demand(typeof nullDepthDb === "number" && nullDepthDb >= 0, `the null depth is 0 dB or more, not ${nullDepthDb}`);
  const budget = evaluations ?? EVALUATIONS_PER_VARIABLE * Math.max(1, Object.keys(vary).length);
  demand(Number.isInteger(budget) && budget > 0, `evaluations must be a whole number above 0, not ${budget}`);
  return {
    vary,
    toleranceM: toleranceM(tolerance),
    tolerances,
    target: targetOf(options),
    nullDepthDb,
    budget,
    adjust: (spec) => ({
      ...judgedBy(spec, { requiredMargin, mode, inPhase }),
      solver: overridden(spec.solver, tracing),
    }),
  };
}

function targetOf(options: OptimizeOptions): DesignProblem["target"] {
  const { attenuationDb, transmitters, receivers, rfc = false, requiredMargin, mode, inPhase } = options;
  demand(rfc === (attenuationDb === undefined), "give one target: an attenuation, or rfc for all the RFC margins");
  if (attenuationDb === undefined) {
    demand(!transmitters && !receivers, "links are chosen for an attenuation; for rfc, choose a mode");
    return "rfc";
  }
  demand(Number.isFinite(attenuationDb) && attenuationDb > 0, `an attenuation is above 0 dB, not ${attenuationDb}`);
  demand(requiredMargin === undefined && mode === undefined, "a required margin or a mode needs rfc as the target");
  for (const [key, names = [""]] of Object.entries({ transmitters, receivers })) {
    const isNames = Array.isArray(names) && names.length > 0 && names.every((name) => typeof name === "string");
    demand(isNames, `${key} must be a list of one name or more`);
  }
  return { attenuationDb, transmitters, receivers, inPhase };
}

/** A bare 1 could be meant for a millimetre or for the scene's metre. */
function toleranceM(written: string | 0): number {
  const text = String(written);
  try {
    const lengthM = parseLengthM(text);
    demand(lengthM >= 0, "cannot be negative");
    demand(lengthM === 0 || /[mn]\s*$/i.test(text), `needs its unit, such as "${text} mm"`);
    return lengthM;
  } catch (error) {
    throw error instanceof InputError ? new InputError(`tolerance: ${error.message}`) : error;
  }
}
