export const toPower = (db: number): number => 10 ** (db / 10);
export const toDb = (power: number): number => 10 * Math.log10(power);

export const sumOf = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0);

/** The first of the items that score highest. There must be at least one. */
export const highest = <Item>(items: readonly Item[], score: (item: Item) => number): Item =>
  items.reduce((best, item) => (score(item) > score(best) ? item : best));
