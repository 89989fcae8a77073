// Putting sums of paths together.
import type { Sums } from "./tally.ts";

type Column = Exclude<keyof Sums, "strongest">;

const eachColumn = (make: (column: Column) => Float64Array): Pick<Sums, Column> => ({
  coherent: make("coherent"),
  power: make("power"),
  bound: make("bound"),
  traitPower: make("traitPower"),
  skippedPower: make("skippedPower"),
  counts: make("counts"),
});

/** Adds slices in the order given, so that the threads that made them change no digit. */
export function addSums(slices: readonly Sums[], listed: number): Sums {
  return {
    ...eachColumn((column) => slices[0][column].map((_, i) => slices.reduce((sum, s) => sum + s[column][i], 0))),
    strongest: slices[0].strongest.map((_, f) =>
      slices
        .flatMap((slice) => slice.strongest[f])
        .sort((a, b) => b.amplitudePerM - a.amplitudePerM)
        .slice(0, listed),
    ),
  };
}

/** Sums each run of frequencies that share their keys at once, and puts the runs back together. */
export function sumInGroups(
  frequencies: readonly number[],
  keysOf: (frequency: number) => readonly unknown[],
  sum: (group: readonly number[]) => Sums,
): Sums {
  // Sorted, frequencies with the same keys are neighbours.
  const order = Array.from(frequencies.keys()).sort((i, j) => frequencies[i] - frequencies[j]);
  const groups: number[][] = [];
  let last: readonly unknown[] = [];
  for (const index of order) {
    const keys = keysOf(frequencies[index]);
    if (groups.length === 0 || keys.some((key, i) => key !== last[i])) groups.push([]);
    groups[groups.length - 1].push(index);
    last = keys;
  }
  if (groups.length === 1) return sum(frequencies);

  const sources: { sums: Sums; at: number }[] = [];
  for (const group of groups) {
    const sums = sum(group.map((index) => frequencies[index]));
    for (const [at, index] of group.entries()) sources[index] = { sums, at };
  }
  return {
    ...eachColumn((column) => {
      const size = sources[0].sums[column].length / sources[0].sums.power.length;
      return Float64Array.from({ length: size * sources.length }, (_, i) => {
        const { sums, at } = sources[Math.floor(i / size)];
        return sums[column][at * size + (i % size)];
      });
    }),
    strongest: sources.map(({ sums, at }) => sums.strongest[at]),
  };
}
