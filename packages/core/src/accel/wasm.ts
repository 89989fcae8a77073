// The little of WebAssembly that is used. TypeScript declares it only for browsers.

/** A `WebAssembly.Memory` that threads share. */
export interface Memory {
  readonly buffer: SharedArrayBuffer;
}

interface Runtime {
  readonly Memory: new (pages: { initial: number; maximum: number; shared: true }) => Memory;
  readonly Module: new (bytes: Uint8Array) => object;
  readonly Instance: new (code: object, imports: object) => { readonly exports: unknown };
}

export const PAGE_BYTES = 65_536;

export const { WebAssembly: runtime } = globalThis as unknown as { WebAssembly: Runtime };

/** A kernel's code, which each thread compiles when it first needs it. */
export class Program {
  private code: object | null | undefined;

  constructor(private readonly base64: string) {}

  /** Null without WebAssembly, as under `--jitless`, or on a processor that lacks its SIMD. */
  compiled(): object | null {
    try {
      if (this.code === undefined) this.code = new runtime.Module(Buffer.from(this.base64, "base64"));
    } catch {
      this.code = null;
    }
    return this.code;
  }

  /** Null also where a limit such as `ulimit -v` denies the addresses for a memory that `make` reserves. */
  reserve<Made>(make: (code: object) => Made): Made | null {
    const code = this.compiled();
    try {
      return code && make(code);
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      // Each refusal costs several collections of garbage, so this thread asks no more.
      this.code = null;
      return null;
    }
  }
}
