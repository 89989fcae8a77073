// One frequency of a traced pair, split into the lines of a ledger.
import { type GainedLink, type Path, type Station, type Warning, wavelengthM } from "@baffletrace/core";
import { highest, toDb } from "../levels.ts";
import type { Flag, LedgerLine, Settings } from "../result.ts";
import type { Variant } from "./variants.ts";

export interface Sample {
  readonly frequencyHz: number;
  /** From the transmit harness to the receive harness, with the same terms at every frequency of a band. */
  readonly lines: readonly LedgerLine[];
  /** What the lines would add up to with the baffles taken away. */
  readonly withoutBafflesDb: number | null;
  readonly path: Path | null;
  readonly flags: readonly Flag[];
}

/** One variant at one frequency. */
export interface Reading extends Variant {
  readonly link: GainedLink;
  readonly warnings: readonly Warning[];
}

/** How the paths are added: with their phases, all in phase, or with their phases but to no less than their powers. */
export type Summation = "coherent" | "in-phase bound" | "power sum";

export interface Ends {
  readonly tx: Station;
  readonly rx: Station;
}

/** A floor that raises a level by less than this is not reported. */
const SLIGHT_DB = 0.01;

function summedDb(levels: GainedLink["withoutBaffles"], summation: Summation): number {
  const coherentDb = levels.couplingDb ?? -Infinity;
  if (summation === "coherent") return coherentDb;
  return Math.max(coherentDb, (summation === "power sum" ? levels.powerSumDb : levels.inPhaseBoundDb) ?? -Infinity);
}

/** Null where no path was found. The first reading is of the antennas as given. */
export function sampleOf(
  readings: readonly Reading[],
  ends: Ends,
  summation: Summation,
  settings: Settings,
): Sample | null {
  const countedDb = ({ link, isolationDb }: Reading) => summedDb(link, summation) - isolationDb;
  const reading = highest(readings, countedDb);
  const { link, isolationDb } = reading;
  const { frequencyHz, couplingDb, freeSpaceDb } = link;
  if (couplingDb === null || freeSpaceDb === null) return null;

  const { tx, rx } = ends;
  const apertureDb = 2 * toDb(wavelengthM(frequencyHz) / (4 * Math.PI));
  const spreadingDb = apertureDb - 2 * toDb(Math.hypot(...tx.position.map((x, axis) => x - rx.position[axis])));
  const gainsDb = link.gainsDbi[0] + link.gainsDbi[1];
  const matchedDb = gainsDb + spreadingDb - tx.harnessLossDb - rx.harnessLossDb;
  const bareDb = link.couplingWithoutBafflesDb ?? couplingDb;
  // E² = 30·P·G/d², which is 30 times the power into 0 dBi over (λ/4π)². 1 mW and 1 µV/m make the 90 dB.
  const isField = rx.antenna.type === "probe";
  const toUnitDb = isField ? toDb(30) + 90 - apertureDb : 0;

  const flags = floorFlags(reading, countedDb(reading) - countedDb(readings[0]), ends, settings);
  const gainLine = (term: "transmit gain" | "receive gain", end: number): LedgerLine => {
    const raised = link.gainsDbi[end] > readings[0].link.gainsDbi[end] + SLIGHT_DB;
    return { term, db: link.gainsDbi[end], ...(raised && { note: "held at the gain floor" }) };
  };
  const gainLines = [gainLine("transmit gain", 0), gainLine("receive gain", 1)];
  const offSight = flags[0]?.code === "gain-floor" && gainLines.every(({ note }) => !note);
  const lines: LedgerLine[] = [
    { term: "transmit harness", db: -tx.harnessLossDb },
    ...gainLines,
    {
      term: "polarisation",
      db: freeSpaceDb - matchedDb - isolationDb,
      ...(reading.floor?.anyPolarization && { note: "held at the cross-polar floor" }),
    },
    { term: "free space", db: spreadingDb + toUnitDb, ...(isField && { note: "from dBm to dBµV/m" }) },
    { term: "structure", db: bareDb - freeSpaceDb, ...(offSight && { note: "the gain floor acts on its paths" }) },
    { term: "baffle", db: couplingDb - bareDb },
    ...(summation === "coherent" ? [] : [{ term: summation, db: summedDb(link, summation) - couplingDb }]),
    { term: "receive harness", db: -rx.harnessLossDb },
  ];

  const withoutDb = Math.max(...readings.map((r) => summedDb(r.link.withoutBaffles, summation) - r.isolationDb));
  const unfloored = settings.gainFloorDbi === null || settings.crossPolarIsolationDb === null;
  const holds = ({ code }: Warning) => link.trust.doubts.includes(code) || (code === "ideal-null" && unfloored);
  return {
    frequencyHz,
    lines: isField ? lines.filter(({ term }) => !term.startsWith("receive")) : lines,
    withoutBafflesDb: withoutDb > -Infinity ? withoutDb + toUnitDb : null,
    path: link.paths[0] ? { ...link.paths[0], levelDb: link.paths[0].levelDb - isolationDb } : null,
    flags: [...flags, ...reading.warnings.filter(holds)],
  };
}

function floorFlags({ floor }: Reading, raisedDb: number, { tx, rx }: Ends, settings: Settings): Flag[] {
  if (!floor || raisedDb < SLIGHT_DB) return [];
  const [code, cause] = floor.anyPolarization
    ? ["cross-polar-floor", `cross-polar isolation, ${settings.crossPolarIsolationDb} dB`]
    : ["gain-floor", `gain, ${settings.gainFloorDbi} dBi`];
  return [{ code, message: `The floor on ${cause}, raises the coupling from "${tx.name}" to "${rx.name}".` }];
}
