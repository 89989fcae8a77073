// A page as plain data. Every string in it is text, and never markup.
import type { Figure } from "../figure.ts";
import type { Model } from "../model/types.ts";

/** Adds colour to words that say the same. `total` marks a row as the sum of those above. */
export type Tone = "good" | "bad" | "doubt" | "muted" | "total";

/** What a cell opens into. */
export interface Detail {
  readonly title: string;
  readonly blocks: readonly Block[];
  /** On paper too, after its table. */
  readonly printed?: boolean;
}

export interface RichCell {
  readonly text: string;
  readonly tone?: Tone;
  /** Makes the cell a button: for a detail, for a pane of the explorer, or for a path of the pane that it is in. */
  readonly action?: { readonly opens: Detail } | { readonly pane: number } | { readonly path: number };
  /** Names the button where its text alone would not. */
  readonly label?: string;
}

export type Cell = string | RichCell;

export interface Table {
  readonly kind: "table";
  readonly caption?: string;
  /** A column holds numbers, set to the right, unless it is of `words`. */
  readonly columns: readonly { readonly head: string; readonly words?: boolean }[];
  readonly rows: readonly (readonly Cell[])[];
}

/** A fact with no value is left out. A list takes a line for each item. */
export type Fact = readonly [label: string, value: string | readonly string[] | undefined];

export interface Pane {
  /** Its value for each of the picker's labels. */
  readonly keys: readonly string[];
  readonly blocks: readonly Block[];
}

/** Shows one pane at a time. */
export interface Picker {
  readonly kind: "picker";
  readonly labels: readonly string[];
  readonly panes: readonly Pane[];
  /** Default 0. */
  readonly first?: number;
  /** Makes this the page's one explorer: the model stands beside the panes, and has a view for each. */
  readonly model?: Model;
}

export type Block =
  | { readonly kind: "text"; readonly text: string; readonly tone?: Tone }
  | { readonly kind: "verdict"; readonly text: string; readonly tone: Tone }
  | { readonly kind: "notices"; readonly notices: readonly { readonly code: string; readonly message: string }[] }
  | { readonly kind: "facts"; readonly facts: readonly Fact[] }
  | { readonly kind: "headline"; readonly facts: readonly (readonly [label: string, value: string])[] }
  | { readonly kind: "fold"; readonly title: string; readonly open?: boolean; readonly blocks: readonly Block[] }
  | Table
  | Figure
  | Picker;

export interface Section {
  /** For links within the page. */
  readonly id: string;
  readonly title: string;
  readonly blocks: readonly Block[];
}

export interface Page {
  /** What sort of report it is. */
  readonly subject: string;
  readonly title: string;
  readonly summary: string;
  /** One with no blocks is left out. */
  readonly sections: readonly Section[];
  readonly foot: Section;
}

/** What the page hands to the viewer. */
export interface PageData {
  readonly figures: Figure[];
  model?: Model;
}
