// A scene that stays open, so that each edit costs only the work that it changes.
import { Session as EngineSession, InputError, type Progress, type RunResult, simulate } from "@baffletrace/core";
import { buildScene, type LoadedScene, type SceneInput, validateScene } from "@baffletrace/formats";
import { analyzeRfc, type RfcResult } from "@baffletrace/rfc";
import { type SceneSource, SceneVariants } from "@baffletrace/study/vary";
import { namingFile, openScene, poolOptions } from "./open-scene.ts";
import { type Criteria, judgedBy, withoutIdleWarnings } from "./options/criteria.ts";
import { checkOptions, overridden, refuseUnknown, type SolverOptions, type TraceOptions } from "./options/trace.ts";

/** The solver's settings override the scene's in every solve. */
export type SessionOptions = Omit<TraceOptions, "onProgress">;

/** The solver's settings override the session's. */
export interface SolveOptions extends SolverOptions {
  readonly onProgress?: (progress: Progress) => void;
  /** Cancels this solve alone, which then rejects with the signal's reason. */
  readonly signal?: AbortSignal;
}

/** Calls take effect in the order in which they are made. An edit that is refused changes nothing. */
export interface Session {
  /** A copy of the scene as it stands. */
  scene(): Promise<SceneInput>;
  /** Sets numbers of the scene. Paths and units are those of a sweep's variables. */
  edit(values: Readonly<Record<string, number>>): Promise<void>;
  /** Takes another scene, whose files are in the same folder. What it shares with the last one is not redone. */
  replace(scene: SceneInput): Promise<void>;
  /** What `run` gives for the scene as it stands at the call. */
  solve(options?: SolveOptions): Promise<RunResult>;
  /** What `rfc` gives for the scene as it stands at the call. */
  rfc(options?: Omit<SolveOptions, "paths"> & Criteria): Promise<RfcResult>;
  /** Rejects the solves under way with an `AbortError`. The work that they have finished serves the next. */
  cancel(): void;
  /** Cancels, and stops the threads. */
  close(): Promise<void>;
}

type State = SceneSource & LoadedScene;

const built = async (source: SceneSource): Promise<State> => ({
  ...source,
  ...(await buildScene(source.spec, source.document, source.build)),
});

/** Opens a scene, given as for `run`. Rejects with an `InputError` where the scene or an option is at fault. */
export async function openSession(source: string | SceneInput, options: SessionOptions = {}): Promise<Session> {
  checkOptions(options);
  const opened = await openScene(typeof source === "string" ? source : structuredClone(source), options);
  let latest = Promise.resolve(await built(new SceneVariants(opened).sourceAt({})));
  const session = new EngineSession(poolOptions(options));
  const solving = new Set<AbortController>();
  let isClosed = false;

  const current = (): Promise<State> => (isClosed ? Promise.reject(new InputError("the session is closed")) : latest);

  async function change(edited: (state: State) => SceneSource): Promise<void> {
    const before = latest;
    const after = current().then((state) => built(edited(state)));
    latest = after.catch(() => before);
    await after;
  }

  /** `work` gets the scene with the settings in force, and the options to give the engine. */
  async function solveWith<Result>(
    { signal, onProgress, ...settings }: SolveOptions,
    work: (
      state: State,
      engine: { session: EngineSession } & Pick<SolveOptions, "signal" | "onProgress">,
    ) => Promise<Result>,
  ): Promise<Result> {
    const { method, depth, diffractions, prune, paths, ...unknown } = settings;
    refuseUnknown(unknown);
    checkOptions(settings);
    signal?.throwIfAborted();
    const control = new AbortController();
    const abort = () => control.abort(signal?.reason);
    signal?.addEventListener("abort", abort);
    solving.add(control);
    try {
      const state = await current();
      control.signal.throwIfAborted();
      const solver = overridden(overridden(state.scene.solver, options), settings);
      const asked = { ...state, spec: { ...state.spec, solver }, scene: { ...state.scene, solver } };
      return await work(asked, { session, signal: control.signal, onProgress });
    } finally {
      solving.delete(control);
      signal?.removeEventListener("abort", abort);
    }
  }

  const cancel = (): void => {
    for (const control of solving) control.abort();
  };

  return {
    scene: async () => structuredClone((await current()).document.data) as SceneInput,
    async edit(values) {
      const numbers = { ...values };
      const [path] = Object.entries(numbers).find(([, value]) => !Number.isFinite(value)) ?? [];
      if (path !== undefined) throw new InputError(`${path}: must be set to a finite number, not ${numbers[path]}`);
      await change((state) => {
        const variants = new SceneVariants(state);
        variants.variables(Object.keys(numbers));
        return variants.sourceAt(numbers);
      });
    },
    async replace(scene) {
      const document = { name: "scene", data: structuredClone(scene) };
      await change(({ build }) => ({ document, spec: validateScene(document), build }));
    },
    solve: (choices = {}) =>
      solveWith(choices, async ({ scene, warnings }, engine) => {
        const result = await namingFile(source, simulate(scene, engine));
        return { ...result, warnings: [...warnings, ...result.warnings] };
      }),
    rfc: ({ requiredMargin, mode, inPhase, ...choices } = {}) =>
      solveWith(choices, async ({ document, build, spec: written }, engine) => {
        const spec = judgedBy(written, { requiredMargin, mode, inPhase });
        const analysis = await analyzeRfc({ spec, document, build }, engine);
        return mode === undefined ? analysis : withoutIdleWarnings(analysis, spec);
      }),
    cancel,
    async close() {
      isClosed = true;
      cancel();
      await session.close();
    },
  };
}
