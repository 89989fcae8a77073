/** Of the values that are not null: 0 gives the lowest, 0.5 the median and 1 the highest. Null if there are none. */
export function quantile(values: readonly (number | null)[], fraction: number): number | null {
  const sorted = Float64Array.from(values.filter((value) => value !== null)).sort();
  const place = fraction * (sorted.length - 1);
  return sorted.length > 0 ? (sorted[Math.floor(place)] + sorted[Math.ceil(place)]) / 2 : null;
}
