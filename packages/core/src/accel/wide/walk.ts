import { threadId } from "node:worker_threads";
import type { Vec3 } from "../../math/vector.ts";
import type { Memory } from "../wasm.ts";
import { OWNERS, SCRATCH, SCRATCH_AREAS, SCRATCH_BYTES } from "./layout.ts";
import { type Kernel, kernelOver } from "./runtime.ts";

/** Walks segments through a four-wide tree, for one thread. */
export class WideWalk {
  private constructor(
    private readonly kernel: Kernel,
    private readonly scratch: number,
    private readonly fractions: Float64Array,
  ) {}

  /** Null where this thread cannot run the kernel, or others have taken every scratch area. */
  static open(memory: Memory, isIgnored: (triangle: number) => boolean): WideWalk | null {
    // A walk ends before its thread starts another, so all of a thread's walks share one area.
    const owners = new Int32Array(memory.buffer, OWNERS, SCRATCH_AREAS);
    const area = owners.findIndex((_, i) =>
      [0, threadId + 1].includes(Atomics.compareExchange(owners, i, 0, threadId + 1)),
    );
    const kernel = area < 0 ? null : kernelOver(memory, isIgnored);
    const scratch = SCRATCH + area * SCRATCH_BYTES;
    return kernel && new WideWalk(kernel, scratch, new Float64Array(memory.buffer, scratch, 1));
  }

  /** How far along its segment the last first hit lay, from 0 to 1. */
  get fraction(): number {
    return this.fractions[0];
  }

  /** A triangle's number, `NO_HIT`, or `OUT_OF_RANGE` for a segment that single precision cannot serve. */
  walk(from: Vec3, to: Vec3, anyHit: boolean, mayIgnore: boolean): number {
    return this.kernel(this.scratch, from[0], from[1], from[2], to[0], to[1], to[2], anyHit ? 1 : 0, mayIgnore ? 1 : 0);
  }
}
