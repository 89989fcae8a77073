import { TOLERANCE_M } from "../../math/tolerance.ts";
import type { Vec3 } from "../../math/vector.ts";
import type { Surface } from "../surface.ts";
import { PAGE_BYTES } from "../wasm.ts";
import { BRANCH_BYTES, LEAF_BYTES, LISTS, MEMBER_IDS, MEMBERS, TOLERANCE, TRIANGLES } from "./layout.ts";
import { type Kernel, startKernel } from "./runtime.ts";
import { Shortlist, type Store } from "./shortlist.ts";

/** The most that a thread spends on lists: enough for over a million triangles. */
const MOST_BYTES = 2 ** 28;

/** One thread's memory for shortlists. Without one, `FanCaster` gets the same answers by walking the whole tree. */
export class Shortlists implements Store {
  end = LISTS;
  ints: Int32Array;
  floats: Float64Array;
  private longest = 0;

  private constructor(
    readonly kernel: Kernel,
    private readonly surface: Surface,
  ) {
    this.ints = new Int32Array(kernel.memory.buffer);
    this.floats = new Float64Array(kernel.memory.buffer);
    this.floats[TOLERANCE >> 3] = TOLERANCE_M;
  }

  /** Null where the kernel cannot run. */
  static open(surface: Surface): Shortlists | null {
    const kernel = startKernel();
    return kernel && new Shortlists(kernel, surface);
  }

  /** Frees the memory of every list, none of which may be used again. */
  clear(): void {
    this.end = LISTS;
    this.longest = 0;
  }

  /** Indexes the first `count` triangles, if there is room. It is quickest if neighbours in space are listed together. */
  file(apex: Vec3, triangles: Int32Array, count: number): Shortlist | undefined {
    if (count === 0) return new Shortlist(this, apex, 0, 0);
    const leaves = this.end;
    const leafCount = Math.ceil(count / MEMBERS);
    const branches = leaves + LEAF_BYTES * leafCount;
    // Each triangle adds at most one interval to the results.
    const longest = Math.max(this.longest, count);
    const bytes = branches + BRANCH_BYTES * leafCount + 16 * (longest + 1);
    if (bytes > MOST_BYTES) return undefined;
    this.longest = longest;
    this.reserve(bytes);

    const { kernel } = this;
    for (let first = 0, leaf = leaves; first < count; first += MEMBERS, leaf += LEAF_BYTES)
      this.fillLeaf(leaf, apex, triangles, first, Math.min(MEMBERS, count - first));
    const root = kernel.indexBranches(leaves, branches);
    this.end = root + BRANCH_BYTES;
    return new Shortlist(this, apex, root, branches);
  }

  private fillLeaf(leaf: number, apex: Vec3, triangles: Int32Array, first: number, members: number): void {
    const { ints, floats } = this;
    const p = this.surface.tree.triangles;
    const { planes, ofTriangle } = this.surface.facets;
    const x = apex[0];
    const y = apex[1];
    const z = apex[2];
    for (let member = 0, to = (leaf + TRIANGLES) >> 3; member < members; member++) {
      const triangle = triangles[first + member];
      ints[((leaf + MEMBER_IDS) >> 2) + member] = triangle;
      for (let from = 9 * triangle; from < 9 * triangle + 9; from += 3) {
        floats[to++] = p[from] - x;
        floats[to++] = p[from + 1] - y;
        floats[to++] = p[from + 2] - z;
      }
      for (let i = 0, from = 4 * ofTriangle[triangle]; i < 4; i++) floats[to++] = planes[from + i];
    }
    this.kernel.indexLeaf(leaf, members);
  }

  private reserve(bytes: number): void {
    const { memory } = this.kernel;
    if (bytes <= this.ints.byteLength) return;
    memory.grow(Math.ceil((1.5 * bytes - this.ints.byteLength) / PAGE_BYTES));
    this.ints = new Int32Array(memory.buffer);
    this.floats = new Float64Array(memory.buffer);
  }
}
