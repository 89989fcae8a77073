// One number of a scene. Its unit is found by asking the schema what it accepts, so that no list of keys is kept here.
import { InputError } from "@baffletrace/core";
import type { SceneSpec } from "@baffletrace/formats";
import { parseMeasure } from "@baffletrace/formats/units";
import { valueAt } from "./data.ts";
import { anglesOf } from "./direction.ts";
import type { Place } from "./path.ts";
import { parseValue, tidy } from "./units.ts";

export interface Variable {
  readonly path: string;
  /** What a bare number means at that place, such as `mm`, `Hz` or `deg`. Empty for a pure number. */
  readonly unit: string;
  /** The scene's own value, in that unit. Null where it has no one value. */
  readonly nominal: number | null;
}

export interface PlacedVariable extends Variable {
  readonly place: Place;
  /** Whether the scene refuses a bare number there, as it does for a level. */
  readonly needsUnit: boolean;
}

/** The units that a bare number can have, apart from a length's. */
const BARE_UNITS = ["Hz", "deg", "dB", "dBi", "W", "s", "S/m"];
const STATED_UNITS = ["dBc", "dBm", "dBW", "dBm/Hz", "dBW/Hz", "V/m", "dBuV/m", "W/m²"];

/** One of these is within the range of every optional number. */
const TRIAL_VALUES = [1, -1, 100];

/** `check` throws an InputError if the scene is not valid with that value written at the place. */
export function variableAt(
  path: string,
  place: Place,
  spec: SceneSpec,
  check: (written: unknown) => void,
): PlacedVariable {
  const { angle, value, steps } = place;
  if (angle) return { path, place, unit: "deg", nominal: tidy(anglesOf(value as number[])[angle]), needsUnit: false };

  const accepts = (written: unknown) => attempt(() => check(written) ?? true) ?? false;
  if (accepts("some text")) throw new InputError("is text, not a number");
  const stated = typeof value === "string" ? attempt(() => parseMeasure(value, STATED_UNITS).unit) : undefined;
  const checked = valueAt(spec, steps);
  const samples = [checked, Number.parseFloat(String(value)), ...TRIAL_VALUES].filter(Number.isFinite);
  const bare = samples.find(accepts);
  const unit =
    bare === undefined
      ? (stated ?? STATED_UNITS.find((candidate) => accepts(`-1 ${candidate}`)))
      : ([lengthUnitAt(spec, place), ...BARE_UNITS].find((candidate) => accepts(`${bare} ${candidate}`)) ?? "");
  if (unit === undefined) {
    // The schema says why, and which key was likely meant.
    check(samples[0]);
    throw new InputError("is not a number");
  }
  // A word may stand for a number, as `late` does for a margin.
  const written = value === undefined ? undefined : attempt(() => parseValue({ unit }, value as number | string));
  const nominal = written ?? (typeof checked === "number" ? checked : null);
  return { path, place, unit, nominal, needsUnit: bare === undefined };
}

function lengthUnitAt(spec: SceneSpec, { steps: [list, index, shape, key] }: Place): string {
  const object = list === "objects" ? spec.objects[Number(index)] : undefined;
  return (shape === "mesh" && key === "vertices" ? object?.mesh?.units : undefined) ?? object?.units ?? spec.units;
}

function attempt<Value>(read: () => Value): Value | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
