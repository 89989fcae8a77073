// A stored sweep: its rows, and the record in the file beside them.
import { isUtf8 } from "node:buffer";
import { createReadStream } from "node:fs";
import { InputError } from "@baffletrace/core";
import { decodeText, LIMITS, parseDocument, readBytes } from "@baffletrace/formats";
import { checkRecord, type SweepRecord, type SweepRow, spanOf, valuesAt } from "@baffletrace/study/sweep";
import { checksumOf } from "../rows.ts";
import { formatOf } from "./formats.ts";

export const RECORD_SUFFIX = ".sweep.json";

export async function readRecord(file: string): Promise<SweepRecord> {
  const side = file + RECORD_SUFFIX;
  const bytes = await readBytes(side, LIMITS.sceneFileBytes).catch((error: Error) => {
    throw new InputError(`${error.message}; a sweep's results need it beside them`);
  });
  return checkRecord(parseDocument(decodeText(bytes, side), side));
}

export interface StoredPoint {
  readonly rows: readonly SweepRow[];
  /** Where its last line ends in the file. */
  readonly endBytes: number;
}

/**
 * Each point that was written whole, in constant memory. A torn last line, or a last point that lacks rows, is passed
 * over. Any other fault is refused. With `exact`, so is a file that was saved again in another form.
 */
export async function* storedPoints(file: string, record: SweepRecord, exact = false): AsyncGenerator<StoredPoint> {
  const { plan, columns, shard } = record;
  const format = formatOf(file, columns);
  const { first, count } = spanOf(plan, shard);
  let [number, point] = [0, first];
  let rows: SweepRow[] = [];
  for await (const { bytes, endBytes } of linesOf(file)) {
    number++;
    const refuse = (cause: string) => new InputError(`${file}:${number}: ${cause}`);
    const text = bytes.toString();
    if (endBytes === undefined) {
      const start = number > 1 ? "" : format.header || '{"';
      if (isTorn(text, start)) return;
      throw refuse("is not the start of a line that the sweep wrote; the file may have been saved by another program");
    }
    if (!isUtf8(bytes)) throw refuse("is not UTF-8; the file may have been saved by another program");
    const line = exact ? text : text.replace(/^\ufeff|\r$/g, "");
    if (number === 1 && format.header) {
      if (`${line}\n` === format.header) continue;
      throw refuse("is not the header that the sweep wrote; the file may have been saved by another program");
    }
    if (line.trim() === "" && !exact) continue;
    const row = format.decode(line);
    if (!row || (exact && format.encode([row]) !== `${line}\n`)) throw refuse("is not a row as the sweep wrote it");
    if (point >= first + count) throw refuse("comes after the sweep's last point");
    const due = { ...valuesAt(plan, point), point, row: rows.length + 1, rows: (rows[0] ?? row).rows };
    if (!Object.entries(due).every(([name, value]) => row[name] === value)) {
      throw refuse(`is not row ${due.row} of point ${point}; rows have been changed, moved or taken out`);
    }
    if (columns.includes("checksum") && row.checksum !== checksumOf(row, columns)) {
      throw refuse("does not match its checksum; a value has been edited, or rounded by another program");
    }
    if (rows.push(row) !== row.rows) continue;
    yield { rows, endBytes };
    [rows, point] = [[], point + 1];
  }
}

/** Whether it can be what is left of a line that begins with `start`. A loss of power may pad it with zeros. */
function isTorn(text: string, start: string): boolean {
  const [written] = text.split("\0", 1);
  return !text.includes("\r") && (start.startsWith(written) || written.startsWith(start));
}

const LINE_FEED = 10;
const LONGEST_LINE_BYTES = 100_000_000;

/** The last has no `endBytes` if it has no line end. */
async function* linesOf(file: string): AsyncGenerator<{ bytes: Buffer; endBytes?: number }> {
  let rest = Buffer.alloc(0);
  let endBytes = 0;
  try {
    for await (const chunk of createReadStream(file)) {
      rest = Buffer.concat([rest, chunk]);
      for (let end = rest.indexOf(LINE_FEED); end >= 0; end = rest.indexOf(LINE_FEED)) {
        endBytes += end + 1;
        yield { bytes: rest.subarray(0, end), endBytes };
        rest = rest.subarray(end + 1);
      }
      if (rest.length > LONGEST_LINE_BYTES) throw new InputError(`${file}: has a line too long to be a row of a sweep`);
    }
    if (rest.length > 0) yield { bytes: rest };
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw code ? new InputError(`${file}: ${code === "ENOENT" ? "no such file" : `cannot be read (${code})`}`) : error;
  }
}

export interface StoredSweep {
  readonly results: "links" | "margins";
  /** In the file's order. The varied paths come first. */
  readonly columns: readonly string[];
  /** `grid` is whether it is an axis of the grid, and `tolerance` whether it is sampled. */
  readonly variables: readonly {
    readonly path: string;
    readonly unit: string;
    readonly grid: boolean;
    readonly tolerance: boolean;
  }[];
  /** False while the sweep or its shard lacks points. */
  readonly finished: boolean;
  /** Of the points that were written whole. */
  readonly rows: readonly SweepRow[];
}

/** Reads all of a sweep's CSV or JSON Lines file, with the names as the scene has them. */
export async function readSweep(file: string): Promise<StoredSweep> {
  const record = await readRecord(file);
  const { results, columns, plan, shard } = record;
  const points: (readonly SweepRow[])[] = [];
  for await (const { rows } of storedPoints(file, record)) points.push(rows);
  const variables = plan.variables.map(({ path, unit }) => ({
    path,
    unit,
    grid: plan.axes.some((axis) => axis.path === path),
    tolerance: plan.spreads.some((spread) => spread.path === path),
  }));
  return { results, columns, variables, finished: points.length === spanOf(plan, shard).count, rows: points.flat() };
}
