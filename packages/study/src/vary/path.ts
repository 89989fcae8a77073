// From a PATH such as `receivers.mws.position.2` to a place in a scene's data.
import { InputError } from "@baffletrace/core";
import { alternatives, quoted, unknownWord } from "@baffletrace/formats";
import { childOf, isContainer, type Step } from "./data.ts";
import { ANGLES, type Angle, DIRECTION_KEYS } from "./direction.ts";

export interface Place {
  readonly steps: readonly Step[];
  /** Set where the steps end at a direction, of which this angle is meant. */
  readonly angle?: Angle;
  /** What is written there, or else its default. Undefined where there is neither. */
  readonly value: unknown;
  /** Defaults on the way there, which must be written out before a part of one can change. */
  readonly defaults: readonly (readonly [steps: readonly Step[], value: unknown])[];
}

const ZERO = [0, 0, 0];

/** What the builders take for keys that the schema leaves absent. */
const IMPLIED = {
  translation: ZERO,
  rotation: ZERO,
  center: ZERO,
  about: ZERO,
  phaseCenter: ZERO,
  offset: ZERO,
  boresight: [0, 0, 1],
  scale: 1,
};

const RESERVED = ["__proto__", "constructor", "prototype"];
const AXES = ["x", "y", "z"];
const MOST_LISTED = 12;

/** `spec` is `data` once validated, and supplies the defaults. Keys are not checked here: the schema knows them. */
export function findPlace(path: string, data: unknown, spec: unknown): Place {
  refuseBareName(path, data, spec);
  const words = path.split(".");
  const steps: Step[] = [];
  const defaults: [Step[], unknown][] = [];
  let [value, checked] = [data, spec];
  while (words.length > 0) {
    const angle = ANGLES.find((name) => name === words.join("."));
    if (angle && Array.isArray(value) && DIRECTION_KEYS.includes(steps.at(-1))) {
      return { steps, angle, value, defaults };
    }
    if (steps.at(-1) === "scale" && typeof value === "number") {
      value = [value, value, value];
      defaults.push([[...steps], value]);
    }
    if (value !== undefined && !isContainer(value)) {
      throw new InputError(`${steps.at(-1)} is one value, with no ${quoted(words[0])} in it`);
    }
    const step = Array.isArray(value) ? takeItem(value, words) : takeKey(words);
    steps.push(step);
    [value, checked] = [childOf(value, step), childOf(checked, step)];
    if (value !== undefined) continue;
    if (step === "rotation" && words.length > 0 && !/^[\dxyz]$/.test(words[0])) {
      throw new InputError(
        "the object has no rotation {axis, angle}; give it one, or vary rotation.0, rotation.1 or rotation.2, " +
          "the angles about x, y and z",
      );
    }
    value = checked ?? childOf(IMPLIED, step);
    if (isContainer(value)) defaults.push([[...steps], value]);
  }
  // One frequency may stand in for a whole band.
  if (isContainer(value) && path !== "frequency") throw new InputError(notOneNumber(path, value));
  return { steps, value: isContainer(value) ? undefined : value, defaults };
}

/** An item's name, given without the list that it is in. */
function refuseBareName(path: string, data: unknown, spec: unknown): void {
  if (Object.hasOwn(Object(spec), path.split(".")[0])) return;
  for (const [key, list] of Object.entries(Object(data))) {
    if (Array.isArray(list) && namesOf(list).some((name) => name && path.startsWith(`${name}.`))) {
      throw new InputError(`a path starts at the top of the scene; did you mean "${key}.${path}"?`);
    }
  }
}

function takeKey(words: string[]): string {
  const key = words.shift() ?? "";
  if (key === "" || RESERVED.includes(key)) throw new InputError(`${quoted(key)} is not a key of a scene`);
  return key;
}

const namesOf = (list: readonly unknown[]): (string | undefined)[] =>
  list.map((item) => childOf(item, "name")?.toString());

/** A name comes before an index. A name may hold dots, and the longest that fits is meant. */
function takeItem(list: readonly unknown[], words: string[]): number {
  const names = namesOf(list);
  for (let count = words.length; count > 0; count--) {
    const index = names.indexOf(words.slice(0, count).join("."));
    if (index < 0) continue;
    words.splice(0, count);
    return index;
  }
  const word = words.shift() ?? "";
  const isVector = list.length === AXES.length && !list.some(isContainer);
  if (isVector && AXES.includes(word)) return AXES.indexOf(word);
  if (/^\d+$/.test(word) && Number(word) < list.length) return Number(word);

  if (list.length === 0) throw new InputError(`there is no ${quoted(word)}, as the list is empty`);
  const known = names.filter((name) => name !== undefined);
  if (known.length > 0 && !/^\d+$/.test(word)) throw new InputError(unknownWord("name", word, known));
  throw new InputError(`there is no item ${quoted(word)}; they are numbered from 0 to ${list.length - 1}`);
}

function notOneNumber(path: string, value: Record<Step, unknown>): string {
  const steps = Array.isArray(value) ? namesOf(value).map((name, i) => name ?? String(i)) : Object.keys(value);
  const angles = DIRECTION_KEYS.includes(path.split(".").at(-1)) ? ANGLES : [];
  const onward = [...steps.filter((step) => step !== "name").slice(0, MOST_LISTED), ...angles];
  return `is not one number${onward.length > 0 ? `; go on with ${alternatives(onward.map((step) => `.${step}`))}` : ""}`;
}
