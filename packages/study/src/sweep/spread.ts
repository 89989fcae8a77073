// Random departures from a nominal value.
import { createHash } from "node:crypto";
import { InputError } from "@baffletrace/core";
import { unknownWord } from "@baffletrace/formats";
import { randomNormal, randomUniform } from "d3-random";
import { parseDifference, tidy, type Variable } from "../vary/index.ts";
import { isInDb } from "./axis.ts";
import type { Quantity, Tolerance } from "./definition.ts";

export const DISTRIBUTIONS = ["uniform", "normal"] as const;

export interface Spread {
  readonly path: string;
  readonly distribution: (typeof DISTRIBUTIONS)[number];
  /** The half-width, or the standard deviation. */
  readonly size: number;
  /** Whether it is a power that spreads in dB. */
  readonly inDb: boolean;
}

export function spreadOf(variable: Variable, tolerance: Tolerance): Spread {
  const [word, written] = partsOf(tolerance);
  const distribution = DISTRIBUTIONS.find((name) => name === word);
  if (!distribution) throw new InputError(unknownWord("distribution", word, DISTRIBUTIONS));
  const inDb = isInDb(variable, written);
  const size = parseDifference(inDb ? { unit: "dB" } : variable, written);
  if (size < 0) throw new InputError("a tolerance cannot be negative");
  return { path: variable.path, distribution, size, inDb };
}

function partsOf(tolerance: Tolerance): [distribution: string, size: Quantity] {
  if (typeof tolerance === "number") return ["uniform", tolerance];
  if (typeof tolerance === "object") {
    return "normal" in tolerance ? ["normal", tolerance.normal] : ["uniform", tolerance.uniform];
  }
  const colon = tolerance.indexOf(":");
  const size = tolerance.slice(colon + 1).replace(/^\s*(?:±|\+\/?-)/, "");
  return [colon < 0 ? "uniform" : tolerance.slice(0, colon).trim(), size];
}

/**
 * A draw depends on the seed, the sample and the path alone. So a shard needs no earlier draw, each point of a grid
 * meets the same departures, and more samples or more tolerances leave the others as they were.
 */
export function sampled({ path, distribution, size, inDb }: Spread, nominal: number, seed: number, sample: number) {
  let draws = 0;
  const source = () =>
    createHash("sha256").update([seed, sample, draws++, path].join()).digest().readUIntBE(0, 6) / 2 ** 48;
  const draw =
    distribution === "normal" ? randomNormal.source(source)(0, size) : randomUniform.source(source)(-size, size);
  return tidy(inDb ? nominal * 10 ** (draw() / 10) : nominal + draw());
}
