export function quantile(values: readonly (number | null)[], share: number): number | null {
  const sorted = Float64Array.from(values.filter((value) => value !== null)).sort();
  const place = share * (sorted.length - 1);
  return sorted.length > 0 ? (sorted[Math.floor(place)] + sorted[Math.ceil(place)]) / 2 : null;
}
