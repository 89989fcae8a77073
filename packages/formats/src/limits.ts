import { InputError } from "@baffletrace/core";

/** Far above real use. Input past one of them is refused before memory is set aside for it. */
export const LIMITS = {
  sceneFileBytes: 50_000_000,
  /** The YAML parser needs far more time and memory than the JSON parser. */
  yamlCharacters: 5_000_000,
  yamlAliases: 2_000,
  /** Numbers, texts, lists and sets of keys in a scene, counting each use of an alias in full. */
  sceneValues: 10_000_000,
  nesting: 32,
  /** The size of a length, in the unit that it is given in. */
  length: 1e12,
  corners: 5_000,
  cylinderFacets: 5_000,
  sphereFacets: 200_000,
  frequencies: 100_000,
  /** Over all probes. */
  probePoints: 1_000_000,
  /** Under the longest text that Node can hold. */
  meshFileBytes: 500_000_000,
  /** The STEP library works in 32-bit WebAssembly memory. */
  stepFileBytes: 200_000_000,
  /** In one mesh file. */
  triangles: 10_000_000,
  /** In a delimited table. */
  tableLines: 2_000_000,
  tableCells: 15_000_000,
  lineCharacters: 1_000_000,
  resultFileBytes: 250_000_000,
  /** In a Touchstone file. */
  ports: 1_000,
  patternFileBytes: 250_000_000,
  /** In one pattern file: directions over all its frequencies, and frequencies or other sets of them. */
  patternSamples: 10_000_000,
  patternSets: 2_000,
  /** The size of a level or a loss in an interference budget, in dB. */
  decibels: 500,
  /** Across one band of an interference budget. */
  bandSamples: 10_001,
  /** Of each transmitter. */
  spurs: 1_000,
  intermodulationOrder: 15,
  intermodulationProducts: 2_000_000,
} as const;

const grouped = (count: number): string => count.toLocaleString("en-US");

/** The cause to give for `count` of something that is limited to `limit`. */
export const overLimit = (count: number, limit: number, things: string): string =>
  `${grouped(count)} ${things} are over the limit of ${grouped(limit)}`;

export function requireWithin(count: number, limit: number, things: string, place: string): void {
  if (count > limit) throw new InputError(`${place}: ${overLimit(count, limit, things)}`);
}
