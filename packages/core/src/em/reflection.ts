import { type Complex, decayingRoot, over, polar, times } from "../math/complex.ts";
import { frequencyHzOf } from "../math/waves.ts";
import type { Absorber, Layer, Material } from "../model/material.ts";
import { groundWave } from "./ground-wave.ts";

/** One complex number for each polarisation. */
export interface Reflection {
  /** For E across the plane of incidence (TE): the ratio of reflected to incident E. */
  readonly soft: Complex;
  /** For E in the plane of incidence (TM): the ratio of reflected to incident H. */
  readonly hard: Complex;
}

const PERFECT: Reflection = { soft: [-1, 0], hard: [1, 0] };
const VACUUM_OHM = 376.730313668;
/** Keeps exactly grazing incidence from 0/0. */
const LEAST_COSINE = 1e-9;

/**
 * The reflection coefficients of a flat surface; null is a perfect conductor. Incidence is measured from the normal.
 *
 * Without `pathM` they are a plane wave's (Fresnel's). With it they are those of a point source whose reflected path
 * has that length. The two differ near grazing: a plane wave's `hard` falls to −1 on any real metal, and a point
 * source's does not.
 */
export function reflectionOf(
  material: Material | null,
  cosIncidence: number,
  wavenumberPerM: number,
  pathM = Number.POSITIVE_INFINITY,
): Reflection {
  return faceReflectionOf(material, cosIncidence, wavenumberPerM, pathM, unchanged);
}

const unchanged = (): number => 1;

/**
 * `reflectionOf` for the face of a wedge. The cosine of incidence is multiplied by `steepening(|Δ|)`, the heuristic
 * factor of materials.md (8), with each polarisation's own surface admittance or impedance Δ.
 */
export function faceReflectionOf(
  material: Material | null,
  cosIncidence: number,
  wavenumberPerM: number,
  pathM: number,
  steepening: (deltaSize: number) => number,
): Reflection {
  const cosine = Math.min(1, Math.max(LEAST_COSINE, cosIncidence));
  const surface = material && surfaceOf(material, cosine, wavenumberPerM);
  if (!surface) return PERFECT;
  const steepened = (delta: Complex) =>
    coefficient(delta, cosine * steepening(Math.sqrt(delta[0] ** 2 + delta[1] ** 2)), wavenumberPerM * pathM);
  return { soft: steepened(surface.soft), hard: steepened(surface.hard) };
}

/** Γ = (c − Δ)/(c + Δ), plus the ground wave where `pathRad` = kL is finite: materials.md (1) and (5). */
function coefficient(delta: Complex, cosine: number, pathRad: number): Complex {
  const slope: Complex = [cosine + delta[0], delta[1]];
  const plane = over([cosine - delta[0], -delta[1]], slope);
  if (pathRad === Number.POSITIVE_INFINITY) return plane;
  const ground = times([1 - plane[0], -plane[1]], groundWave(slope, pathRad));
  const sineSquared = Math.max(0, 1 - cosine * cosine);
  return [plane[0] + sineSquared * ground[0], plane[1] + sineSquared * ground[1]];
}

/** Δ of materials.md (1): the relative surface admittance for `soft`, and impedance for `hard`. Null if perfect. */
function surfaceOf(material: Material, cosine: number, wavenumberPerM: number): Reflection | null {
  switch (material.type) {
    case "conductor": {
      // materials.md (2).
      const loss = (material.conductivitySPerM * VACUUM_OHM) / wavenumberPerM;
      const normal = decayingRoot([cosine * cosine, -loss]);
      return { soft: normal, hard: over(normal, [1, -loss]) };
    }
    case "absorber": {
      // materials.md (3), where (1 − ρ)/(1 + ρ) = tanh(−ln ρ / 2).
      const impedance = Math.tanh((lossDbAt(material, frequencyHzOf(wavenumberPerM)) * Math.LN10) / 40);
      return impedance > Number.EPSILON ? { soft: [1 / impedance, 0], hard: [impedance, 0] } : null;
    }
    case "layer":
      return layerSurface(material, cosine, wavenumberPerM);
  }
}

/** Δ of materials.md (1) for a wave that runs along the surface. Null if perfect. */
export const grazingSurfaceOf = (material: Material, wavenumberPerM: number): Reflection | null =>
  surfaceOf(material, 0, wavenumberPerM);

/** The reflection loss, interpolated linearly in decibels against the logarithm of frequency. */
function lossDbAt({ reflectionLossDb: curve }: Absorber, frequencyHz: number): number {
  if (typeof curve === "number") return curve;
  const next = curve.findIndex((point) => point.frequencyHz >= frequencyHz);
  if (next <= 0) return curve[next === 0 ? 0 : curve.length - 1].lossDb;
  const low = curve[next - 1];
  const high = curve[next];
  const weight = Math.log(frequencyHz / low.frequencyHz) / Math.log(high.frequencyHz / low.frequencyHz);
  return low.lossDb + weight * (high.lossDb - low.lossDb);
}

/** A shorted transmission line, materials.md (4). */
function layerSurface(layer: Layer, cosine: number, wavenumberPerM: number): Reflection {
  const conduction = (layer.conductivitySPerM * VACUUM_OHM) / wavenumberPerM;
  const epsilon: Complex = [layer.permittivity, -layer.permittivity * layer.lossTangent - conduction];
  const mu: Complex = [layer.permeability, -layer.permeability * layer.magneticLossTangent];
  const indexSquared = times(epsilon, mu);
  const normal = decayingRoot([indexSquared[0] - 1 + cosine * cosine, indexSquared[1]]);
  // j·tan(k·d·w) from the round trip, which cannot overflow however lossy the layer.
  const tripRad = 2 * wavenumberPerM * layer.thicknessM;
  const trip = polar(Math.exp(tripRad * normal[1]), -tripRad * normal[0]);
  const line = over([1 - trip[0], -trip[1]], [1 + trip[0], trip[1]]);
  return { soft: over(normal, times(mu, line)), hard: over(times(normal, line), epsilon) };
}
