// Open CASCADE skips what it cannot read, without a word. This counts what the text holds, to check its result against.
import { InputError } from "@baffletrace/core";
import type { LengthUnit } from "../../units.ts";
import { Entities } from "./entities.ts";

export interface Survey {
  /** The length unit of each geometric context. Undefined for one that scenes do not have, such as the foot. */
  readonly units: ReadonlySet<LengthUnit | undefined>;
  /** As defined: a part that is placed twice counts once. */
  readonly faces: number;
  /** Whether it has surfaces that are given by equations, and whether any that are given as triangles. */
  readonly hasExact: boolean;
  readonly hasTessellated: boolean;
  /** Other files that this one refers to. */
  readonly documents: number;
  /** Solids that are given as primitives, sweeps or Boolean operations, and not by their faces. */
  readonly constructedSolids: number;
  readonly entities: Entities;
}

const UNITS: readonly (readonly [RegExp, LengthUnit])[] = [
  [/SI_UNIT\(\$,\.METRE\./, "m"],
  [/SI_UNIT\(\.CENTI\.,\.METRE\./, "cm"],
  [/SI_UNIT\(\.MILLI\.,\.METRE\./, "mm"],
  [/CONVERSION_BASED_UNIT\('INCH(ES)?'/, "in"],
  [/CONVERSION_BASED_UNIT\('MILLIMET(RE|ER)S?'/, "mm"],
  [/CONVERSION_BASED_UNIT\('MET(RE|ER)S?'/, "m"],
];

/** Refuses a file that is not STEP, is cut short, lacks an entity that it uses, or has geometry with no unit. */
export function survey(text: string, file: string): Survey {
  const code = blanked(text);
  const refuse = (offset: number, cause: string): never => {
    throw new InputError(`${file}:${code.slice(0, offset).split("\n").length}: ${cause}`);
  };
  if (!/^\s*ISO-10303-21\s*;/.test(code)) refuse(0, 'this is not a STEP file: it does not start with "ISO-10303-21;"');
  if (!/END-ISO-10303-21\s*;/.test(code)) refuse(code.length, 'the file is cut short: it has no "END-ISO-10303-21;"');

  const starts = new Map<number, number>();
  for (const { 1: id, index } of code.matchAll(/#(\d+)\s*=/g)) {
    if (starts.has(Number(id))) refuse(index, `#${id} is defined twice`);
    starts.set(Number(id), index);
  }
  for (const { 1: id, index } of code.matchAll(/#(\d+)/g)) {
    if (!starts.has(Number(id))) refuse(index, `#${id} is used but not defined`);
  }

  const entity = (id: string): string => {
    const start = starts.get(Number(id)) ?? 0;
    return text.slice(start, code.indexOf(";", start)).replace(/\s/g, "").toUpperCase();
  };
  const units = new Set<LengthUnit | undefined>();
  for (const { 1: list, index } of code.matchAll(/GLOBAL_UNIT_ASSIGNED_CONTEXT\s*\([^()]*\(([^()]*)\)/g)) {
    const length = (list.match(/\d+/g) ?? []).map(entity).find((unit) => unit.includes("LENGTH_UNIT("));
    if (length) units.add(UNITS.find(([pattern]) => pattern.test(length))?.[1]);
    else refuse(index, "this context has no length unit");
  }
  if (units.size === 0) throw new InputError(`${file}: it declares no geometry with a length unit`);
  const count = (pattern: RegExp): number => code.match(pattern)?.length ?? 0;
  const faces = count(/=\s*(?:ADVANCED_FACE|FACE_SURFACE|FACE)\s*\(/g);
  return {
    units,
    faces,
    hasExact: faces > 0 || /\b(?:GEOMETRIC_SET|(?:OPEN|CLOSED)_SHELL)\s*\(/.test(code),
    hasTessellated: /TRIANGULATED_(?:FACE|SURFACE_SET)\s*\(/.test(code),
    documents: count(/=\s*DOCUMENT_FILE\s*\(/g),
    constructedSolids: count(/=\s*(?:CSG_SOLID|SOLID_REPLICA|SWEPT_DISK_SOLID|\w+_(?:AREA|FACE)_SOLID)\s*\(/g),
    entities: new Entities(file, text, code, starts),
  };
}

/** The text with its strings and comments turned to spaces, so that every place and line stays where it was. */
const blanked = (text: string): string =>
  text.replace(/'[^']*(?:'|$)|\/\*[\s\S]*?(?:\*\/|$)/g, (found) =>
    found.replace(/[^\n]+/g, (run) => " ".repeat(run.length)),
  );
