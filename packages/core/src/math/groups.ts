/** Items sorted by a small integer key: those of key k are `items[start[k]]` up to `items[start[k + 1]]`. */
export interface Groups {
  readonly start: Int32Array;
  readonly items: Int32Array;
}

/** Groups the positions of `keys` by their values, keeping their order within each group. */
export function groupBy(keys: ArrayLike<number>, keyCount: number): Groups {
  const start = new Int32Array(keyCount + 1);
  for (let i = 0; i < keys.length; i++) start[keys[i] + 1]++;
  for (let key = 0; key < keyCount; key++) start[key + 1] += start[key];
  const next = start.slice();
  const items = new Int32Array(keys.length);
  for (let i = 0; i < keys.length; i++) items[next[keys[i]]++] = i;
  return { start, items };
}

/** The positions of sizes, none negative, from the largest to the smallest. Equal ones keep their order. */
export function largestFirst(sizes: Float64Array): Int32Array {
  // Such numbers sort as their bits do, so group by each byte in turn, from the least significant.
  const bits = new DataView(new ArrayBuffer(8 * sizes.length));
  let order: Int32Array = new Int32Array(sizes.length);
  for (let i = 0; i < sizes.length; i++) {
    bits.setFloat64(8 * i, sizes[i], true);
    order[i] = i;
  }
  const keys = new Int32Array(sizes.length);
  for (let byte = 0; byte < 8; byte++) {
    for (let i = 0; i < keys.length; i++) keys[i] = 255 - bits.getUint8(8 * order[i] + byte);
    const { items } = groupBy(keys, 256);
    for (let i = 0; i < keys.length; i++) items[i] = order[items[i]];
    order = items;
  }
  return order;
}
