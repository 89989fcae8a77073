// A column of a table, as the terminal and the pages both take it.

export interface Column<Row> {
  /** One or two lines. */
  readonly head: string;
  readonly cell: (row: Row) => string;
  /** Makes this a column of text, set to the left and wrapped at this width. Others hold numbers. */
  readonly wrapAt?: number;
}

export const NAME_WIDTH = 16;
