// The outcome of a comparison.
import type { Method, Vec3, Warning } from "@baffletrace/core";
import { type Cell, csvOf } from "@baffletrace/formats";

export interface ComparisonRow {
  readonly transmitter: string;
  /** Null for a field. */
  readonly receiver: string | null;
  /** In metres. Null for a link. */
  readonly point: Vec3 | null;
  readonly frequencyHz: number;
  /** Null where no path was found. */
  readonly oursDb: number | null;
  readonly theirsDb: number;
  /** Ours less theirs. */
  readonly differenceDb: number | null;
}

/** All are null where no point has a level on both sides. */
export interface Statistics {
  /** The median, 90th percentile and largest of the absolute differences. */
  readonly medianDb: number | null;
  readonly p90Db: number | null;
  readonly maxDb: number | null;
  /** The mean of ours less theirs. */
  readonly biasDb: number | null;
}

export interface Comparison extends Statistics {
  readonly version: 1;
  readonly method: Method;
  /** A field is in dB(mV/m), RMS. The others are in dB. */
  readonly quantity: "field" | "coupling" | "attenuation";
  /** How many rows have a level on both sides. The statistics are over these. */
  readonly points: number;
  /** How many rows have a level in the file, but no path here. */
  readonly noPathPoints: number;
  /** How many of the file's values have no row: zeros, those under the floor, and those at 0 Hz. */
  readonly skippedPoints: number;
  readonly toleranceDb: number | null;
  /** Whether `p90Db` is within the tolerance and every row has a path. Null with no tolerance. */
  readonly pass: boolean | null;
  readonly assumptions: readonly string[];
  readonly warnings: readonly Warning[];
  readonly rows: readonly ComparisonRow[];
}

/** Percentiles interpolate linearly between ranks, as those of NumPy and spreadsheets do. */
export function statisticsOf(differencesDb: readonly number[]): Statistics {
  if (differencesDb.length === 0) return { medianDb: null, p90Db: null, maxDb: null, biasDb: null };
  const sorted = Float64Array.from(differencesDb, Math.abs).sort();
  const percentile = (share: number) => {
    const rank = share * (sorted.length - 1);
    const below = Math.floor(rank);
    return sorted[below] + (rank - below) * (sorted[Math.ceil(rank)] - sorted[below]);
  };
  const biasDb = differencesDb.reduce((sum, db) => sum + db) / differencesDb.length;
  return { medianDb: percentile(0.5), p90Db: percentile(0.9), maxDb: percentile(1), biasDb };
}

export function comparisonCsv({ rows, quantity, version }: Comparison): Iterable<string> {
  const where = rows[0]?.point ? ["xM", "yM", "zM"] : ["receiver"];
  function* cells(): Generator<Cell[]> {
    for (const { transmitter, receiver, point, frequencyHz, oursDb, theirsDb, differenceDb } of rows) {
      yield [transmitter, ...(point ?? [receiver]), frequencyHz, oursDb, theirsDb, differenceDb, quantity, version];
    }
  }
  return csvOf(
    ["transmitter", ...where, "frequencyHz", "oursDb", "theirsDb", "differenceDb", "quantity", "version"],
    cells(),
  );
}
