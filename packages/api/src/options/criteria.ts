import { InputError } from "@baffletrace/core";
import { alternatives, quoted, type SceneSpec, validateScene } from "@baffletrace/formats";
import type { RfcResult } from "@baffletrace/rfc";

/** What is judged, and how strictly. */
export interface Criteria {
  /** Replaces the scene's, in dB or as a preset: `early` is 20 dB and `late` 6 dB. A limit keeps one of its own. */
  readonly requiredMargin?: number | "early" | "late";
  /** Judge only this operating mode, and only the receivers that are on in it. */
  readonly mode?: string;
  /** Judge by the sum of the paths' amplitudes, or with `false` by their coherent sum. Default: the scene's choice. */
  readonly inPhase?: boolean;
}

/** The scene as if it stated these criteria. */
export function judgedBy(spec: SceneSpec, { requiredMargin, mode, inPhase }: Criteria): SceneSpec {
  if (inPhase !== undefined && typeof inPhase !== "boolean") throw new InputError("inPhase must be true or false");
  const stated = requiredMargin === undefined ? spec : validateScene({ name: "options", data: { requiredMargin } });
  const coupling = inPhase === undefined ? spec.rfc.coupling : inPhase ? "in-phase" : "coherent";
  return {
    ...(mode === undefined ? spec : inMode(spec, mode)),
    requiredMargin: stated.requiredMargin,
    rfc: { ...spec.rfc, coupling },
  };
}

function inMode(spec: SceneSpec, name: string): SceneSpec {
  const mode = spec.modes.find((candidate) => candidate.name === name);
  if (!mode) {
    const names = spec.modes.map((candidate) => quoted(candidate.name));
    const advice = names.length > 0 ? `expected ${alternatives(names)}` : "the scene has no `modes`";
    throw new InputError(`unknown mode ${quoted(String(name))}; ${advice}`);
  }
  // A receiver that is off loses its limits but keeps its place, by which a later fault is found in the file.
  const receivers = spec.receivers.map((rx) =>
    (mode.receivers?.includes(rx.name) ?? true) ? rx : { ...rx, channels: [], blocking: undefined },
  );
  return { ...spec, receivers, modes: [mode] };
}

/** Drops the `left-out` warnings about stations that are off in the one mode that the user chose. */
export function withoutIdleWarnings(result: RfcResult, spec: SceneSpec): RfcResult {
  const [mode] = result.modes;
  const idle = (["transmitters", "receivers"] as const).flatMap((kind) =>
    spec[kind].flatMap(({ name }) => (mode[kind].includes(name) ? [] : [`"${name}"`])),
  );
  const warnings = result.warnings.filter(
    ({ code, message }) => code !== "left-out" || !idle.some((name) => message.includes(name)),
  );
  return { ...result, warnings };
}
