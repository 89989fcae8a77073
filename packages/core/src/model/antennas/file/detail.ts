// How fast a sampled pattern varies, and whether its samples keep up.
import { SMOOTH_RAD } from "../beam.ts";
import type { GridSamples } from "./samples.ts";

export interface Detail {
  /** The largest |f| of any sample, and its direction. */
  readonly peak: number;
  readonly peakThetaRad: number;
  readonly peakPhiRad: number;
  readonly resolutionRad: number;
  /** Whether the phase turns so far between samples that interpolating the complex field would lose gain. */
  readonly coarse: boolean;
}

/** A step in a table would otherwise ask for endless samples. */
const FINEST_RAD = (0.05 * Math.PI) / 180;
/** Relative to the peak field: the main beam is above the first, and rounding noise below the second. */
const BEAM = 0.3;
const NOISE = 1e-3;
/** Outside the main beam, this fraction of the sphere may vary faster than the resolution, as it does near a null. */
const OUTLIERS = 0.05;
/**
 * A grid is coarse if more than a quarter of its steps change phase by over 60°, where a cubic loses 0.2 dB midway.
 * The quarter allows for the phase reversal at each null, with four samples to a lobe.
 */
const COS_WIDEST_TURN = 0.5;
const MOST_WIDE_TURNS = 0.25;

/** Six numbers for each node: the field in Cartesian parts, which unlike θ and φ parts do not spin at the poles. */
function vectorsOf({ thetaRad, phiRad, parts, values }: GridSamples): Float64Array {
  const vectors = new Float64Array(6 * thetaRad.length * phiRad.length);
  for (let node = 0; node < vectors.length / 6; node++) {
    if (parts === 1) {
      vectors[6 * node] = values[node];
      continue;
    }
    const theta = thetaRad[Math.floor(node / phiRad.length)];
    const phi = phiRad[node % phiRad.length];
    for (let part = 0; part < 2; part++) {
      const outward = values[4 * node + part] * Math.cos(theta);
      const around = values[4 * node + 2 + part];
      vectors[6 * node + part] = outward * Math.cos(phi) - around * Math.sin(phi);
      vectors[6 * node + 2 + part] = outward * Math.sin(phi) + around * Math.cos(phi);
      vectors[6 * node + 4 + part] = -values[4 * node + part] * Math.sin(theta);
    }
  }
  return vectors;
}

export function detailOf(samples: GridSamples): Detail {
  const { thetaRad, phiRad } = samples;
  const columns = phiRad.length;
  const vectors = vectorsOf(samples);
  const inner = (a: number, b: number): number => {
    let sum = 0;
    for (let i = 0; i < 6; i++) sum += vectors[6 * a + i] * vectors[6 * b + i];
    return sum;
  };
  const sizes = Float64Array.from({ length: vectors.length / 6 }, (_, node) => Math.sqrt(inner(node, node)));
  const peak = sizes.reduce((most, size) => Math.max(most, size || 0), 0);
  const peakNode = sizes.indexOf(peak);

  /**
   * The rate is √(|f″|/|f|) along a great circle, which for e^{jκx} is κ. `neighbours` gives the nodes on each side, how
   * far they are, and the curvature of the line through them, which adds cot θ·∂f/∂θ on a ring.
   */
  function sweep(neighbours: (row: number, column: number) => readonly number[]) {
    const rates: number[] = [];
    let [beamRate, counted, wideTurns, area] = [0, 0, 0, 0];
    for (let node = columns; node < sizes.length - columns; node++) {
      const row = Math.floor(node / columns);
      const [before, after, backRad, onRad, curvature] = neighbours(row, node % columns);
      const size = Math.max(sizes[before], sizes[node], sizes[after]);
      if (!(size > NOISE * peak)) continue;
      counted++;
      if (inner(node, after) < COS_WIDEST_TURN * sizes[node] * sizes[after]) wideTurns++;

      let bend = 0;
      for (let i = 0, at = 6 * node; i < 6; i++, at++) {
        const change =
          (vectors[6 * after + i] - vectors[at]) / onRad - (vectors[at] - vectors[6 * before + i]) / backRad;
        const slope = (vectors[at + 6 * columns] - vectors[at - 6 * columns]) / (thetaRad[row + 1] - thetaRad[row - 1]);
        bend += ((2 * change) / (backRad + onRad) + (curvature * slope || 0)) ** 2;
      }
      const rate = Math.sqrt(Math.sqrt(bend) / size) || 0;
      if (size > BEAM * peak) beamRate = Math.max(beamRate, rate);
      // Nodes crowd toward the poles, so keep one rate for each equal piece of solid angle.
      area += Math.sin(thetaRad[row]);
      if (area > rates.length) rates.push(rate);
    }
    const usualRate = Float64Array.from(rates).sort()[Math.floor((1 - OUTLIERS) * rates.length)] ?? 0;
    return { rate: Math.max(beamRate, usualRate), coarse: wideTurns > MOST_WIDE_TURNS * counted };
  }

  const down = sweep((row, column) => [
    (row - 1) * columns + column,
    (row + 1) * columns + column,
    thetaRad[row] - thetaRad[row - 1],
    thetaRad[row + 1] - thetaRad[row],
    0,
  ]);
  const stepRad = (column: number) => (phiRad[column + 1] ?? phiRad[0] + 2 * Math.PI) - phiRad[column];
  const around = sweep((row, column) => {
    const before = (column + columns - 1) % columns;
    const radius = Math.sin(thetaRad[row]);
    const first = row * columns;
    const after = (column + 1) % columns;
    return [
      first + before,
      first + after,
      radius * stepRad(before),
      radius * stepRad(column),
      1 / Math.tan(thetaRad[row]),
    ];
  });
  return {
    peak,
    peakThetaRad: thetaRad[Math.floor(peakNode / columns)],
    peakPhiRad: phiRad[peakNode % columns],
    // For a Gaussian beam this is the resolution of the cosine model.
    resolutionRad: Math.min(SMOOTH_RAD, Math.max(FINEST_RAD, Math.SQRT1_2 / Math.max(down.rate, around.rate))),
    coarse: down.coarse || around.coarse,
  };
}
