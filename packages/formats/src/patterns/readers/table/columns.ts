// What the headings of a table of gains or fields mean, in HFSS's words and in people's.
import { type Heading, parseHeading } from "../../../text/heading.ts";
import type { SampleSet } from "../../sample-set.ts";

export type Coordinate = "theta" | "phi" | "frequency";
export type Component = "total" | "theta" | "phi" | "right" | "left" | "x" | "y" | "co" | "cross";

export interface ValueColumn {
  readonly index: number;
  readonly text: string;
  /** Absent where the heading names only a component or a cut. */
  readonly level?: SampleSet["level"];
  readonly component: Component;
  readonly form: "size" | "phase" | "re" | "im";
  /** Whether its size is of a field, and not of a power. A relative level can be either. */
  readonly isField?: boolean;
  /** The factor to true decibels. HFSS's dB10(x) is 10·log x and dB20(x) is 20·log x, whether x is a field or a power. */
  readonly decibelFactor?: number;
  /** Absent where a gain could be in decibels or linear. */
  readonly unit?: string;
  /** In a wide table, what holds for the whole column, such as `phi='90deg'`. */
  readonly fixed: string;
}

const COORDINATES: readonly (readonly [Coordinate, RegExp])[] = [
  ["theta", /^(?:theta|θ|ϑ|th|(?:off[- _]?(?:axis|boresight)[ _])?angle|theta ?[\\/] ?phi)$/],
  ["phi", /^(?:phi|φ|ϕ|ph)$/],
  ["frequency", /^(?:f|freq\.?|frequency)$/],
];

export const coordinateOf = (name: string): Coordinate | undefined =>
  COORDINATES.find(([, form]) => form.test(name))?.[0];

type Meanings<Meaning> = readonly (readonly [Meaning, string])[];
const LEVELS: Meanings<SampleSet["level"]> = [
  ["relative", "normali[sz]ed?|norm|relative|rel"],
  ["realisedGain", "reali[sz]ed|rlzd?"],
  ["gain", "gain|g"],
  ["directivity", "directivity|dir"],
  ["volts", "efield|field|e"],
  ["relative", "level|pattern|power"],
];
const COMPONENTS: Meanings<Component> = [
  ["theta", "theta|θ"],
  ["phi", "phi|φ"],
  ["right", "rhcp|rhc|right"],
  ["left", "lhcp|lhc|left"],
  ["x", "l3x"],
  ["y", "l3y"],
  ["cross", "crosspolar|crosspol|cross|xpol|cx|xp"],
  ["co", "copolar|copol|co"],
];
const FORMS: Meanings<ValueColumn["form"]> = [
  ["phase", "phase|c?ang(?:deg|rad)|arg"],
  ["re", "real|re"],
  ["im", "imag|im"],
];
const SIZES = "magnitude|mag|amplitude|amp|abs|db[12]0|dbic|dbi|db";
const WORD = new RegExp(
  `${[...LEVELS.slice(0, 4), ...COMPONENTS, ...FORMS, ...LEVELS.slice(4)].map(([, words]) => words).join("|")}|${SIZES}|total|tot|antenna|measured`,
  "gy",
);

/** HFSS appends the fixed variables after a dash. People write `Gain phi=90` or `Gain 2.2 GHz`. */
const FIXED = /(?: - (?=\S+=')|[ ,@]*(?=\b(?:phi|freq\w*) ?=? ?'?-?\d|φ ?= ?-?\d|\b\d[\d.,]* ?[mg]hz))/i;

/** HFSS writes decibels as a function, as in `dB(rETheta) [mV]`, and marks a plain ratio by empty brackets. */
function unitOf({ text, unit }: Heading, name: string): string | undefined {
  const decibels = /db[ic]*/.exec(name)?.[0];
  if (decibels) return decibels + unit.replace(/^db.*/i, "");
  return unit || (text.includes("[]") ? "" : undefined);
}

/** A unit after the fixed part, as in `E phi=90 [dBV]`. That of an angle or a frequency belongs to the fixed part. */
function trailingUnitOf({ unit }: Heading, fixed: string): string | undefined {
  return unit && !/hz$|^(?:deg|rad|°)/i.test(unit) ? unit : /\b(?:dbic?|dbd|db|linear)\b/.exec(fixed)?.[0];
}

const POWER = /^(?:reali[sz]ed|rlzd?|gain|g|directivity|dir|power)$/;
const FIELD = /^(?:efield|field|e|magnitude|mag|amplitude|amp)$/;

/** A gain is a power even as `mag(GainTotal)`, and a bare magnitude is of the field. */
function scaleOf(words: readonly string[]): Pick<ValueColumn, "isField" | "decibelFactor"> {
  if (words.some((word) => POWER.test(word))) return { decibelFactor: words.includes("db20") ? 1 / 2 : 1 };
  if (words.some((word) => FIELD.test(word))) return { isField: true, decibelFactor: words.includes("db10") ? 2 : 1 };
  return {};
}

/** `matrix` says that a heading which is only a number is an azimuth. */
function valueColumn(heading: Heading, index: number, matrix: boolean): ValueColumn | undefined {
  const text = heading.text.trim();
  if (matrix && /^-?\d[\d.,]*(?: ?°| ?deg)?$/i.test(text)) {
    return { index, text, component: "total", form: "size", fixed: `phi=${text}` };
  }
  const [, plane] = /^(?:gain[ _])?([eh])[- _]?plane(?:[ _]gain)?$/.exec(heading.name) ?? [];
  if (plane) {
    const unit = heading.unit || undefined;
    return { index, text, component: "total", form: "size", unit, fixed: `phi=${plane === "e" ? 0 : 90}` };
  }
  const cut = FIXED.exec(text);
  const fixed = cut ? text.slice(cut.index + cut[0].length).toLowerCase() : "";
  const own = cut ? parseHeading(text.slice(0, cut.index)) : heading;
  if (coordinateOf(own.name)) return undefined;
  // HFSS's rE is the field, not a real part.
  const name = own.name.replace(/(?<=^|\()r ?e(?=theta|phi|total|[lr]hcp|l3)/, "e").replace(/[\s_().|-]/g, "");
  const words: string[] = name.match(WORD) ?? [];
  if (words.join("") !== name || !(name || fixed)) return undefined;

  const find = <Meaning>(meanings: Meanings<Meaning>) =>
    meanings.find(([, forms]) => words.some((word) => new RegExp(`^(?:${forms})$`).test(word)))?.[0];
  const form = find(FORMS) ?? "size";
  const unit =
    form === "phase"
      ? own.unit || (name.includes("rad") ? "rad" : "deg")
      : (unitOf(own, name) ?? trailingUnitOf(heading, fixed));
  const level = find(LEVELS) ?? (/^db[id]/i.test(unit ?? "") ? "gain" : /mag|amp/.test(name) ? "relative" : undefined);
  return { index, text, level, component: find(COMPONENTS) ?? "total", form, ...scaleOf(words), unit, fixed };
}

export function valueColumns(headings: readonly Heading[]): ValueColumn[] {
  const matrix = /[\\/] ?phi/.test(headings[0].name);
  return headings.flatMap((heading, index) => valueColumn(heading, index, matrix) ?? []);
}
