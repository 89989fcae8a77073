import type { RunOptions } from "@baffletrace/core";
import { validateScene } from "@baffletrace/formats";
import { expect } from "vitest";
import { analyzeRfc, type Budget, type RfcResult, type Term } from "../src/index.ts";

export type Keys = Record<string, unknown>;

export const C_M_PER_S = 299_792_458;
export const db = (ratio: number): number => 10 * Math.log10(ratio);
export const friisDb = (frequencyHz: number, distanceM: number): number =>
  2 * db(C_M_PER_S / (4 * Math.PI * distanceM * frequencyHz));

/** Also checks that every ledger adds up and that no number is lost in JSON. */
export async function analyze(data: Keys, folder?: string, options?: RunOptions): Promise<RfcResult> {
  const document = { name: "scene", data };
  const result = await analyzeRfc({ spec: validateScene(document), document, build: { folder } }, options);
  JSON.stringify(result, (_, value) => {
    if (typeof value === "number") expect(Number.isFinite(value)).toBe(true);
    return value;
  });
  for (const { level, contributions } of [...result.margins, ...result.blocking, ...result.fieldLimits]) {
    if (level === null || contributions.length !== 1) continue;
    expect(contributions[0].ledger.reduce((sum, line) => sum + line.db, 0)).toBeCloseTo(level, 9);
  }
  return result;
}

/** 30 dBm over 1 MHz at 2 GHz: −30 dBm/Hz. */
export const transmitter = (keys: Keys = {}): Keys => ({
  name: "tx",
  position: [0, 0, 1],
  carrier: "2 GHz",
  bandwidth: "1 MHz",
  ...keys,
});

/** 2 m from the transmitter, with one channel that is 10 MHz wide at 2 GHz. */
export const receiver = (channel: Keys = {}, keys: Keys = {}): Keys => ({
  name: "rx",
  position: [2, 0, 1],
  channels: [{ name: "a", center: "2 GHz", bandwidth: "10 MHz", limit: "-50 dBm", ...channel }],
  ...keys,
});

export const inFreeSpace = (tx: Keys = {}, rx: Keys = receiver(), keys: Keys = {}): Keys => ({
  transmitters: [transmitter(tx)],
  receivers: [rx],
  solver: { method: "free-space" },
  ...keys,
});

/** With 100 dB from each transmitter to the receiver. */
export const isolated = (transmitters: Keys[], rx: Keys = receiver(), keys: Keys = {}): Keys => ({
  transmitters: transmitters.map(transmitter),
  receivers: [rx],
  pairs: transmitters.map(({ name = "tx" }) => ({ transmitter: name, receiver: "rx", isolation: "100 dB" })),
  ...keys,
});

export const marginOf = async (scene: Keys, folder?: string) => (await analyze(scene, folder)).margins[0];
export const levelOf = async (scene: Keys, folder?: string) => (await marginOf(scene, folder)).level;
export const lineOf = (budget: Budget, term: Term) => budget.contributions[0].ledger.find((l) => l.term === term);
export const codesOf = ({ flags }: Pick<Budget, "flags">): string[] => flags.map(({ code }) => code);
