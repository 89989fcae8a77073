// The knife-edge loss as given by Timmermann, Imhof, Lebherz and Lange, "Application of Knife-Edge Diffraction Theory
// to Optimize Radio Frequency Compatibility On-board a Satellite" (SPACOMM 2015).

import { type Complex, magnitude, polar, times } from "../math/complex.ts";
import { fresnelTail } from "../math/fresnel.ts";
import { decibels, wavelengthM } from "../math/waves.ts";
import { InputError } from "../model/errors.ts";

export interface KnifeEdgeInput {
  /** From the transmitter to the edge, along the line of sight. */
  readonly d1M: number;
  /** From the edge to the receiver. */
  readonly d2M: number;
  /** Of the edge above the line of sight. Negative when the line clears it. */
  readonly heightM: number;
  readonly frequencyHz: number;
}

export interface KnifeEdgeLoss {
  /** The Fresnel-Kirchhoff parameter. */
  readonly v: number;
  /** −20·log|F(v)|. */
  readonly exactDb: number;
  /** The study's piecewise fit, which is undefined for v < 0. */
  readonly approximateDb: number | null;
}

/** The field behind a knife edge over that in free space: F(v) = (1+j)/2 · ∫ from v to ∞ of e^{−jπt²/2} dt. */
export function knifeEdgeField(v: number): Complex {
  const u = Math.abs(v) * Math.sqrt(Math.PI / 2);
  const shadow = times(polar(1 / Math.sqrt(Math.PI), Math.PI / 4 - u * u), fresnelTail(u));
  // Babinet's principle: F(v) + F(−v) = 1.
  return v >= 0 ? shadow : [1 - shadow[0], -shadow[1]];
}

/** The loss behind one knife edge, for v = h·√((2/λ)(1/d1 + 1/d2)). */
export function knifeEdge({ d1M, d2M, heightM, frequencyHz }: KnifeEdgeInput): KnifeEdgeLoss {
  requirePositive(d1M, "d1");
  requirePositive(d2M, "d2");
  requirePositive(frequencyHz, "the frequency");
  if (!Number.isFinite(heightM)) throw new InputError(`the height must be a finite number, not ${heightM}`);

  const v = heightM * Math.sqrt((2 / wavelengthM(frequencyHz)) * (1 / d1M + 1 / d2M));
  const exactDb = -decibels(magnitude(knifeEdgeField(v)));
  if (!Number.isFinite(exactDb)) throw new InputError("these lengths and this frequency put v out of range");
  return { v, exactDb, approximateDb: approximateDb(v) };
}

function approximateDb(v: number): number | null {
  if (v < 0) return null;
  return v <= 2.4 ? 6 + 9 * v - 1.27 * v * v : 13 + decibels(v);
}

function requirePositive(value: number, name: string): void {
  if (!(Number.isFinite(value) && value > 0)) throw new InputError(`${name} must be a number above zero, not ${value}`);
}
