// One victim's margin: in each mode, from each transmitter, and the reasons for the worst.
import { distinctWarnings } from "@baffletrace/formats";
import type { Curve } from "../curve.ts";
import { highest, sumOf, toDb } from "../levels.ts";
import type { Victim } from "../plan/victims.ts";
import type { Budget, Contribution, Flag, Term, Verdict } from "../result.ts";
import { type Arrival, arrivalOf } from "./arrival.ts";
import type { Chain } from "./chain.ts";
import { partsOf } from "./total.ts";

/** A margin that is exactly the required one must not fail by rounding. */
const ROUNDING_DB = 1e-9;

const OUTSIDE_COUPLING: readonly Term[] = ["emission", "transmit filter", "receive filter", "pulse credit"];

function verdictOf(densities: readonly (Curve | null)[], victim: Victim): Verdict {
  if (densities.length === 0) return { level: null, marginDb: null, status: "clear", pass: true };
  const known = densities.filter((density) => density !== null);
  if (known.length < densities.length) return { level: null, marginDb: null, status: "unknown", pass: false };
  const level = toDb(sumOf(partsOf(known, victim)));
  if (!Number.isFinite(level)) throw new Error(`the level at "${victim.name}" is not finite`);
  const marginDb = victim.limit - level;
  const pass = marginDb >= victim.requiredMarginDb - ROUNDING_DB;
  return { level, marginDb, status: pass ? "met" : "short", pass };
}

const severityOf = ({ status, level }: Verdict): number => level ?? (status === "unknown" ? Infinity : -Infinity);

/** `transmitters` are all of the scene's, and `flags` the victim's own. */
export function budgetOf(
  victim: Victim,
  chains: readonly Chain[],
  transmitters: readonly string[],
  flags: readonly Flag[],
): Budget {
  const arrivals = chains.map((chain) => arrivalOf(chain, victim));
  const from = (on: readonly string[]) => arrivals.filter((a) => a.chain.transmitters.every((t) => on.includes(t)));
  const judge = (on: readonly string[]) =>
    verdictOf(
      from(on).map(({ density }) => density),
      victim,
    );

  const worst = highest(victim.modes, (mode) => severityOf(judge(mode.transmitters)));
  const verdict = judge(worst.transmitters);
  const present = from(worst.transmitters);
  const contributions = contributionsOf(present, victim);
  const bare = present.map(({ densityWithoutBaffles }) => densityWithoutBaffles);
  const { limit, unit, requiredMarginDb } = victim;
  const shortDb = verdict.marginDb === null ? null : requiredMarginDb - verdict.marginDb;
  const [first] = contributions;
  const message = `No stated emission falls in this band of "${victim.name}". Noise and spurs count only if given.`;
  return {
    ...verdict,
    limit,
    unit,
    requiredMarginDb,
    shortfallDb: verdict.pass ? 0 : shortDb,
    marginWithoutBafflesDb: verdictOf(bare, victim).marginDb,
    mode: worst.name,
    modes: victim.modes.map((mode) => ({ mode: mode.name, ...judge(mode.transmitters) })),
    transmitters: transmitters.map((transmitter) => ({ transmitter, ...judge([transmitter]) })),
    dominant: first
      ? { transmitter: first.transmitter, emission: first.emission, frequencyHz: first.frequencyHz, path: first.path }
      : null,
    contributions,
    flags: distinctWarnings([
      ...(verdict.status === "clear" ? [{ code: "no-emission", message }] : []),
      ...flags,
      ...chains.flatMap((chain) => chain.flags),
    ]),
  };
}

function contributionsOf(arrivals: readonly Arrival[], victim: Victim): Contribution[] {
  const known = arrivals.flatMap(({ density }) => density ?? []);
  const parts = known.length === arrivals.length ? partsOf(known, victim) : null;
  const contributions = arrivals.map(({ chain, density, frequencyHz, sample, ledger }, i): Contribution => {
    const level = density && sumOf(ledger.map(({ db }) => db));
    const coupling = ledger.filter(({ term }) => !OUTSIDE_COUPLING.includes(term));
    return {
      transmitter: chain.transmitters.join(" + "),
      kind: chain.emission.kind,
      emission: chain.emission.name,
      ...chain.band,
      frequencyHz,
      level,
      marginDb: level === null ? null : victim.limit - level,
      share: parts && parts[i] / sumOf(parts),
      couplingDb: coupling.length > 0 && victim.unit !== "dBµV/m" ? sumOf(coupling.map(({ db }) => db)) : null,
      ledger,
      path: sample?.path ?? null,
      flags: distinctWarnings(chain.flags),
    };
  });
  const rankOf = ({ level }: Contribution) => level ?? Number.MAX_VALUE;
  return contributions.sort((a, b) => (b.share ?? 0) - (a.share ?? 0) || rankOf(b) - rankOf(a));
}
