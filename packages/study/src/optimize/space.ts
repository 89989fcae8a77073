// The variables of a search: their ranges, their tolerances, and how far a change in each moves the hardware.
import { type Clearance, clearancesOf, InputError, type Scene } from "@baffletrace/core";
import { LENGTH_UNITS, toMetres, unknownWord } from "@baffletrace/formats";
import {
  parseDifference,
  parseValue,
  type SceneVariants,
  tidy,
  type Variable,
  type VariableValues,
} from "../vary/index.ts";

type Written = number | string;

export interface Ranges {
  readonly vary: Readonly<Record<string, readonly [from: Written, to: Written]>>;
  /** The build tolerance. */
  readonly toleranceM: number;
  /** For single variables, in place of the build tolerance. */
  readonly tolerances: Readonly<Record<string, Written>>;
}

export interface Dimension extends Variable {
  readonly from: number;
  readonly to: number;
  readonly tolerance: number;
  /** Answers are multiples of this power of ten, or ends of the range. */
  readonly resolution: number;
  /** The farthest that any vertex or antenna moves for one unit of the variable. */
  readonly metresPerUnit: number;
}

/** A value for each dimension. */
export type Design = readonly number[];

export interface Space {
  readonly dimensions: readonly Dimension[];
  /** False for an object that no variable moves and that is no baffle: the search can do nothing about it. */
  constrains(clearance: Clearance): boolean;
}

/** The tolerance has 2ⁿ corners, and each is traced. */
const MOST_VARIABLES = 6;
/** The share of its range by which a variable is changed, to see what it moves. */
const NUDGE = 0.01;

/** Removes the floating-point error of a few additions, even where the result is close to zero. */
export const rounded = (value: number): number => Number(Number(value.toPrecision(12)).toFixed(14)) + 0;

export const snapped = (value: number, { from, to, resolution }: Dimension): number =>
  Math.min(to, Math.max(from, rounded(Math.round(value / resolution) * resolution)));

/** The tolerance, raised to a multiple of the resolution. */
export const reachOf = ({ tolerance, resolution }: Dimension): number =>
  Math.ceil(rounded(tolerance / resolution)) * resolution;

export const valuesOf = (design: Design, dimensions: readonly Variable[]): VariableValues =>
  Object.fromEntries(dimensions.map(({ path }, i) => [path, design[i]]));

export async function spaceOf(variants: SceneVariants, { vary, toleranceM, tolerances }: Ranges): Promise<Space> {
  const paths = Object.keys(vary);
  if (paths.length === 0 || paths.length > MOST_VARIABLES) {
    throw new InputError(`vary needs from 1 to ${MOST_VARIABLES} paths, not ${paths.length}`);
  }
  const stray = Object.keys(tolerances).find((path) => !paths.includes(path));
  if (stray !== undefined) throw new InputError(`tolerance: ${unknownWord("varied path", stray, paths)}`);
  const ranges = variants.variables(paths).map((variable) => rangeOf(variable, vary[variable.path]));

  const middle = ranges.map(({ from, to }) => (from + to) / 2);
  const sceneAt = async (design: Design) => (await variants.buildAt(valuesOf(design, ranges))).scene;
  const reference = await sceneAt(middle);
  const dimensions: Dimension[] = [];
  const fixed = new Set(clearancesOf(reference).map((clearance) => JSON.stringify(clearance)));
  for (const [i, range] of ranges.entries()) {
    const { path, from, to } = range;
    const change = NUDGE * (to - from);
    const nudged = await sceneAt(middle.with(i, middle[i] + change));
    const metresPerUnit = farthestMoveM(reference, nudged) / change;
    const tolerance = about(path, () => toleranceOf(range, tolerances[path], toleranceM, metresPerUnit));
    const finest = Math.min((to - from) / 1000, tolerance / 10 || Infinity);
    const resolution = 10 ** Math.floor(rounded(Math.log10(Math.max(finest, (to - from) * 1e-8))));
    dimensions.push({ ...range, tolerance, resolution, metresPerUnit });

    const after = new Set(clearancesOf(nudged).map((clearance) => JSON.stringify(clearance)));
    for (const key of fixed) if (!after.has(key)) fixed.delete(key);
  }
  const baffles = new Set(reference.objects.filter(({ baffle }) => baffle).map(({ name }) => name));
  if (baffles.size === 0) throw new InputError("the scene has no object with `baffle: true`, so nothing can be sized");
  return { dimensions, constrains: (found) => baffles.has(found.object) || !fixed.has(JSON.stringify(found)) };
}

function about<Value>(path: string, read: () => Value): Value {
  try {
    return read();
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${path}: ${error.message}`) : error;
  }
}

const rangeOf = (variable: Variable, ends: Ranges["vary"][string]) =>
  about(variable.path, () => {
    if (/^(frequency|solver|rfc|requiredMargin)\b/.test(variable.path)) {
      throw new InputError("says how a design is judged, so it cannot be a part of one; `sweep` can vary it");
    }
    const [from, to] = ends.map((end) => parseValue(variable, end));
    if (!(from < to)) {
      const [first, last] = [from, to].map((end) => `${end} ${variable.unit}`.trim());
      throw new InputError(`the range must rise, but runs from ${first} to ${last}`);
    }
    return { ...variable, from, to };
  });

/** For what is not a length, such as an angle: the change that moves the farthest point by the build tolerance. */
function toleranceOf(variable: Variable, stated: Written | undefined, buildM: number, metresPerUnit: number): number {
  if (stated !== undefined) {
    const tolerance = parseDifference(variable, stated);
    if (tolerance < 0) throw new InputError("a tolerance cannot be negative");
    return tolerance;
  }
  const unit = LENGTH_UNITS.find((candidate) => candidate === variable.unit);
  if (unit) return tidy(buildM / toMetres(1, unit));
  return metresPerUnit > 0 ? Number((buildM / metresPerUnit).toPrecision(3)) : 0;
}

function farthestMoveM(before: Scene, after: Scene): number {
  const pointsOf = ({ objects, transmitters, receivers }: Scene): ArrayLike<number>[] => [
    ...objects.map(({ mesh }) => mesh.positions),
    ...[...transmitters, ...receivers].map(({ position }) => position),
  ];
  const moved = pointsOf(after);
  let farthestM = 0;
  for (const [i, a] of pointsOf(before).entries()) {
    const b = moved[i];
    if (a === b || a.length !== b.length) continue;
    for (let k = 0; k < a.length; k += 3) {
      farthestM = Math.max(farthestM, Math.hypot(b[k] - a[k], b[k + 1] - a[k + 1], b[k + 2] - a[k + 2]));
    }
  }
  return farthestM;
}
