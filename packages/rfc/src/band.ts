/** With equal ends it is an unmodulated line. */
export interface Band {
  readonly fromHz: number;
  readonly toHz: number;
}

export const bandAround = (centerHz: number, widthHz = 0): Band => ({
  fromHz: centerHz - widthHz / 2,
  toHz: centerHz + widthHz / 2,
});

export const widthHz = ({ fromHz, toHz }: Band): number => toHz - fromHz;

/** The part of `band` within `window`. A line on the window's edge is inside; a band that only touches it is not. */
export function clip(band: Band, window: Band): Band | undefined {
  const common = { fromHz: Math.max(band.fromHz, window.fromHz), toHz: Math.min(band.toHz, window.toHz) };
  return widthHz(common) > 0 || (widthHz(common) === 0 && widthHz(band) === 0) ? common : undefined;
}

/** The same frequencies, in bands that do not overlap. */
export function merged(bands: readonly Band[]): Band[] {
  const result: Band[] = [];
  for (const { fromHz, toHz } of bands.toSorted((a, b) => a.fromHz - b.fromHz)) {
    const last = result.at(-1);
    if (last && fromHz <= last.toHz) result[result.length - 1] = { ...last, toHz: Math.max(last.toHz, toHz) };
    else result.push({ fromHz, toHz });
  }
  return result;
}

/** `count` evenly spaced frequencies with both ends, or a line's one. */
export function spaced(band: Band, count: number): number[] {
  if (widthHz(band) === 0) return [band.fromHz];
  return Array.from({ length: count }, (_, i) =>
    i === count - 1 ? band.toHz : band.fromHz + (widthHz(band) * i) / (count - 1),
  );
}

const gigahertz = (frequencyHz: number): string => `${Number((frequencyHz / 1e9).toPrecision(7))} GHz`;

export const describeBand = ({ fromHz, toHz }: Band): string =>
  fromHz === toHz ? gigahertz(fromHz) : `${gigahertz(fromHz)} to ${gigahertz(toHz)}`;
