// Which of a file's patterns are used, and at which frequencies.
import { InputError } from "@baffletrace/core";
import { atFrequency } from "./notes.ts";
import type { SampleSet, Source } from "./sample-set.ts";

/** One pattern for each frequency, in the file's order. */
export function chooseSets(all: readonly SampleSet[], { options, notes }: Source): SampleSet[] {
  const { frequenciesHz, set: number } = options;
  if (frequenciesHz && all.some(({ frequencyHz }) => frequencyHz !== undefined)) {
    throw new InputError("the file states its own frequencies, so leave `frequency` out; `band` widens their range");
  }
  if (frequenciesHz && frequenciesHz.length > 1 && frequenciesHz.length !== all.length) {
    throw new InputError(`\`frequency\` has ${frequenciesHz.length} values for the file's ${all.length} patterns`);
  }
  const groups = new Map<number | undefined, SampleSet[]>();
  for (const [i, set] of all.entries()) {
    const frequencyHz = frequenciesHz ? frequenciesHz[i % frequenciesHz.length] : set.frequencyHz;
    groups.set(frequencyHz, [...(groups.get(frequencyHz) ?? []), { ...set, frequencyHz }]);
  }
  if (groups.has(undefined)) {
    if (groups.size > 1) throw new InputError("only some of the file's patterns have a frequency");
    notes.assume("frequency", "the file states no frequency, so the pattern is used at any; set `frequency` or `band`");
  }
  return [...groups].map(([frequencyHz, sets]) => {
    const held = `the file holds ${sets.length} pattern${sets.length > 1 ? "s" : ""}${atFrequency(frequencyHz)}`;
    if (number !== undefined && number > sets.length) throw new InputError(`\`set\` is ${number}, but ${held}`);
    if (number === undefined && sets.length > 1) {
      const fix = `choose with \`set\`${all[0].frequencyHz ? "" : ", or list a `frequency` for each"}`;
      notes.warn("pattern-assumed", "sets", `${held}, and only the first is used; ${fix}`);
    }
    return sets[(number ?? 1) - 1];
  });
}
