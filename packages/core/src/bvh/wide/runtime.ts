// The little of WebAssembly that is used. TypeScript declares it only for browsers.
import walkBase64 from "./walk.wasm.js";

/** A `WebAssembly.Memory` that threads share. */
export interface Memory {
  readonly buffer: SharedArrayBuffer;
}

interface Runtime {
  readonly Memory: new (pages: { initial: number; maximum: number; shared: true }) => Memory;
  readonly Module: new (bytes: Uint8Array) => object;
  readonly Instance: new (module: object, imports: object) => { readonly exports: { readonly walk: Kernel } };
}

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

const PAGE_BYTES = 65_536;
/** The kernel takes a negative address for a leaf. */
const MOST_BYTES = 2 ** 31;

const { WebAssembly: runtime } = globalThis as unknown as { WebAssembly: Runtime };
let module: object | null | undefined;

/** Null without WebAssembly, as under `--jitless`, or on a processor that lacks its SIMD. */
function compiled(): object | null {
  try {
    if (module === undefined) module = new runtime.Module(Buffer.from(walkBase64, "base64"));
  } catch {
    module = null;
  }
  return module;
}

/** Null where the kernel cannot run, or where a limit such as `ulimit -v` denies the addresses that a memory reserves. */
export function sharedMemory(bytes: number): Memory | null {
  if (bytes > MOST_BYTES || !compiled()) return null;
  const pages = Math.ceil(bytes / PAGE_BYTES);
  try {
    return new runtime.Memory({ initial: pages, maximum: pages, shared: true });
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    // Each refusal costs several collections of garbage, so this thread asks no more.
    module = null;
    return null;
  }
}

/**
 * V8 counts no shared memory toward its next collection, so a thread would keep hundreds of dead worlds alive. It does
 * count a private buffer, which takes no real memory while nothing is written to it, and dies with its key.
 */
const ballast = new WeakMap<Memory, Buffer>();

export function kernelOver(memory: Memory, isIgnored: (triangle: number) => boolean): Kernel | null {
  if (!ballast.has(memory)) ballast.set(memory, Buffer.allocUnsafeSlow(memory.buffer.byteLength));
  const code = compiled();
  return code && new runtime.Instance(code, { env: { memory }, walk: { isIgnored } }).exports.walk;
}
