import { memoized } from "../../math/memo.ts";
import { type Memory, PAGE_BYTES, Program, runtime } from "../wasm.ts";
import walkBase64 from "./walk.wasm.js";

/** `walk` in assembly/walk.ts. */
export type Kernel = (
  scratch: number,
  ...segment: [
    ox: number,
    oy: number,
    oz: number,
    tx: number,
    ty: number,
    tz: number,
    anyHit: number,
    mayIgnore: number,
  ]
) => number;

/** The kernel takes a negative address for a leaf. */
const MOST_BYTES = 2 ** 31;

const program = new Program(walkBase64);

/** Null where the kernel cannot run, or the memory is refused. */
export function sharedMemory(bytes: number): Memory | null {
  if (bytes > MOST_BYTES) return null;
  const pages = Math.ceil(bytes / PAGE_BYTES);
  return program.reserve(() => new runtime.Memory({ initial: pages, maximum: pages, shared: true }));
}

/**
 * V8 counts no shared memory toward its next collection, so a thread would keep hundreds of dead worlds alive. It does
 * count a private buffer, which takes no real memory while nothing is written to it, and dies with its key.
 */
const attachBallast = memoized((memory: Memory) => Buffer.allocUnsafeSlow(memory.buffer.byteLength));

export function kernelOver(memory: Memory, isIgnored: (triangle: number) => boolean): Kernel | null {
  attachBallast(memory);
  const code = program.compiled();
  return (
    code && (new runtime.Instance(code, { env: { memory }, walk: { isIgnored } }).exports as { walk: Kernel }).walk
  );
}
