// Every point of a sweep, in a fixed order. Any one can be found without the others.
import { InputError, type Warning } from "@baffletrace/core";
import type { SceneVariants, Variable, VariableValues } from "../vary/index.ts";
import { type Axis, axisOf, lengthOf, valueOn } from "./axis.ts";
import type { SweepDefinition } from "./definition.ts";
import { type Spread, sampled, spreadOf } from "./spread.ts";

export interface SweepPlan {
  /** Those of the grid, then the others that have a tolerance. */
  readonly variables: readonly Variable[];
  readonly axes: readonly Axis[];
  readonly spreads: readonly Spread[];
  /** At each node of the grid. 1 where nothing spreads. */
  readonly samples: number;
  readonly seed: number;
}

/** `index` counts from 1. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

/** The file, line and column at which a path was given, or nothing for an option. */
export type PlaceOf = (key: "vary" | "tolerances", path: string) => string | undefined;

const DEFAULT_SAMPLES = 100;
const MOST_POINTS = 100_000_000;

export function planOf(
  variants: SceneVariants,
  { vary = {}, tolerances = {}, samples, seed }: SweepDefinition,
  placeOf: PlaceOf = () => undefined,
): { plan: SweepPlan; warnings: Warning[] } {
  const paths = [...new Set([...Object.keys(vary), ...Object.keys(tolerances)])];
  if (paths.length === 0)
    throw new InputError("nothing is varied; add --vary PATH=FROM:TO:STEP or --tolerance PATH=SIZE");
  const warnings: Warning[] = [];

  /** Reads each entry of `vary` or `tolerances`, and adds the place to whatever is said of it. */
  function each<Given, Read>(
    key: "vary" | "tolerances",
    entries: Readonly<Record<string, Given>>,
    read: (variable: Variable, given: Given, warn: (cause: string) => void) => Read,
  ): Read[] {
    return Object.entries(entries).map(([path, given]) => {
      const placed = (...parts: string[]) => [placeOf(key, path), ...parts].filter(Boolean).join(": ");
      const warn = (cause: string) => warnings.push({ code: "mixed-units", message: placed(path, cause) });
      let variable: Variable | undefined;
      try {
        [variable] = variants.variables(paths.slice(0, paths.indexOf(path) + 1)).slice(-1);
        return read(variable, given, warn);
      } catch (error) {
        throw error instanceof InputError ? new InputError(placed(variable ? path : "", error.message)) : error;
      }
    });
  }

  const axes = each("vary", vary, axisOf);
  const spreads = each("tolerances", tolerances, (variable, tolerance) => {
    if (variable.nominal !== null || Object.hasOwn(vary, variable.path)) return spreadOf(variable, tolerance);
    throw new InputError("the scene has no one value there for a tolerance to spread about");
  });
  if (spreads.length === 0 && (samples ?? seed) !== undefined) {
    throw new InputError("samples and a seed need a tolerance; add --tolerance PATH=SIZE");
  }
  const variables = variants.variables(paths);
  const plan = {
    variables,
    axes,
    spreads,
    samples: samples ?? (spreads.length > 0 ? DEFAULT_SAMPLES : 1),
    seed: seed ?? 1,
  };
  if (pointCount(plan) > MOST_POINTS) {
    const [count, limit] = [pointCount(plan), MOST_POINTS].map((points) => points.toLocaleString("en-US"));
    const units = variables.flatMap(({ path, unit }) => (unit ? [`${path} is in ${unit}`] : []));
    throw new InputError([`${count} points are over the limit of ${limit}`, ...units].join("; "));
  }
  return { plan, warnings };
}

export const pointCount = ({ axes, samples }: SweepPlan): number =>
  axes.reduce((count, axis) => count * lengthOf(axis), samples);

/** The node of the grid that a point, counted from 1, is at or is a sample of. */
export function gridValuesAt({ axes, samples }: SweepPlan, point: number): VariableValues {
  let rest = Math.floor((point - 1) / samples);
  const entries = axes.toReversed().map((axis) => {
    const index = rest % lengthOf(axis);
    rest = Math.floor(rest / lengthOf(axis));
    return [axis.path, valueOn(axis, index)] as const;
  });
  return Object.fromEntries(entries.reverse());
}

/** Counted from 1. Null where nothing spreads. */
export const sampleAt = ({ spreads, samples }: SweepPlan, point: number): number | null =>
  spreads.length > 0 ? ((point - 1) % samples) + 1 : null;

export function valuesAt(plan: SweepPlan, point: number): VariableValues {
  const grid = gridValuesAt(plan, point);
  const entries = plan.variables.map(({ path, nominal }) => {
    const centre = Object.hasOwn(grid, path) ? grid[path] : (nominal ?? Number.NaN);
    const spread = plan.spreads.find((candidate) => candidate.path === path);
    return [path, spread ? sampled(spread, centre, plan.seed, sampleAt(plan, point) ?? 1) : centre] as const;
  });
  return Object.fromEntries(entries);
}

/** A shard takes neighbouring points, which have most in common. With more shards than points, some have none. */
export function spanOf(plan: SweepPlan, shard: Shard | null): { first: number; count: number } {
  const { index, count } = shard ?? { index: 1, count: 1 };
  const [before, through] = [index - 1, index].map((shards) => Math.ceil((shards * pointCount(plan)) / count));
  return { first: before + 1, count: through - before };
}
