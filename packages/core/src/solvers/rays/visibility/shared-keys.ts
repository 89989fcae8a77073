/** For each key in both of two sorted lists, calls `visit` with the range that holds it in each. */
export function forEachShared(
  first: Int32Array,
  second: Int32Array,
  visit: (key: number, firstFrom: number, firstTo: number, secondFrom: number, secondTo: number) => void,
): void {
  for (let i = 0, j = 0; i < first.length && j < second.length; ) {
    const key = Math.min(first[i], second[j]);
    const firstFrom = i;
    const secondFrom = j;
    while (i < first.length && first[i] === key) i++;
    while (j < second.length && second[j] === key) j++;
    if (i > firstFrom && j > secondFrom) visit(key, firstFrom, i, secondFrom, j);
  }
}
