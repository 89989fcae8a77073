// Likely causes of a difference that lie in how the file was made, not in either engine.
import type { Scene, Warning } from "@baffletrace/core";
import { quoted } from "@baffletrace/formats";
import type { ComparisonRow } from "./comparison.ts";
import { PEAK_OVER_RMS_DB, watts } from "./field-readings.ts";
import type { CompareSettings } from "./settings.ts";

/** CST's ports are excited with a wave of 1 √W peak. */
const CST_SOURCE_W = 0.5;
const NEAR_DB = 1;

export function biasHints(biasDb: number, powerW: number, { sourcePowerW }: CompareSettings): Warning[] {
  const near = (db: number) => Math.abs(biasDb - db) <= NEAR_DB;
  const lead = `Ours is ${Math.abs(biasDb).toFixed(1)} dB ${biasDb > 0 ? "above" : "below"} the file on average.`;
  const cstDb = 10 * Math.log10(powerW / CST_SOURCE_W);
  if (sourcePowerW === undefined && Math.abs(cstDb) > 2 * NEAR_DB && near(cstDb)) {
    const message = `${lead} CST excites a port with 0.5 W, not this transmitter's ${watts(powerW)}. If so here, add --source-power 0.5W`;
    return [{ code: "source-power", message }];
  }
  if (!near(PEAK_OVER_RMS_DB) && !near(-PEAK_OVER_RMS_DB)) return [];
  const message = `${lead} That is a factor of two in power: check --source-power (CST's is 0.5 W) and --amplitude`;
  return [{ code: "source-power", message }];
}

export function harnessHints({ transmitters, receivers }: Scene, rows: readonly ComparisonRow[]): Warning[] {
  const [senders, listeners] = [new Set(rows.map((row) => row.transmitter)), new Set(rows.map((row) => row.receiver))];
  return [
    ...transmitters.filter(({ name }) => senders.has(name)),
    ...receivers.filter(({ name }) => listeners.has(name)),
  ]
    .filter(({ harnessLossDb }) => harnessLossDb > 0)
    .map(({ name, harnessLossDb }) => ({
      code: "harness-loss",
      message: `Our levels include the ${harnessLossDb} dB harness loss of ${quoted(name)}, which a solver's model seldom has`,
    }));
}
