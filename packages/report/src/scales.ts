import type { ColourScale, Quantity, Range, Values } from "./figure.ts";

/** Null where no value is known. */
export function extentOf(values: Values): Range | null {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) {
    if (value === null) continue;
    low = Math.min(low, value);
    high = Math.max(high, value);
  }
  return low <= high ? [low, high] : null;
}

/** In whole dB, from the highest level down to the lowest, but by `spanDb` at most: a null must not take the range. */
export function levelScale(
  quantity: Quantity,
  levelsDb: Values,
  { spanDb = 60, scheme = "viridis" }: { readonly spanDb?: number; readonly scheme?: ColourScale["scheme"] } = {},
): ColourScale {
  const [lowDb, highDb] = extentOf(levelsDb) ?? [0, 0];
  const topDb = Math.ceil(highDb);
  const bottomDb = Math.max(topDb - spanDb, Math.min(topDb - 1, Math.floor(lowDb)));
  return { ...quantity, scheme, domain: [bottomDb, topDb], clipped: [lowDb < bottomDb, false] };
}

const WIDEST_DIFFERENCE_DB = 40;

/** Centred on zero, so that the hue gives the sign. */
export function differenceScale(quantity: Quantity, differencesDb: Values): ColourScale {
  const [lowDb, highDb] = extentOf(differencesDb) ?? [0, 0];
  const reachDb = Math.min(WIDEST_DIFFERENCE_DB, Math.max(1, Math.ceil(Math.max(-lowDb, highDb))));
  return {
    ...quantity,
    scheme: "diverging",
    domain: [-reachDb, reachDb],
    clipped: [lowDb < -reachDb, highDb > reachDb],
  };
}
