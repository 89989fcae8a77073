/** Bands are a quarter of an octave wide, and fixed, so that a frequency's result does not depend on its company. */
export const bandOf = (wavenumberPerM: number): number => 2 ** (Math.round(4 * Math.log2(wavenumberPerM)) / 4);

/** The ratio of a band's top to its centre. */
export const BAND_REACH = 2 ** (1 / 8);
