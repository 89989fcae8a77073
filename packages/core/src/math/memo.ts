/** A map that holds at least the `size` values used last, and at most twice as many. */
export class Memo<Value> {
  private current = new Map<number, Value>();
  private previous = new Map<number, Value>();

  constructor(private readonly size: number) {}

  get(key: number): Value | undefined {
    const value = this.current.get(key);
    if (value !== undefined) return value;
    const older = this.previous.get(key);
    if (older !== undefined) this.set(key, older);
    return older;
  }

  set(key: number, value: Value): void {
    if (this.current.size >= this.size) [this.previous, this.current] = [this.current, new Map()];
    this.current.set(key, value);
  }
}

const number = new Float64Array(1);
const words = new Int32Array(number.buffer);

/** Thirty bits, which V8 keeps unboxed. Equal hashes prove nothing: compare the numbers too. */
export function hashOf(numbers: readonly number[]): number {
  let hash = 0;
  for (const value of numbers) {
    number[0] = value;
    hash = Math.imul(hash ^ words[0] ^ (hash >>> 15), 0x2c1b3c6d) + words[1];
  }
  return Math.imul(hash ^ (hash >>> 15), 0x297a2d39) >>> 2;
}

export function areEqual(a: readonly number[], b: readonly number[]): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}
