import { PAGE_BYTES, Program, runtime } from "../../../accel/wasm.ts";
import { IN_FACE_M } from "../paths/leg.ts";
import { Column, GROUP, Heap } from "./layout.ts";
import base64 from "./match.wasm.js";
import type { Matcher } from "./matcher.ts";
import type { SegmentTable } from "./table.ts";

/** What assembly/match.ts exports. Its memory is one thread's own. */
interface Kernel {
  readonly memory: { readonly buffer: ArrayBuffer; grow(pages: number): number };
  start(wavenumberPerM: number, inFaceM: number, outerRows: number, innerRows: number): void;
  match(g: number, h: number, gapM: number, floor: number): number;
}

/** The most that a thread spends on copies of tables: enough for 800,000 segments. */
const MOST_BYTES = 2 ** 28;

const program = new Program(base64);
let started: Kernel | null = null;

/** A matcher that is valid until this thread asks for another. Null where the kernel cannot run. */
export function simdMatcher(outer: SegmentTable, inner: SegmentTable): Matcher | null {
  const arrays = [outer, inner].flatMap(({ rows, count, groups }) => [rows.subarray(0, Column.Stride * count), groups]);
  const starts: number[] = [Heap.Tables];
  for (const [i, { byteLength }] of arrays.entries()) starts.push(starts[i] + byteLength);
  const [outerRows, outerGroups, innerRows, innerGroups, end] = starts;
  started ??= program.reserve((code) => new runtime.Instance(code, {}).exports as Kernel);
  const kernel = started;
  if (!kernel || end > MOST_BYTES) return null;

  const { memory } = kernel;
  if (end > memory.buffer.byteLength) memory.grow(Math.ceil((end - memory.buffer.byteLength) / PAGE_BYTES));
  for (const [i, array] of arrays.entries()) new Float64Array(memory.buffer, starts[i], array.length).set(array);
  kernel.start(outer.k, IN_FACE_M, outerRows, innerRows);
  return {
    matches: new Int32Array(memory.buffer, Heap.Matches, 3 * GROUP * GROUP),
    match: (g, h, gapM, floor) => kernel.match(outerGroups + 8 * g, innerGroups + 8 * h, gapM, floor),
  };
}
