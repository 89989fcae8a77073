import { InputError } from "@baffletrace/core";
import { LIMITS, overLimit } from "../../limits.ts";
import { forEachLine } from "../../text/lines.ts";
import { quoted, unknownWord } from "../../text/words.ts";

export interface NumberType {
  readonly bytes: number;
  read(view: DataView, offset: number, littleEndian: boolean): number;
}

export interface Property {
  readonly name: string;
  readonly type: NumberType;
  /** The type of a list's length. Absent from a single value. */
  readonly lengthType?: NumberType;
}

export interface Element {
  readonly name: string;
  readonly count: number;
  readonly properties: Property[];
}

export interface Header {
  readonly encoding: (typeof ENCODINGS)[number];
  readonly elements: readonly Element[];
}

const ENCODINGS = ["ascii", "binary_little_endian", "binary_big_endian"] as const;

const TYPES: readonly (NumberType & { readonly names: readonly string[] })[] = [
  { names: ["char", "int8"], bytes: 1, read: (view, at) => view.getInt8(at) },
  { names: ["uchar", "uint8"], bytes: 1, read: (view, at) => view.getUint8(at) },
  { names: ["short", "int16"], bytes: 2, read: (view, at, little) => view.getInt16(at, little) },
  { names: ["ushort", "uint16"], bytes: 2, read: (view, at, little) => view.getUint16(at, little) },
  { names: ["int", "int32"], bytes: 4, read: (view, at, little) => view.getInt32(at, little) },
  { names: ["uint", "uint32"], bytes: 4, read: (view, at, little) => view.getUint32(at, little) },
  { names: ["float", "float32"], bytes: 4, read: (view, at, little) => view.getFloat32(at, little) },
  { names: ["double", "float64"], bytes: 8, read: (view, at, little) => view.getFloat64(at, little) },
];

/** From the text before "end_header". */
export function parseHeader(text: string, file: string): Header {
  let encoding: Header["encoding"] | undefined;
  const elements: Element[] = [];
  forEachLine(text.toLowerCase(), file, (line) => {
    const [keyword, ...words] = line.split(/\s+/);
    if (keyword === "format") {
      encoding = ENCODINGS.find((known) => known === words[0]);
      if (!encoding) throw new InputError(unknownWord("format", words[0] ?? "", ENCODINGS));
    } else if (keyword === "element") {
      elements.push(elementOf(words, elements));
    } else if (keyword === "property") {
      const element = elements.at(-1);
      if (!element) throw new InputError("a property comes before any element");
      element.properties.push(propertyOf(words));
    } else if (!["ply", "comment", "obj_info"].includes(keyword)) {
      throw new InputError(`${quoted(keyword)} does not belong in a PLY header`);
    }
  });
  if (!encoding) throw new InputError(`${file}: its header has no "format" line`);
  return { encoding, elements };
}

function elementOf(words: readonly string[], earlier: readonly Element[]): Element {
  const [name, digits] = words;
  if (words.length !== 2 || !/^\d+$/.test(digits)) throw new InputError("an element needs a name and a count");
  if (earlier.some((element) => element.name === name)) throw new InputError(`${quoted(name)} is declared twice`);
  const count = Number(digits);
  if (name === "tristrips" && count > 0) throw new InputError("triangle strips are not read; export plain faces");
  const [most, things] = name === "face" ? [LIMITS.triangles, "faces"] : [3 * LIMITS.triangles, "elements"];
  if (count > most) throw new InputError(overLimit(count, most, things));
  return { name, count, properties: [] };
}

function propertyOf(words: readonly string[]): Property {
  const isList = words[0] === "list";
  if (words.length !== (isList ? 4 : 2)) throw new InputError("a property needs a type and a name");
  if (isList) return { name: words[3], type: typeOf(words[2]), lengthType: typeOf(words[1]) };
  return { name: words[1], type: typeOf(words[0]) };
}

function typeOf(word: string): NumberType {
  const type = TYPES.find(({ names }) => names.includes(word));
  if (type) return type;
  const known = TYPES.flatMap(({ names }) => names);
  throw new InputError(unknownWord("type", word, known));
}
