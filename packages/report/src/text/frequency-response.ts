import type { Field, Link } from "@baffletrace/core";
import { groupsBy } from "./groups.ts";
import { quantile } from "./quantile.ts";

/** The results of one transmitter at one receiver or probe, over frequency. */
export interface FrequencyResponse<Item> {
  /** The item with the highest level. */
  readonly strongest: Item;
  /** Every item of a short band. Of a long one, evenly spaced items and the strongest. */
  readonly shown: readonly Item[];
  readonly count: number;
}

const MOST_SHOWN = 11;

export function responsesOf<Item>(
  items: readonly Item[],
  names: (item: Item) => readonly string[],
  levelDb: (item: Item) => number | null,
): FrequencyResponse<Item>[] {
  return groupsBy(items, names).map((group) => {
    const levelsDb = group.map((item) => levelDb(item) ?? -Infinity);
    const strongest = levelsDb.reduce((best, db, i) => (db > levelsDb[best] ? i : best), 0);
    const step = Math.ceil((group.length - 1) / (MOST_SHOWN - 1)) || 1;
    const shown = group.filter((_, i) => i % step === 0 || i === strongest || i === group.length - 1);
    return { strongest: group[strongest], shown, count: group.length };
  });
}

/** One for each pair of a transmitter and a receiver. */
export const linkResponses = (links: readonly Link[]): FrequencyResponse<Link>[] =>
  responsesOf(
    links,
    ({ transmitter, receiver }) => [transmitter, receiver],
    ({ couplingDb }) => couplingDb,
  );

/** One for each pair of a transmitter and a probe. A field is as strong as its strongest point. */
export const fieldResponses = (fields: readonly Field[]): FrequencyResponse<Field>[] =>
  responsesOf(
    fields,
    ({ transmitter, probe }) => [transmitter, probe],
    ({ levelDbmVm }) => quantile(levelDbmVm, 1),
  );
