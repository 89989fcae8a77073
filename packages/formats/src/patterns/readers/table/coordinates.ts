import { InputError } from "@baffletrace/core";
import { numberAt, type Row, type Table } from "../../../text/table.ts";
import { frequencyOf, numberOf } from "../../cursor.ts";
import { type Coordinate, coordinateOf } from "./columns.ts";
import { degreesPer } from "./values.ts";

/** In degrees or hertz. */
type Read = (row: Row) => number;

const NUMBER = String.raw`(-?\d[\d.,]*(?:e[+-]?\d+)?)`;

/** HFSS lists a design's own variables too, and `$phi`, `theta0` and `freq_c` are no coordinates. */
const setting = (name: string): string => String.raw`(?<![a-z\d_$])(?:${name})(?!\w+ ?=) ?=? ?'?`;

const FIXED: Record<Coordinate, RegExp> = {
  theta: new RegExp(`${setting("theta")}${NUMBER} ?(rad)?`),
  phi: new RegExp(`${setting("phi|φ")}${NUMBER} ?(rad)?`),
  frequency: new RegExp(`(?:${setting("frequency|freq")}|^)${NUMBER} ?([kmgt]?hz)`),
};

function fromHeading(coordinate: Coordinate, fixed: string): Read | undefined {
  const [, number, unit] = FIXED[coordinate].exec(fixed) ?? [];
  if (!number) return undefined;
  const value =
    coordinate === "frequency" ? frequencyOf(number, unit) : numberOf(number) * degreesPer({ text: fixed, unit });
  return () => value;
}

function fromColumn(coordinate: Coordinate, table: Table): Read | undefined {
  const [index, second] = table.headings.flatMap(({ name }, i) => (coordinateOf(name) === coordinate ? i : []));
  if (second !== undefined) throw new InputError(`two columns give the ${coordinate}; delete or rename one`);
  if (index === undefined) return undefined;
  const heading = table.headings[index];
  if (coordinate !== "frequency") {
    const degrees = degreesPer(heading);
    return (row) => degrees * numberAt(table, row, index);
  }
  return (row) => {
    const value = numberAt(table, row, index);
    if (!heading.unit && value < 1e6)
      throw new InputError(`the frequency ${value} needs a unit in its heading, such as [GHz]`);
    return frequencyOf(String(value), heading.unit || "Hz");
  };
}

/** Gives the readers of θ, φ and frequency for the values whose heading has the part `fixed`. */
export function coordinatesOf(table: Table): (fixed: string) => (Read | undefined)[] {
  const coordinates = ["theta", "phi", "frequency"] as const;
  const columns = coordinates.map((coordinate) => fromColumn(coordinate, table));
  return (fixed) => coordinates.map((coordinate, i) => fromHeading(coordinate, fixed) ?? columns[i]);
}
