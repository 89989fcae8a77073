// Columns of S-parameters, under the many names that solvers and network analysers give them.
import { InputError } from "@baffletrace/core";
import { LIMITS, requireWithin } from "../limits.ts";
import { quoted } from "../text/words.ts";
import { squeezed } from "./columns.ts";
import { amplitudeDb, type Curve, type Port, phaseDeg } from "./model.ts";

/** `db10` is HFSS's 10·log|S|, which is half the level. */
type Part = "db" | "db10" | "isolation" | "magnitude" | "re" | "im" | "degrees" | "radians" | "unstated";

export interface TraceName {
  readonly to: number;
  readonly from: number;
  readonly part: Part;
  /** What tells one run of a sweep from another, such as `(h=2)`. */
  readonly run: string;
}

/** One column of numbers. */
export interface Trace extends TraceName {
  readonly heading: string;
  /** The file and the heading's line. */
  readonly place: string;
  readonly series: number;
  readonly frequenciesHz: readonly number[];
  readonly values: readonly number[];
}

/** S21, S2,1, S(2,1), S_21, or CST's S2(1),1(1) for the first mode of each port. */
const S_PARAMETER = /(?<![a-z])s[_(]?(?:([1-9]\d*)(?:\(1\))?, ?([1-9]\d*)(?:\(1\))?|([1-9])([1-9]))(?!\d|\(\d)/i;
const LONGEST_HEADING = 2_000;
const RUN = /\((?:\d+|[^()=]*=[^()]*)\)| - .*=.*/;

/** The first word to match decides, so that "Magnitude / dB" is in dB and "Phase / rad" in radians. */
const PARTS: readonly (readonly [Part, RegExp])[] = [
  ["radians", /\brad(?:ians?)?\b/],
  ["degrees", /\b(?:phase|arg|ang|angle|deg|degrees?)\b/],
  ["re", /\b(?:re|real)\b/],
  ["im", /\b(?:im|imag|imaginary)\b/],
  ["db", /\b(?:db|log|logmag)\b/],
  ["magnitude", /\b(?:mag|magnitude|abs|lin|linear)\b/],
  ["unstated", /^\s*$/],
];

/** Which S-parameter a heading names, if any. A lone coupling or isolation is S21. */
export function traceNameOf(heading: string): TraceName | undefined {
  if (heading.length > LONGEST_HEADING) return undefined;
  const lone = /^(coupling|isolation)(db)?$/.exec(squeezed(heading));
  if (lone)
    return { to: 2, from: 1, run: "", part: lone[1] === "isolation" ? "isolation" : lone[2] ? "db" : "unstated" };
  const match = S_PARAMETER.exec(heading);
  if (!match || /ref\.? ?imp/i.test(heading)) return undefined;
  const rest = heading.replace(S_PARAMETER, " ");
  const words = rest
    .replace(RUN, " ")
    .toLowerCase()
    .replace(/[^a-z]+/g, " ");
  const part = /\bdb10\(/i.test(rest) ? "db10" : PARTS.find(([, form]) => form.test(words))?.[0];
  const [to, from] = [match[1] ?? match[3], match[2] ?? match[4]].map(Number);
  return part && { to, from, part, run: RUN.exec(rest)?.[0].trim() ?? "" };
}

/** Joins the traces of each S-parameter into its curve. One that has only a phase is left out. */
export function curvesOf(traces: readonly Trace[]): { curves: Curve[]; assumptions: string[] } {
  const groups = new Map<string, Map<Part, Trace>>();
  for (const trace of traces) {
    requireWithin(Math.max(trace.to, trace.from), LIMITS.ports, "ports", trace.place);
    const key = [trace.series, trace.to, trace.from].join();
    const parts = groups.get(key) ?? new Map<Part, Trace>();
    const [first = trace] = parts.values();
    if (parts.has(trace.part)) throw fault(trace, "this is its second appearance; delete or rename one");
    if (first.frequenciesHz.join() !== trace.frequenciesHz.join()) {
      throw fault(trace, `its frequencies are not those of ${quoted(first.heading)}`);
    }
    groups.set(key, parts.set(trace.part, trace));
  }
  const assumptions = new Set<string>();
  const curves = [...groups.values()].flatMap((parts) => {
    const [{ series, to, from, frequenciesHz }] = parts.values();
    const levelsDb = levelsOf(parts, assumptions);
    return levelsDb ? [{ series, to, from, frequenciesHz, levelsDb, phasesDeg: phasesOf(parts) }] : [];
  });
  if (curves.length === 0) throw fault(traces[0], "a phase alone gives no level; export the magnitude in dB");
  return { curves, assumptions: [...assumptions] };
}

const fault = ({ place, heading }: Trace, cause: string) => new InputError(`${place}: ${quoted(heading)}: ${cause}`);

/** Noise can lift a through connection a little above 0 dB. Anything higher has the wrong sign or is not in dB. */
const MOST_PASSIVE_DB = 1;

function levelsOf(parts: ReadonlyMap<Part, Trace>, assumptions: Set<string>): readonly number[] | undefined {
  const [re, im] = [parts.get("re"), parts.get("im")];
  const half = re ?? im;
  const trace =
    parts.get("db") ?? parts.get("db10") ?? parts.get("isolation") ?? parts.get("magnitude") ?? parts.get("unstated");
  if (!trace) {
    if (re && im) return re.values.map((value, i) => amplitudeDb(Math.hypot(value, im.values[i])));
    if (half) throw fault(half, "a level needs both the real and the imaginary part");
    return undefined;
  }
  const { part, values } = trace;
  const negative = values.some((value) => value < 0);
  if (part === "unstated" && !negative) throw fault(trace, "add [dB] or [linear] to the heading");
  if (part === "magnitude" && !negative) {
    const above = values.find((value) => amplitudeDb(value) > MOST_PASSIVE_DB);
    if (above === undefined) return values.map(amplitudeDb);
    throw fault(trace, `${above} would be a gain; head a loss in positive dB "Isolation [dB]"`);
  }
  // Some versions of CST head a plot in dB with only "Magnitude".
  if (part === "magnitude" || part === "unstated")
    assumptions.add(`${quoted(trace.heading)} is in dB, being negative.`);
  const factor = part === "isolation" ? -1 : part === "db10" ? 2 : 1;
  const gain = values.find((value) => factor * value > MOST_PASSIVE_DB);
  if (gain === undefined) return values.map((value) => factor * value);
  throw fault(trace, `${gain} dB would be a gain; "Coupling [dB]" is negative and "Isolation [dB]" positive`);
}

function phasesOf(parts: ReadonlyMap<Part, Trace>): readonly number[] | undefined {
  const [re, im] = [parts.get("re"), parts.get("im")];
  if (re && im) return re.values.map((value, i) => phaseDeg(value, im.values[i]));
  return parts.get("degrees")?.values ?? parts.get("radians")?.values.map((phaseRad) => (phaseRad * 180) / Math.PI);
}

/** As many ports as the curves reach. */
export const portsOf = (curves: readonly Curve[]): Port[] =>
  Array.from({ length: curves.reduce((most, { to, from }) => Math.max(most, to, from), 0) }, () => ({}));

/** Numbers each label in the order of its first appearance. */
export function numbering(): { numberOf(label: string): number; labels(): string[] } {
  const numbers = new Map<string, number>();
  return {
    numberOf(label) {
      const number = numbers.get(label) ?? numbers.size;
      numbers.set(label, number);
      return number;
    },
    labels: () => [...numbers.keys()],
  };
}
