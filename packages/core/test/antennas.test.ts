import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { across, cross, dot, norm, scale, subtract, unit, type Vec3 } from "../src/math/vector.ts";
import { type Antenna, patternOf } from "../src/model/antennas/index.ts";
import { InputError } from "../src/model/errors.ts";

const X: Vec3 = [1, 0, 0];
const Y: Vec3 = [0, 1, 0];
const Z: Vec3 = [0, 0, 1];
const TILTED: Vec3 = [1, 2, -2];

/** The real and imaginary parts of each port's field. */
function fieldOf(antenna: Antenna): (direction: Vec3) => [Vec3, Vec3][] {
  const pattern = patternOf(antenna);
  return (direction) => {
    const out = new Float64Array(12).fill(Number.NaN);
    pattern.field(...direction, out);
    const part = (at: number): Vec3 => [out[at], out[at + 2], out[at + 4]];
    return Array.from({ length: pattern.ports }, (_, port) => [part(6 * port), part(6 * port + 1)]);
  };
}

const power = ([re, im]: [Vec3, Vec3]) => dot(re, re) + dot(im, im);
const fromZ = (deg: number): Vec3 => [Math.sin((deg * Math.PI) / 180), 0, Math.cos((deg * Math.PI) / 180)];
const gainDbi = (antenna: Antenna, thetaDeg: number) => 10 * Math.log10(power(fieldOf(antenna)(fromZ(thetaDeg))[0]));

/** The gain's mean over the sphere, for an antenna that is symmetric about z. */
function meanGain(antenna: Antenna): number {
  const field = fieldOf(antenna);
  const steps = 4000;
  let sum = 0;
  for (let i = 0; i < steps; i++) {
    const direction = fromZ((180 * (i + 0.5)) / steps);
    sum += power(field(direction)[0]) * direction[0];
  }
  return (sum * Math.PI) / (2 * steps);
}

/** |f_rx · f_tx|, where the wave leaves along +z and reaches the receiver from `arrival`. */
function match(tx: Antenna, rx: Antenna, arrival: Vec3 = [0, 0, -1]): number {
  const [[a, b]] = fieldOf(tx)(Z);
  const [[c, d]] = fieldOf(rx)(arrival);
  return Math.hypot(dot(a, c) - dot(b, d), dot(a, d) + dot(b, c));
}

describe("gain", () => {
  it.each<[Antenna, number, number]>([
    [{ type: "isotropic" }, 0, 0],
    [{ type: "dipole", axis: Z }, 90, 1.761],
    [{ type: "half-wave-dipole", axis: Z }, 90, 2.151],
    [{ type: "huygens", boresight: Z }, 0, 4.771],
    [{ type: "cosine", boresight: Z, exponent: 4, backLobeDb: -200 }, 0, 10],
    [{ type: "cosine", boresight: Z, exponent: 0, backLobeDb: -200 }, 0, 3.01],
  ])("of %j radiates all the power, and peaks at its directivity", (antenna, thetaDeg, peakDbi) => {
    expect(meanGain(antenna)).toBeCloseTo(1, 5);
    expect(gainDbi(antenna, thetaDeg)).toBeCloseTo(peakDbi, 3);
  });

  it("of a half-wave dipole is 2/3 of its peak at 60°, and nothing along the wire", () => {
    expect(gainDbi({ type: "half-wave-dipole", axis: Z }, 60)).toBeCloseTo(2.151 - 1.761, 2);
    expect(gainDbi({ type: "half-wave-dipole", axis: Z }, 0)).toBe(-Infinity);
  });

  it("of a cosine beam rests on its floor", () => {
    const beam: Antenna = { type: "cosine", boresight: Z, exponent: 4 };
    expect(gainDbi(beam, 60)).toBeCloseTo(10 - 12.041, 3);
    for (const thetaDeg of [85, 90, 180]) expect(gainDbi(beam, thetaDeg)).toBeCloseTo(-30, 9);
  });

  it.each([
    [0, 6],
    [10, 6],
    [30, 1],
    [50, -4],
    [70, -12],
    [180, -20],
  ])("of a table is interpolated in dB and held at its ends: %d°", (thetaDeg, expectedDbi) => {
    const table: Antenna = { type: "table", boresight: Z, thetaDeg: [10, 50, 90], gainDbi: [6, -4, -20] };
    expect(gainDbi(table, thetaDeg)).toBeCloseTo(expectedDbi, 9);
  });
});

describe("a helix", () => {
  const helix: Antenna = { type: "helix", boresight: Z, turns: 10 };
  const spacing = Math.tan((13 * Math.PI) / 180);

  function krausDb(thetaDeg: number): number {
    const cosTheta = fromZ(thetaDeg)[2];
    const psi = 2 * Math.PI * (spacing * (1 - cosTheta) + 1 / 20);
    return 20 * Math.log10(Math.abs((Math.sin(Math.PI / 20) * Math.sin(5 * psi) * cosTheta) / Math.sin(psi / 2)));
  }

  it("has the directivity of Kraus's pattern, which is near his rule 12·C²·n·S", () => {
    // Integrated with mpmath.
    expect(gainDbi(helix, 0)).toBeCloseTo(14.2201, 3);
    expect(Math.abs(gainDbi(helix, 0) - 10 * Math.log10(12 * 10 * spacing))).toBeLessThan(0.5);
  });

  it("has Kraus's main lobe, and beyond it never less than his pattern, no null and no step", () => {
    const relativeDb = (thetaDeg: number) => gainDbi(helix, thetaDeg) - gainDbi(helix, 0);
    for (const thetaDeg of [5, 15, 25]) expect(relativeDb(thetaDeg)).toBeCloseTo(krausDb(thetaDeg), 9);
    for (let thetaDeg = 1; thetaDeg <= 180; thetaDeg++) {
      expect(relativeDb(thetaDeg)).toBeGreaterThan(Math.max(krausDb(thetaDeg) - 1e-9, -28));
      expect(Math.abs(relativeDb(thetaDeg) - relativeDb(thetaDeg - 1))).toBeLessThan(1.2);
    }
  });

  it("gives a quarter of the side lobes' envelope at 90°", () => {
    // sin 9° / sin(180°·S + 9°) / 4 = 0.0506
    expect(gainDbi(helix, 90)).toBeCloseTo(14.22 - 25.91, 2);
  });
});

describe("polarisation", () => {
  const facing = (polarization: "linear" | "rhcp" | "lhcp", boresight: Vec3, axis?: Vec3): Antenna => ({
    type: "isotropic",
    boresight,
    axis,
    polarization,
  });
  const BACK: Vec3 = [0, 0, -1];

  it("turns, when right-handed, from x to y for a wave along z", () => {
    // Re(f·e^{jωt}) is Re f at first, and −Im f a quarter period later.
    const [[re, im]] = fieldOf({ type: "helix", boresight: TILTED, turns: 8 })(unit(TILTED));
    expect(dot(unit(cross(re, scale(im, -1))), unit(TILTED))).toBeCloseTo(1, 12);
    expect(norm(re)).toBeCloseTo(norm(im), 12);
  });

  it.each<[Antenna, Antenna, number]>([
    [facing("linear", Z, X), facing("linear", BACK, X), 1],
    [facing("linear", Z, X), facing("linear", BACK, [1, 1, 0]), Math.SQRT1_2],
    [facing("linear", Z, X), facing("linear", BACK, Y), 0],
    [facing("rhcp", Z), facing("rhcp", BACK, Y), 1],
    [facing("lhcp", Z), facing("lhcp", BACK), 1],
    [facing("rhcp", Z), facing("lhcp", BACK), 0],
    [facing("rhcp", Z), facing("linear", BACK), Math.SQRT1_2],
  ])("matches as it should between facing antennas, case %#", (tx, rx, expected) => {
    expect(match(tx, rx)).toBeCloseTo(expected, 12);
  });

  it("swaps its hand in a mirror ahead of both antennas", () => {
    expect(match(facing("rhcp", Z), facing("rhcp", Z), Z)).toBeCloseTo(0, 12);
    expect(match(facing("rhcp", Z), facing("lhcp", Z), Z)).toBeCloseTo(1, 12);
  });

  it("is unstated only with neither a polarisation nor an axis", () => {
    expect(patternOf({ type: "cosine", boresight: Z, exponent: 2 }).ports).toBe(2);
    expect(patternOf({ type: "isotropic", axis: X }).ports).toBe(1);
    expect(patternOf({ type: "huygens", boresight: Z }).ports).toBe(1);
  });
});

describe("in any direction", () => {
  const component = fc.integer({ min: -1000, max: 1000 });
  const anywhere = fc.tuple(component, component, component).filter((v) => norm(v) > 0);
  const nearPoles = fc
    .tuple(fc.constantFrom(1, -1), fc.constantFrom(0, 1e-15, 1e-9, 1e-7))
    .map(([sign, offset]): Vec3 => [sign + offset, 2 * sign, -2 * sign]);
  const always = (check: (direction: Vec3) => void) =>
    fc.assert(fc.property(fc.oneof(anywhere, nearPoles).map(unit), check), { seed: 8200, numRuns: 300 });

  it.each<Antenna>([
    { type: "isotropic", boresight: TILTED },
    { type: "dipole", axis: TILTED },
    { type: "half-wave-dipole", axis: TILTED },
    { type: "huygens", boresight: TILTED, polarization: "lhcp" },
    { type: "table", boresight: TILTED, thetaDeg: [0, 60, 180], gainDbi: [-3, 6, -20] },
    { type: "cosine", boresight: TILTED, exponent: 7.5, axis: X },
    { type: "helix", boresight: TILTED, turns: 4.5 },
  ])("a $type's field is across the ray, and within its peak", (antenna) => {
    const field = fieldOf(antenna);
    const { peak } = patternOf(antenna);
    always((direction) => {
      for (const port of field(direction)) {
        expect(Math.sqrt(power(port))).toBeLessThanOrEqual(peak * (1 + 1e-12));
        for (const part of port) expect(Math.abs(dot(part, direction))).toBeLessThan(1e-8);
      }
    });
  });

  it("two ports are at right angles, each at full gain", () => {
    const field = fieldOf({ type: "isotropic", boresight: TILTED });
    always((direction) => {
      const [first, second] = field(direction);
      expect(dot(cross(first[0], second[0]), direction)).toBeCloseTo(1, 9);
      expect(power(first)).toBeCloseTo(1, 9);
      expect(power(second)).toBeCloseTo(1, 9);
    });
  });

  it("a Huygens source is the sum of an electric and a magnetic dipole", () => {
    const field = fieldOf({ type: "huygens", boresight: TILTED, axis: X });
    const electric = unit(across(X, unit(TILTED)));
    const magnetic = cross(unit(TILTED), electric);
    always((direction) => {
      const sum = scale(subtract(across(electric, direction), cross(direction, magnetic)), Math.sqrt(3) / 2);
      expect(norm(subtract(field(direction)[0][0], sum))).toBeLessThan(1e-12);
    });
  });
});

it.each<Antenna>([
  { type: "dipole", axis: [0, 0, 0] },
  { type: "huygens", boresight: Z, axis: [0, 0, -2] },
  { type: "table", boresight: Z, thetaDeg: [0, 90], gainDbi: [0] },
  { type: "table", boresight: Z, thetaDeg: [90, 0], gainDbi: [0, 0] },
  { type: "cosine", boresight: Z, exponent: 2, backLobeDb: 30 },
  { type: "helix", boresight: Z, turns: 1 },
  { type: "helix", boresight: Z, turns: 10, pitchDeg: 40 },
])("refuses %j", (antenna) => expect(() => patternOf(antenna)).toThrow(InputError));
