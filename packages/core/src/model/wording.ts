// Pieces of warnings.

const MOST_NAMED = 4;

export const metres = (lengthM: number): string => `${Number(lengthM.toPrecision(3))} m`;

/** The first few items, and a count of the rest. */
export function someOf(items: readonly string[]): string {
  const named = items.slice(0, MOST_NAMED).join(", ");
  return items.length > MOST_NAMED ? `${named} and ${items.length - MOST_NAMED} more` : named;
}
