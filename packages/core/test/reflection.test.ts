import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { reflectionOf } from "../src/index.ts";
import { ALUMINIUM, absorber, conductor, db, layer, wavenumber } from "./material-support.ts";

const near = (value, digits = 9) => value.map((part) => expect.closeTo(part, digits));
const cosDeg = (deg) => Math.cos((deg * Math.PI) / 180);
const K = wavenumber(10e9);
const WAVELENGTH_M = 0.0299792458;

test("a perfect conductor, and absorber of no loss, give −1 and +1 at every angle", () => {
  for (const material of [null, absorber(0)]) {
    for (const cosine of [0, 0.3, 1])
      expect(reflectionOf(material, cosine, K)).toEqual({ soft: [-1, 0], hard: [1, 0] });
  }
});

describe("a layer", () => {
  // The little loss hides the metal behind 1000 km, so this is a half-space of index 2.
  const glass = layer(1e6, 4, { lossTangent: 1e-7 });

  test.each([0, 30, 60, 85])("too deep to return an echo has Fresnel's coefficients at %d°", (deg) => {
    const incident = cosDeg(deg);
    const refracted = Math.sqrt(1 - (1 - incident ** 2) / 4);
    const { soft, hard } = reflectionOf(glass, incident, K);
    expect(soft).toEqual(near([(incident - 2 * refracted) / (incident + 2 * refracted), 0], 6));
    expect(hard).toEqual(near([(2 * incident - refracted) / (2 * incident + refracted), 0], 6));
  });

  test("has a null at Brewster's angle, where the other polarisation has (1 − n²)/(1 + n²)", () => {
    const { soft, hard } = reflectionOf(glass, Math.cos(Math.atan(2)), K);
    expect([soft, hard]).toEqual([near([-0.6, 0], 6), near([0, 0], 6)]);
  });

  test("turns the metal's short into an open at a quarter wave, and back at a half", () => {
    expect(reflectionOf(layer(WAVELENGTH_M / 8, 4), 1, K)).toEqual({ soft: near([1, 0]), hard: near([-1, 0]) });
    expect(reflectionOf(layer(WAVELENGTH_M / 4, 4), 1, K)).toEqual({ soft: near([-1, 0]), hard: near([1, 0]) });
  });

  test("of vacuum only delays the metal's reflection", () => {
    // 2·k·d·cos 60° is a quarter turn.
    expect(reflectionOf(layer(WAVELENGTH_M / 4, 1), 0.5, K)).toEqual({ soft: near([0, 1]), hard: near([0, -1]) });
  });

  test("with ε = μ is matched, and loses only the round trip", () => {
    const matched = layer(0.002, 3, { lossTangent: 0.5, permeability: 3, magneticLossTangent: 0.5 });
    expect(db(reflectionOf(matched, 1, K).soft)).toBeCloseTo(-8.685889638 * 2 * K * 0.002 * 1.5, 6);
  });

  test("takes a conductivity as the loss tangent σ/ωε", () => {
    const lossTangent = 2 / (2 * Math.PI * 10e9 * 8.8541878128e-12 * 5);
    const { soft, hard } = reflectionOf(layer(0.003, 5, { lossTangent }), 0.6, K);
    expect(reflectionOf(layer(0.003, 5, { conductivitySPerM: 2 }), 0.6, K)).toEqual({
      soft: near(soft, 8),
      hard: near(hard, 8),
    });
  });
});

// The surface resistance √(πfμ₀/σ) is 6.717 mΩ, 274.7 mΩ and 0.3974 Ω. A share 4·Rs/Z₀ of the power is lost.
test.each([
  [400e6, 3.5e7, 6.717e-3],
  [669e9, 3.5e7, 0.2747],
  [400e6, 1e4, 0.3974],
])("at %d Hz a conductor of %d S/m loses what its surface resistance says", (frequencyHz, conductivity, ohms) => {
  const lossDb = (4.3429 * 4 * ohms) / 376.73;
  const { soft, hard } = reflectionOf(conductor(conductivity), 0.5, wavenumber(frequencyHz));
  expect(-db(soft) / (lossDb * 0.5)).toBeCloseTo(1, 3);
  expect(-db(hard) / (lossDb / 0.5)).toBeCloseTo(1, 3);
  // The surface is inductive, which with e^{+jωt} puts −1 above the real axis.
  expect(soft[1]).toBeGreaterThan(0);
});

describe("absorber", () => {
  test("has its stated loss at normal incidence, at any frequency and distance", () => {
    for (const frequencyHz of [400e6, 669e9, 3e12]) {
      expect(reflectionOf(absorber(20), 1, wavenumber(frequencyHz), 0.5)).toEqual({
        soft: near([-0.1, 0]),
        hard: near([0.1, 0]),
      });
    }
  });

  test("fails toward grazing, as an impedance of 9/11 does", () => {
    expect(reflectionOf(absorber(20), 0.5, K)).toEqual({ soft: near([-13 / 31, 0]), hard: near([-7 / 29, 0]) });
    expect(reflectionOf(absorber(20), 0, K)).toEqual({ soft: near([-1, 0], 7), hard: near([-1, 0], 7) });
  });

  test("follows a curve against the logarithm of frequency, and holds its ends", () => {
    const curve = absorber([
      { frequencyHz: 1e9, lossDb: 10 },
      { frequencyHz: 100e9, lossDb: 30 },
    ]);
    const losses = [4e8, 1e9, 10e9, 100e9, 669e9].map((hz) => -db(reflectionOf(curve, 1, wavenumber(hz)).soft));
    expect(losses).toEqual(near([10, 10, 20, 30, 30]));
  });
});

test("no material gives out more than it takes, from 1 MHz to 3 THz", () => {
  const decades = (min, max) => fc.double({ min, max, noNaN: true }).map((exponent) => 10 ** exponent);
  const tangent = fc.oneof(fc.constant(0), decades(-4, 2));
  const material = fc.oneof(
    decades(-3, 30).map(conductor),
    decades(-20, 3).map(absorber),
    fc
      .tuple(
        decades(-7, 1),
        decades(0, 3),
        fc.record({ lossTangent: tangent, permeability: decades(0, 2), magneticLossTangent: tangent }),
      )
      .map((parts) => layer(...parts)),
  );
  fc.assert(
    fc.property(material, fc.double({ min: 0, max: 1, noNaN: true }), decades(6, 12.48), (made, cosine, hz) => {
      for (const value of Object.values(reflectionOf(made, cosine, wavenumber(hz)))) {
        expect(Math.hypot(...value)).toBeLessThan(1 + 1e-6);
      }
      // A point source's field on the surface is at most twice that over a perfect conductor.
      for (const value of Object.values(reflectionOf(made, cosine, wavenumber(hz), 2))) {
        expect(Math.hypot(...value)).toBeLessThan(3);
      }
    }),
    { seed: 3, numRuns: 3000 },
  );
});

describe("a point source", () => {
  /**
   * The exact scalar reflection over a real impedance Δ: the image, less a line of images at complex depths s.
   * Q = 1 − 2jkΔ ∫ e^{−jkΔs}·e^{−jk(R − L)}·L/R ds with R² = L² + 2Ls·cos + s², along s = t·e^{−jπ/4}.
   */
  function exactReflection(delta, cosine, kL) {
    const step = 2e-4 * Math.sqrt(kL);
    let [re, im] = [0, 0];
    for (let t = step / 2; t < 8 * Math.sqrt(kL); t += step) {
      const s = t / Math.SQRT2;
      const [x, y] = [kL * kL + 2 * kL * s * cosine, -2 * kL * s * cosine - t * t];
      const [size, angle] = [Math.sqrt(Math.hypot(x, y)), Math.atan2(y, x) / 2];
      const weight = (2 * delta * step * Math.exp(size * Math.sin(angle) - delta * s) * kL) / size;
      const phase = Math.PI / 4 - delta * s - (size * Math.cos(angle) - kL) - angle;
      re += weight * Math.cos(phase);
      im += weight * Math.sin(phase);
    }
    return [1 - re, -im];
  }

  test.each([
    [0.01, 0],
    [0.05, 0.02],
    [0.1, 0],
    [0.1, 0.05],
    [0.2, 0.1],
  ])("near grazing has the exact ground wave, for an impedance of %d at a cosine of %d", (delta, cosine) => {
    const material = absorber(20 * Math.log10((1 + delta) / (1 - delta)));
    expect(reflectionOf(material, cosine, 1000, 2).hard).toEqual(near(exactReflection(delta, cosine, 2000), 2));
  });

  test("sees aluminium as a perfect conductor at grazing, where a plane wave does not", () => {
    expect(reflectionOf(ALUMINIUM, 0, K).hard).toEqual(near([-1, 0], 4));
    expect(reflectionOf(ALUMINIUM, 0, K, 2).hard).toEqual(near([1, 0], 1.5));
  });
});
