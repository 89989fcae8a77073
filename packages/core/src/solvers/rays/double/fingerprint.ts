/**
 * Everything about a lit segment that a pair's integral depends on, without any numbering that belongs to one world.
 * Segments that are lit alike in different worlds share one fingerprint.
 */
export interface Fingerprint {
  readonly pattern: object;
  readonly materials: string;
  readonly numbers: readonly number[];
  readonly hash: number;
}

const number = new Float64Array(1);
const words = new Int32Array(number.buffer);

/** A hash of thirty bits, which V8 keeps unboxed. Equal hashes prove nothing, so compare the numbers too. */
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
