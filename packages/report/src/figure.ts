// Plots as plain data, which the viewer draws. A value is null where it is unknown.

export type Values = readonly (number | null)[];
export type Range = readonly [low: number, high: number];

/** What an axis or a colour stands for. */
export interface Quantity {
  readonly label: string;
  /** Empty where there is none. */
  readonly unit: string;
}

export interface Axis extends Quantity {
  readonly log?: boolean;
}

export interface ColourScale extends Quantity {
  readonly scheme: "viridis" | "plasma" | "inferno" | "diverging";
  readonly domain: Range;
  /** Whether some values lie below the domain, and above it. They take the colour of its end. */
  readonly clipped: readonly [below: boolean, above: boolean];
}

export interface Series {
  readonly name: string;
  readonly values: Values;
  /** Default: a line, with dots if it has few points. */
  readonly style?: "dashed" | "dots";
}

/** A level to read the series against, such as a target. */
export interface Rule {
  readonly name: string;
  readonly value: number;
}

interface Gaps {
  /** What a null stands for, where that is more than "unknown". */
  readonly gap?: string;
}

export interface CurvesPanel extends Gaps {
  readonly kind: "curves";
  readonly x: Axis & { readonly values: readonly number[] };
  readonly y: Quantity;
  readonly series: readonly Series[];
  readonly rules?: readonly Rule[];
  /** A place along x to point out. */
  readonly marked?: Rule;
  /** Half as tall, as for a residual under its curves. */
  readonly low?: boolean;
}

/** Series side by side on one axis, with a row for each name. */
export interface RowsPanel {
  readonly kind: "rows";
  readonly rows: readonly string[];
  readonly x: Quantity;
  readonly series: readonly Series[];
}

export interface MapPanel extends Gaps {
  readonly kind: "map";
  readonly title: string;
  /** The centres of the cells, rising, and evenly spaced or not. */
  readonly x: Quantity & { readonly values: readonly number[] };
  readonly y: Quantity & { readonly values: readonly number[] };
  /** Along x, and then along y. */
  readonly values: Values;
  readonly scale: ColourScale;
  /** Both axes are lengths, to be drawn in proportion. */
  readonly toScale?: boolean;
}

/** Coloured segments of an outline, drawn in proportion. */
export interface OutlinePanel {
  readonly kind: "outline";
  readonly x: Quantity;
  readonly y: Quantity;
  readonly segments: readonly (readonly [x1: number, y1: number, x2: number, y2: number, value: number])[];
  readonly scale: ColourScale;
  /** What stands at the origin. */
  readonly origin: string;
}

/** Values at scattered points. */
export interface ScatterPanel extends Gaps {
  readonly kind: "scatter";
  readonly x: Quantity & { readonly values: readonly number[] };
  readonly y: Quantity & { readonly values: readonly number[] };
  readonly values: Values;
  readonly scale: ColourScale;
  /** Makes a heat map, in which each place has the colour of the nearest point. */
  readonly filled?: boolean;
  readonly marked: { readonly name: string; readonly x: number; readonly y: number };
}

export type Panel = ScatterPanel | CurvesPanel | RowsPanel | MapPanel | OutlinePanel;

export interface Figure {
  readonly kind: "figure";
  readonly title: string;
  readonly note?: string;
  /** Maps stand side by side, and other panels one above another. */
  readonly panels: readonly Panel[];
}
