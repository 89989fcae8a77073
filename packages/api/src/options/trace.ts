import {
  InputError,
  MAX_DEPTH,
  MAX_DIFFRACTIONS,
  METHODS,
  type Progress,
  type SolverSettings,
} from "@baffletrace/core";

/** `method`, `depth`, `diffractions`, `prune` and `paths` override the scene's `solver`. */
export type SolverOptions = Partial<SolverSettings>;

export interface TraceOptions extends SolverOptions {
  /** Threads to use. By default small jobs stay on the calling thread and others take every core. */
  readonly workers?: number;
  /** Called as work advances, often from the midst of busy code, so it should return quickly. */
  readonly onProgress?: (progress: Progress) => void;
  /** Where the files named by a scene object are. Default: the working directory. A scene file uses its own folder. */
  readonly folder?: string;
}

const MAX_WORKERS = 1024;

/** Throws if `unknown` has any key. Otherwise a misspelt option would be ignored, and its default used. */
export function refuseUnknown(unknown: object): void {
  const [stray] = Object.keys(unknown);
  if (stray) throw new InputError(`unknown option "${stray}"`);
}

/** Checks the options at run time, since TypeScript does not check flags or JavaScript callers. */
export function checkOptions(options: TraceOptions): void {
  const { method, depth, diffractions, prune, paths, workers, onProgress, folder, ...unknown } = options;
  refuseUnknown(unknown);
  if (method !== undefined && !METHODS.includes(method)) {
    throw new InputError(`method must be one of ${METHODS.join(", ")}, not "${method}"`);
  }
  if (prune !== undefined && !(prune >= 0 && prune <= 1)) {
    throw new InputError(`prune must be from 0 to 1, not ${prune}`);
  }
  checkCount("depth", depth, 0, MAX_DEPTH);
  checkCount("diffractions", diffractions, 1, MAX_DIFFRACTIONS);
  checkCount("paths", paths, 0);
  checkCount("workers", workers, 1, MAX_WORKERS);
}

function checkCount(name: string, value: number | undefined, least: number, most = Infinity): void {
  if (value === undefined || (Number.isInteger(value) && value >= least && value <= most)) return;
  const range = most < Infinity ? `from ${least} to ${most}` : `of ${least} or more`;
  throw new InputError(`${name} must be a whole number ${range}, not ${value}`);
}

/** The scene's solver settings, with those that the options give in their place. */
export const overridden = (solver: SolverSettings, options: TraceOptions): SolverSettings => ({
  ...solver,
  method: options.method ?? solver.method,
  depth: options.depth ?? solver.depth,
  diffractions: options.diffractions ?? solver.diffractions,
  prune: options.prune ?? solver.prune,
  paths: options.paths ?? solver.paths,
});
