/** A path's coupling as a function of frequency: a complex matrix with an entry for each pair of ports. */
export interface Response {
  evaluate(wavenumberPerM: number, out: Float64Array): void;
}

/** A path's matrix of ports at each of a list of frequencies, one after another. */
export type Spectrum = Float64Array;

/** `size` is the count of numbers in one matrix: two for each pair of ports. */
export function spectrumOf(response: Response, wavenumbersPerM: readonly number[], size: number): Spectrum {
  const spectrum = new Float64Array(size * wavenumbersPerM.length);
  if (wavenumbersPerM.length === 1) {
    response.evaluate(wavenumbersPerM[0], spectrum);
    return spectrum;
  }
  const matrix = new Float64Array(size);
  for (let f = 0; f < wavenumbersPerM.length; f++) {
    response.evaluate(wavenumbersPerM[f], matrix);
    for (let i = 0; i < size; i++) spectrum[f * size + i] = matrix[i];
  }
  return spectrum;
}
