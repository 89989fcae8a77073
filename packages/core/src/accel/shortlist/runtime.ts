import { Program, runtime } from "../wasm.ts";
import base64 from "./kernel.wasm.js";
import type { Query } from "./layout.ts";

/** What assembly/shortlist.ts exports. Its memory is one thread's own. */
export interface Kernel {
  readonly memory: { readonly buffer: ArrayBuffer; grow(pages: number): number };
  indexLeaf(leaf: number, count: number): void;
  indexBranches(leaves: number, branches: number): number;
  seek(query: Query, root: number, branches: number, results: number, ...ends: number[]): number;
}

const program = new Program(base64);

/** Null where the kernel cannot run, or its memory is refused. */
export const startKernel = (): Kernel | null =>
  program.reserve((code) => new runtime.Instance(code, {}).exports as Kernel);
