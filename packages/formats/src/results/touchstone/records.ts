// The numbers of a Touchstone file: for each frequency, a record that starts on a new line and may span several.
import { InputError } from "@baffletrace/core";
import { LIMITS, requireWithin } from "../../limits.ts";
import { parseDecimal } from "../../text/decimal.ts";
import { amplitudeDb, type Curve, phaseDeg } from "../model.ts";
import type { Layout, Options } from "./header.ts";

const NOISE_VALUES = 5;

export class Records {
  readonly frequenciesHz: number[] = [];
  private readonly values: number[] = [];
  private readonly size: number;
  private inNoise = false;

  constructor(
    readonly layout: Layout,
    readonly options: Options,
    /** In version 1, a two-port's noise data has no keyword. It starts at a frequency that does not rise. */
    private readonly noiseMayFollow: boolean,
  ) {
    this.size = 2 * layout.entries.length;
  }

  /** How many values the last record still lacks. */
  get lacking(): number {
    return this.frequenciesHz.length * this.size - this.values.length;
  }

  add(line: string): void {
    const words = line.split(/\s+/);
    if (this.lacking === 0) {
      const frequencyHz = parseDecimal(words[0], this.options.hertzPower);
      const rises = frequencyHz >= 0 && frequencyHz > (this.frequenciesHz.at(-1) ?? -1);
      const noise = this.noiseMayFollow && this.values.length > 0 && words.length === NOISE_VALUES;
      if (this.inNoise && !noise) throw new InputError(`a row of noise data needs ${NOISE_VALUES} values`);
      this.inNoise ||= noise && !rises;
      if (this.inNoise) return;
      // The segments of a sweep may share their end frequencies.
      if (!rises && frequencyHz !== this.frequenciesHz.at(-1))
        throw this.misfit(`the frequency ${words[0]} does not rise`);
      requireWithin(this.values.length + this.size, LIMITS.tableCells, "values", "so far");
      this.frequenciesHz.push(frequencyHz);
      words.shift();
    }
    if (words.length > this.lacking || words.length % 2 === 1) throw this.misfit("the line's values do not fit");
    for (const [w, word] of words.entries())
      this.values.push(w % 2 === 0 ? this.firstOfPair(word) : parseDecimal(word));
  }

  private firstOfPair(word: string): number {
    if (this.options.form === "db" && /^-inf$/i.test(word)) return -Infinity;
    const value = parseDecimal(word);
    if (this.options.form !== "ma" || value >= 0) return value;
    throw new InputError(`the magnitude ${word} is negative; if the values are in dB, the option line must say DB`);
  }

  private misfit(cause: string): InputError {
    return new InputError(`${cause}; with ${this.layout.ports} ports, each frequency has ${this.size} values after it`);
  }

  curves(): Curve[] {
    const { frequenciesHz, values, size, layout } = this;
    const { form } = this.options;
    return layout.entries.flatMap(([to, from], entry) => {
      const each = (of: (first: number, second: number) => number) =>
        frequenciesHz.map((_, f) => of(values[f * size + 2 * entry], values[f * size + 2 * entry + 1]));
      const levelsDb = each((a, b) => (form === "db" ? a : amplitudeDb(form === "ri" ? Math.hypot(a, b) : a)));
      const phasesDeg = each((a, b) => (form === "ri" ? phaseDeg(a, b) : b));
      const curve = { series: 0, to, from, frequenciesHz, levelsDb, phasesDeg };
      return layout.mirrored && to !== from ? [curve, { ...curve, to: from, from: to }] : [curve];
    });
  }
}
