import type { Warning } from "@baffletrace/core";

type Code = "pattern-coverage" | "pattern-level" | "pattern-sampling" | "pattern-assumed";

/** What was assumed in reading a file. Each topic is told once, with the figures of the first pattern that raised it. */
export class Notes {
  private readonly topics = new Map<string, { message: string; code?: Code }>();

  /** A convention that is rarely wrong, or that errs on the safe side. */
  assume(topic: string, message: string): void {
    if (!this.topics.has(topic)) this.topics.set(topic, { message });
  }

  /** An assumption that every run should show. */
  warn(code: Code, topic: string, message: string): void {
    if (!this.topics.get(topic)?.code) this.topics.set(topic, { message, code });
  }

  get assumptions(): string[] {
    return [...this.topics.values()].map(({ message }) => message);
  }

  get warnings(): Warning[] {
    return [...this.topics.values()].flatMap(({ code, message }) => (code ? { code, message } : []));
  }
}

export const figure = (value: number): number => Number(value.toPrecision(4));
export const dbiOf = (amplitude: number): string => `${Number((20 * Math.log10(amplitude)).toFixed(2))} dBi`;

/** " at 8.2 GHz", for a message, or nothing if there is no frequency. */
export const atFrequency = (frequencyHz?: number): string =>
  frequencyHz === undefined ? "" : ` at ${Number((frequencyHz / 1e9).toPrecision(6))} GHz`;
