/** The last index, up to `last`, at which `rising` is no more than `value`. Zero if there is none. */
export function lastAtMost(rising: Float64Array, value: number, last: number): number {
  let index = 0;
  for (let end = last; index < end; ) {
    const middle = (index + end + 1) >> 1;
    if (rising[middle] <= value) index = middle;
    else end = middle - 1;
  }
  return index;
}
