// Round trips: an antenna in closed form is written in each format, and must come back.
import { describe, expect, test } from "vitest";
import { describePattern, looksLikePattern, readPatternFile } from "../src/index.ts";
import {
  DIRECTIONS,
  dbOf,
  dipoleSource,
  FREQUENCY_HZ,
  gainDbiAt,
  gainOf,
  imported,
  range,
  SKEW,
  worstGap,
} from "./pattern-support.ts";
import {
  COMPLEX_FILES,
  circular,
  cstText,
  cut,
  ffd,
  ffs,
  gainCsv,
  grd,
  msi,
  sphere,
  table,
  uan,
} from "./pattern-writers.ts";
import { refusalOf, save } from "./support.ts";

/** A cubic errs by at most h⁴·|f⁗|/24. Here h is 5°, and |f⁗| is about 1.2·2⁴. */
const CUBIC_ERROR = 5e-5;
const described = async (name: string, content: string, options = {}) =>
  describePattern(await readPatternFile(save(name, content), options));

describe.each(Object.entries(COMPLEX_FILES))("%s", (name, write) => {
  test.each([
    ["θ 0 to 180, φ 0 to 360", sphere(5)],
    ["φ −180 to 175", { theta: range(0, 180, 5), phi: range(-180, 175, 5) }],
    ["θ −180 to 175", { theta: range(-180, 175, 5), phi: range(-90, 90, 5) }],
    ["θ 0 to 355", { theta: range(0, 355, 5), phi: range(0, 175, 5) }],
  ])("gives the complex field everywhere, from %s", async (_, angles) => {
    const content = write(SKEW, angles);
    const { pattern, warnings } = await imported(name, content);
    expect(warnings).toEqual([]);
    expect(pattern.ports).toBe(1);
    expect(worstGap(pattern, SKEW)).toBeLessThan(CUBIC_ERROR);
    expect(looksLikePattern(name, Buffer.from(content))).toBe(true);
  });

  test("is the same however it was saved", async () => {
    const content = write(SKEW, sphere(30));
    const clean = await described(name, content);
    const commas = content.replaceAll(",", ";").replace(/(?<=\d)\.(?=\d)/g, ",");
    const forms = [
      `\ufeff${content}`,
      Buffer.from(`\ufeff${content}`, "utf16le"),
      content.replaceAll("\n", " \r\n\r\n"),
      content.toUpperCase(),
      content.trimEnd(),
      commas,
    ];
    for (const form of forms)
      expect(describePattern(await readPatternFile(save(name.toUpperCase(), form)))).toEqual(clean);
  });
});

test("rows of a GRASP grid may have their own start and length", async () => {
  expect(worstGap((await imported("a.grd", grd(SKEW, sphere(5), 3, 1))).pattern, SKEW)).toBeLessThan(CUBIC_ERROR);
});

test("a conical cut at the pole may repeat the components for φ = 0", async () => {
  const { pattern, warnings } = await imported(
    "a.cut",
    cut((t, p) => SKEW(t, t % 180 ? p : 0), sphere(5), 1, 2),
  );
  expect(warnings).toEqual([]);
  expect(worstGap(pattern, SKEW)).toBeLessThan(CUBIC_ERROR);
});

test("Fortran's exponents are read", async () => {
  const read = await described("a.cut", "title\n0 90 3 0 1 1 2\n0.2D+01 0 0 0\n0.123456789-100 0 0 0\n0 0 0 0\n");
  expect(read.peakGainDbi).toBeCloseTo(dbOf(4), 9);
});

test("circular components whose basis cannot be told give only the gain, unless it is stated", async () => {
  const upright = dipoleSource([0, 0, 1]);
  const content = cstText(upright, sphere(5), ["Left ", "Right"], circular);
  expect(await imported("a.txt", content)).toMatchObject({ codes: ["pattern-assumed"], pattern: { ports: 2 } });
  expect(worstGap((await imported("a.txt", content, { circularBasis: "theta-phi" })).pattern, upright)).toBeLessThan(
    CUBIC_ERROR,
  );
});

describe("what the peak is", () => {
  const upright = dipoleSource([0, 0, 1]);
  const peakOf = (quantity: string | null, gain: number) => ({
    quantity,
    peakGainDbi: expect.closeTo(dbOf(gain), 4),
    peakThetaDeg: 90,
  });

  test.each([
    [[0.5, 0.625, 1], "realisedGain", 0.75],
    [[0.5, 0.625, -1], "gain", 1.2],
    [[0.5, -1, -1], "directivity", 1.5],
    // The field carries 0.5 W, and is scaled to what the header says is radiated.
    [[0.25, 0.4, 0.5], "realisedGain", 0.75],
    [[0.25, 0.4, -1], "gain", 0.9375],
    [[0.25, -1, -1], "directivity", 1.5],
    [[-1, -1, -1], "directivity", 1.5],
  ])("CST's powers %j give %s", async (powersW, quantity, gain) => {
    expect(await described("a.ffs", ffs([[FREQUENCY_HZ, upright]], sphere(5), powersW))).toMatchObject(
      peakOf(quantity, gain),
    );
  });

  test("volts give the directivity, with a warning if they are not for the usual power", async () => {
    const content = ffd(upright, sphere(5), 0.01);
    expect(await described("a.ffd", content)).toMatchObject(peakOf("directivity", 1.5));
    expect((await imported("a.ffd", content)).warnings[0].message).toContain("carries 0.01 W");
    expect(await described("a.ffd", content, { inputPowerW: 0.02 })).toMatchObject(peakOf("realisedGain", 0.75));
    expect(await described("a.ffd", content, { peakGainDbi: dbOf(1.2) })).toMatchObject(peakOf("gain", 1.2));
  });

  test("volts over part of the sphere have no gain until the power is given", async () => {
    const content = ffd(upright, { ...sphere(5), theta: range(0, 90, 5) });
    expect(await described("a.ffd", content)).toMatchObject({ peakGainDbi: null, quantity: null });
    expect(await refusalOf(imported("a.ffd", content))).toContain("its gain is unknown");
    expect(gainDbiAt((await imported("a.ffd", content, { inputPower: "30 dBm" })).pattern, 90, 10)).toBeCloseTo(
      dbOf(1.5),
      6,
    );
  });

  test.each([
    [4, "more than a passive antenna's can"],
    [1 / 1.5, "if the pattern is normalised"],
  ])("gains that are %d times the true ones are questioned", async (factor, words) => {
    const content = gainCsv((t, p) => upright(t, p).map((x) => x * Math.sqrt(factor)), sphere(5));
    expect((await imported("a.csv", content)).warnings).toEqual([
      { code: "pattern-level", message: expect.stringContaining(words) },
    ]);
  });

  test("Remcom's maximum_gain lifts rows that are relative to their peak, and no others", async () => {
    const withMaximum = (factor: number) =>
      uan((t, p) => upright(t, p).map((x) => x * factor), sphere(30)).replace("mag_phase", "maximum_gain 10");
    expect(await described("a.uan", withMaximum(Math.sqrt(1 / 1.5)))).toMatchObject(peakOf("gain", 10));
    expect(await described("a.uan", withMaximum(1))).toMatchObject(peakOf("gain", 1.5));
  });
});

describe("tables of gain", () => {
  const gain = (t: number, p: number) => gainOf(SKEW(t, p));
  const db = (t: number, p: number) => dbOf(gain(t, p));
  const angles = sphere(5);
  const wide = (first: string, heading: (phiDeg: number) => string) =>
    table([first, ...angles.phi.map(heading)].join(), { ...angles, phi: [0] }, (t) => [
      t,
      ...angles.phi.map((p) => db(t, p)),
    ]);
  const parts = (t: number, p: number) => [0, 2].map((at) => dbOf(gainOf(SKEW(t, p).slice(at, at + 2))));

  test.each([
    ["plain", gainCsv(SKEW, angles)],
    ["no units", table("Phi,Theta,Gain", angles, (t, p) => [p, t, db(t, p)])],
    ["units in the names", table("theta_deg,phi_deg,gain_dbi", angles, (t, p) => [t, p, db(t, p)])],
    ["dBd", table("θ (°),φ (°),Gain (dBd)", angles, (t, p) => [t, p, db(t, p) - 2.15])],
    [
      "radians",
      table("theta [rad],phi [rad],gain [linear]", angles, (t, p) => [
        ...[t, p].map((deg) => ((deg * Math.PI) / 180).toFixed(5)),
        gain(t, p),
      ]),
    ],
    ["partial gains", table("theta,phi,co-pol [dBi],cross-pol [dBi]", angles, (t, p) => [t, p, ...parts(t, p)])],
    ["a spreadsheet's", `Horn 7, run 2;;\n;;\n${gainCsv(SKEW, angles).replaceAll(",", ";").replaceAll(".", ",")};;\n`],
    ["tabs", gainCsv(SKEW, angles).replaceAll(",", "\t")],
    ["a matrix", wide("theta\\phi", String)],
    ["one column to a cut", wide("Theta", (p) => `Gain [dBi] phi=${p}`)],
    ["HFSS, linear", table('"Phi [deg]","Theta [deg]","GainTotal []"', angles, (t, p) => [p, t, gain(t, p)])],
    [
      "HFSS, two quantities",
      table('"L [mm]","Phi [deg]","Theta [deg]","dB(DirTotal) []","dB(RealizedGainTotal) []"', angles, (t, p) => [
        3,
        p,
        t,
        db(t, p) + 1,
        db(t, p),
      ]),
    ],
    ["HFSS, wide", wide('"Theta [deg]"', (p) => `"dB(RealizedGainTotal) [] - Freq='2GHz' Phi='${p}deg'"`)],
  ])("%s", async (_, content) => {
    const { pattern, warnings } = await imported("a.csv", content);
    expect(warnings).toEqual([]);
    expect(pattern.ports).toBe(2);
    for (const [t, p] of DIRECTIONS) expect(Math.abs(gainDbiAt(pattern, t, p) - db(t, p))).toBeLessThan(0.1);
  });

  test("with no φ, the gain is the same all round and takes the stronger side", async () => {
    const { pattern } = await imported("a.csv", "angle,gain [dBi]\n-180,-20\n-90,-4\n0,6\n90,-10\n180,-20\n");
    expect([0, 45, 90, 135].map((theta) => gainDbiAt(pattern, theta, 123))).toEqual(
      [6, 1, -4, -12].map((x) => expect.closeTo(x, 9)),
    );
  });

  test("the E- and H-planes are cuts at φ = 0° and 90°", async () => {
    const { pattern } = await imported("a.csv", "Angle,E-plane (dBi),H-plane (dBi)\n0,6,6\n90,-9,-3\n180,-20,-20\n");
    expect([0, 90, 200].map((phi) => gainDbiAt(pattern, 90, phi))).toEqual(
      [-9, -3, -3].map((x) => expect.closeTo(x, 6)),
    );
  });

  test("toward a null the field falls linearly", async () => {
    const { pattern } = await imported("a.csv", "theta,gain [dBi]\n0,-inf\n10,-6\n180,-6\n");
    expect(gainDbiAt(pattern, 5, 0)).toBeCloseTo(-6 - dbOf(4), 9);
  });

  test("a design sweep is several patterns, of which `set` picks one", async () => {
    const content = "L [mm],theta,gain [dBi]\n1,0,-1\n2,0,-2\n1,180,-1\n2,180,-2\n";
    expect((await imported("a.csv", content)).codes).toEqual(["pattern-assumed"]);
    expect(gainDbiAt((await imported("a.csv", content, { set: 2 })).pattern, 40, 0)).toBeCloseTo(-2, 9);
  });

  // A tenth of the field is a hundredth of the power, and 20 dB down.
  test.each([
    ["dB10(GainTotal) []", 0, -20],
    ["dB20(GainTotal) []", 0, -40],
    ["dB20normalize(GainTotal) []", 0, -40],
    ["dB20(rETotal) []", 0, -20],
    ["dB10(rETotal) []", 0, -10],
    ["dB10normalize(rETotal) []", 0, -10],
    ["normalize(rETotal) []", 1, 0.1],
    ["normalize(mag(GainTotal)) []", 1, 0.01],
    ["Amplitude [linear]", 1, 0.1],
    ["E-field 2 GHz [dBuV/m]", 100, 80],
    ["Gain 2 GHz [lin]", 1, 0.01],
  ])("under %s, from %d to %d is 20 dB down", async (heading, ahead, aside) => {
    const content = `theta,${heading}\n0,${ahead}\n90,${aside}\n180,${aside}\n`;
    const { pattern } = await imported("a.csv", content, { peakGain: 0 });
    expect(gainDbiAt(pattern, 90, 0)).toBeCloseTo(-20, 9);
  });

  test.each(["phi0='45deg'", "$phi='45deg'", "theta1='30deg'", "freq_c='9GHz'", "$freq='9GHz'"])(
    "HFSS's design variable %s is no coordinate",
    async (variable) => {
      const rows = [0, 90, 180, 270].flatMap((phi) => [`2,${phi},0,3`, `2,${phi},90,${-phi / 10}`, `2,${phi},180,-30`]);
      const content = [`Freq [GHz],Phi [deg],Theta [deg],dB(GainTotal) [] - ${variable}`, ...rows, ""].join("\n");
      const { pattern } = await imported("a.csv", content);
      expect(gainDbiAt(pattern, 90, 180)).toBeCloseTo(-18, 6);
    },
  );

  test("an azimuth in a heading keeps its exponent", async () => {
    const headings = ["7.1e-15", "90"].map((phi) => `dB(GainTotal) [] - Phi='${phi}deg'`);
    const content = `Theta [deg],${headings}\n0,6,6\n90,-9,-3\n180,-20,-20\n`;
    expect((await described("a.csv", content)).coverage.cutsPhiDeg).toEqual([expect.closeTo(0, 9), 90]);
  });

  test("one polarisation alone is not passed off as the whole gain", async () => {
    expect((await imported("a.csv", "theta,dB(GainRHCP) []\n0,3\n180,-20\n")).codes).toEqual(["pattern-level"]);
  });
});

test("an MSI file is in dBd, points along +x, tilts downward and is never below either cut", async () => {
  const off = (deg: number) => Math.abs(((deg + 540) % 360) - 180);
  const horizontal = (deg: number) => Math.min(25, off(deg) / 6);
  const vertical = (deg: number) => Math.min(25, off(deg - 4) / 2);
  const { pattern, codes } = await imported("a.msi", msi("10", horizontal, vertical));
  expect(codes).toContain("pattern-coverage");
  expect(gainDbiAt(pattern, 94, 0)).toBeCloseTo(12.15, 6);
  expect(gainDbiAt(pattern, 84, 0)).toBeCloseTo(12.15 - 5, 6);
  expect(gainDbiAt(pattern, 90, 60)).toBeCloseTo(12.15 - 10, 6);
  for (const deg of range(0, 359, 7)) {
    expect(gainDbiAt(pattern, 90 + deg, 0)).toBeGreaterThan(12.15 - vertical(deg) - 1e-6);
    expect(gainDbiAt(pattern, 90, deg)).toBeGreaterThan(12.15 - Math.max(vertical(0), horizontal(deg)) - 1e-6);
  }
  expect((await described("a.pln", msi("10 dBi", horizontal, vertical))).peakGainDbi).toBeCloseTo(10, 9);
});
