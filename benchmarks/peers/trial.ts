// One line of the table, and the timing that every line shares.
import { median } from "d3-array";

export interface Settings {
  readonly repeats: number;
}

export interface Target {
  readonly bound: "at least" | "at most";
  readonly value: number;
}

export interface Outcome {
  /** One for each repeat. Their median is held to the target. */
  readonly ratios: readonly number[];
  /** What was divided by what. */
  readonly figures: string;
  /** A condition of the target, other than its ratio, that does not hold. */
  readonly unmet?: string;
  /** Printed under the table. */
  readonly notes?: readonly string[];
}

export interface Trial {
  readonly measure: string;
  readonly scene: string;
  readonly target: Target;
  run(settings: Settings): Promise<Outcome>;
}

/** A peer or a model is not on this machine. */
export class Missing extends Error {}

export const atLeast = (value: number): Target => ({ bound: "at least", value });
export const atMost = (value: number): Target => ({ bound: "at most", value });

export const middle = (values: readonly number[]): number => median(values) ?? Number.NaN;
export const figure = (value: number): string => value.toLocaleString("en-US", { maximumSignificantDigits: 3 });

export function isMet({ bound, value }: Target, { ratios, unmet }: Outcome): boolean {
  return !unmet && (bound === "at least" ? middle(ratios) >= value : middle(ratios) <= value);
}

export async function secondsOf(work: () => unknown): Promise<number> {
  const startMs = performance.now();
  await work();
  return (performance.now() - startMs) / 1000;
}

/** Measures one side in a repeat, counted from 1. A warm-up is repeat 0. */
export type Side = (repeat: number) => Promise<number>;

/** Runs two sides in turn, so that a drift in the machine falls on both, and divides the first by the second. */
export async function alternate({ repeats }: Settings, over: Side, under: Side, unit = "s"): Promise<Outcome> {
  const pairs: [number, number][] = [];
  for (let repeat = 1; repeat <= repeats; repeat++) pairs.push([await over(repeat), await under(repeat)]);
  const [first, second] = [0, 1].map((side) => `${figure(middle(pairs.map((pair) => pair[side])))} ${unit}`);
  return { ratios: pairs.map(([a, b]) => a / b), figures: `${first} / ${second}` };
}
