import { describe, expect, it } from "vitest";
import { parseResult } from "../src/results/index.ts";
import { cstCurve, curveOf, networkOf, TOUCHSTONE_2 } from "./result-support.ts";
import { near } from "./support.ts";

describe("Touchstone", () => {
  const levels = (text: string, file: string, to: number, from: number) =>
    curveOf(networkOf(text, file), to, from)?.levelsDb;

  it("reads two ports by column, and more by row", () => {
    expect(levels("# GHz S DB\n1 -11 0 -21 0 -12 0 -22 0\n", "a.s2p", 2, 1)).toEqual([-21]);
    const three = "# GHz S DB\n1 -11 0 -12 0 -13 0\n-21 0 -22 0 -23 0\n-31 0 -32 0 -33 0\n";
    expect(levels(three, "A.S3P", 2, 1)).toEqual([-21]);
  });

  it.each([
    ["12_21", -2],
    ["21_12", -1],
  ])("obeys the two-port order %s", (order, db) => {
    const text = `[version] 2.0\n# S DB\n[number of ports] 2\n[Two-Port Data Order] ${order}\n[Network Data]\n1 0 0 -1 0 -2 0 0 0\n[Noise Data]\n1 2 3 4 5\n[End]`;
    expect(levels(text, "a.ts", 2, 1)).toEqual([db]);
  });

  it("mirrors a triangle", () => {
    for (const [to, from] of [
      [2, 1],
      [1, 2],
    ])
      expect(levels(TOUCHSTONE_2, "a.ts", to, from)).toEqual([-21, -41]);
    expect(
      levels(TOUCHSTONE_2.replace("Lower", "Upper").replace(" -21 10 -22 0\n", " -12 0 -13 0\n"), "a.ts", 3, 1),
    ).toEqual([-13, -22]);
  });

  it.each([
    ["# kHz S MA R 75", "8200000 0.1 90"],
    ["#ri r 50 hz s", "8.2e9 0 0.1"],
    ["# GHZ DB", "8,2 -20 90"],
    ["#", "8.2 1.0E-001 90"],
  ])("reads the option line %s", (options, row) => {
    const curve = { frequenciesHz: [8.2e9], levelsDb: near([-20]), phasesDeg: near([90]) };
    expect(networkOf(`${options}\n${row}\n`, "a.s1p").curves).toMatchObject([curve]);
  });

  it("passes over the noise data of version 1", () => {
    const text = "# GHz S DB\n1 0 0 -1 0 0 0 0 0\n2 0 0 -2 0 0 0 0 0\n1 2 0.5 30 0.4\n3 2 0.5 30 0.4\n";
    expect(levels(text, "a.s2p", 2, 1)).toEqual([-1, -2]);
  });

  it("takes port names from comments", () => {
    const text = '! Port[1] = x band\n! Touchstone port 2 = CST MWS port 7 ("mws")\n# GHz S DB\n1 0 0 -inf 0 0 0 0 0\n';
    expect(networkOf(text, "a.s2p").ports).toEqual([{ name: "x band" }, { name: "mws" }]);
  });

  const row = (ghz: number) => `${ghz} 0 0 0.1 0 0.1 0 0 0\n`;
  it.each([
    ["a.s2p", row(1), "a.s2p:1: the option line"],
    ["a.s2p", "# GHz S MA\n", "a.s2p: the file holds no network data"],
    ["a.s2p", `# GHz Z MA\n${row(1)}`, "Z-parameters"],
    ["a.s2p", `# GHz S AM\n${row(1)}`, '"am" has no place'],
    ["a.s2p", `# GHz S MA\n${row(1)}2 0 0 0.1 0\n`, "4 values short"],
    ["a.s2p", `# GHz S MA\n${row(2)}${row(1)}`, "a.s2p:3: the frequency 1 does not rise"],
    ["a.s2p", "# GHz S MA\n1 -20 0 -30 0 -30 0 -20 0\n", "the option line must say DB"],
    ["a.s3p", `# GHz S MA\n${row(1)}${row(2)}${row(3)}`, "a.s3p:3: the line's values do not fit; with 3 ports"],
    ["a.txt", `# GHz S MA\n${row(1)}`, "must end in .s2p"],
    ["a.s99999p", `# GHz S MA\n${row(1)}`, "99,999 ports are over the limit"],
    ["a.ts", TOUCHSTONE_2.replace(/8300.*\n.*\n/, ""), "[Number of Frequencies] is 2, but the file holds 1"],
    ["a.ts", TOUCHSTONE_2.replace("[Matrix Format] Lower", "[Mixed-Mode Order] D1,2 C1,2 S3"), "mixed-mode"],
    [
      "a.ts",
      `[Version] 2.0\n# S MA\n[Number of Ports] 2\n[Network Data]\n${row(1)}`,
      "[two-port data order] must be given",
    ],
  ])("refuses %s holding %j", (file, text, message) => expect(() => parseResult(text, file)).toThrow(message));
});

describe("a CST 1D export", () => {
  it.each([
    ["in dB", cstCurve("S2,1 (Mesh Pass=2) [Magnitude / dB]", "8.2\t-20")],
    ["as a magnitude", cstCurve("S2(1),1(1) [Magnitude]", "8.2\t0.1")],
    ["in dB under the name of a magnitude", cstCurve("S2,1 (20) [Magnitude]", "8.2\t-20")],
    ["as two curves", cstCurve("S2,1 [Real Part]", "8.2\t0.06") + cstCurve("S2,1 [Imaginary Part]", "8.2\t0.08")],
    ["as columns", cstCurve('S2,1 [Re]"\t"S2,1 [Im]"\t"Ref.Imp. [Re]', "8.2\t0.06\t0.08\t50")],
    ["after a spreadsheet", '"#""Frequency / GHz"""\tS2,1 [Magnitude / dB]\n#------\t\n8,2\t-20\n'],
    ["by an older version", "     Frequency / MHz      S2,1/abs,dB\n-----------\n   8200    -20\n\n"],
  ])("is read %s", (_, text) => {
    expect(networkOf(text)).toMatchObject({
      format: "cst-1d-ascii",
      curves: [{ to: 2, from: 1, frequenciesHz: [8.2e9], levelsDb: near([-20]) }],
    });
  });

  it("keeps the runs of a sweep apart", () => {
    const curve = (port: number, h: number) => cstCurve(`S${port},1 [Magnitude / dB]`, `8.2\t-${h}`, `h=${h}`);
    const network = networkOf(curve(1, 2) + curve(1, 3) + curve(2, 2) + curve(2, 3));
    expect(network.series).toEqual(["{h=2}", "{h=3}"]);
    expect(network.curves.map(({ series }) => series)).toEqual([0, 1, 0, 1]);
  });

  it.each([
    [cstCurve("S2,1 [Phase / deg]", "8.2\t10"), "a phase alone gives no level"],
    [cstCurve("S2,1 [Re]", "8.2\t0.1"), "both the real and the imaginary part"],
    [cstCurve("VSWR1", "8.2\t1.5"), 'a.txt:2: "VSWR1" is not an S-parameter'],
    [cstCurve("e-field", "0\t1").replace("Frequency / GHz", "Length / mm"), 'against "Length / mm", not frequency'],
    [cstCurve("S2,1 [Magnitude / dB]", "8.2\t-1\n8.3"), "a.txt:5: the row has 1 values under 2 headings"],
    [cstCurve("S2,1 [Magnitude / dB]", "8.2\t-1\nnan\t-2\n8.4\t-3"), "line 5 is neither a row"],
    [cstCurve("S2,1 [Magnitude / dB]", ""), "no rows"],
  ])("refuses %j", (text, message) => expect(() => parseResult(text, "a.txt")).toThrow(message));
});

describe("a table of couplings", () => {
  it.each([
    ["S21 [dB]", "-20"],
    ["s21_db", "-20"],
    ["S21", "-20"],
    ['"dB(S(2,1)) []"', "-20"],
    ['"mag(S(2,1)) []"', "0.1"],
    ["S21 Log Mag(dB),S21 Phase(deg)", "-20,45"],
    ["S21(REAL),S21(IMAG)", "0.06,-0.08"],
    ["Coupling (dB)", "-20"],
    ["Isolation [dB]", "20"],
  ])("reads %s", (headings, cells) => {
    const { curves } = networkOf(`Chamber 2\n\nFreq(Hz),${headings}\n8200000000,${cells}\n`);
    expect(curves).toMatchObject([{ to: 2, from: 1, frequenciesHz: [8.2e9], levelsDb: near([-20]) }]);
  });

  it("gives a curve for each pair of antennas that its rows name", () => {
    const network = networkOf("Tx;Rx;Frequency [GHz];Coupling [dB]\na;a;8,2;-1\na;'=b;8,2;-2\na;a;8,3;-3\n");
    expect(network.ports).toEqual([
      { name: "a", role: "transmitter" },
      { name: "a", role: "receiver" },
      { name: "=b", role: "receiver" },
    ]);
    expect(network.curves).toMatchObject([
      { to: 2, from: 1, frequenciesHz: [8.2e9, 8.3e9], levelsDb: [-1, -3] },
      { to: 3, from: 1, levelsDb: [-2] },
    ]);
  });

  it.each([
    ["dB20(S(2,1)) []", -60],
    ["dB10(S(2,1)) []", -30],
  ])("reads %s of a magnitude of 0.001 as -60 dB", (heading, value) => {
    expect(networkOf(`Freq [GHz],"${heading}"\n8.2,${value}\n`).curves).toMatchObject([{ levelsDb: [-60] }]);
  });

  it("warns of a frequency that comes twice", () => {
    expect(networkOf("h,f [GHz],S21 [dB]\n1,8,-1\n2,8,-2\n").warnings).toMatchObject([{ code: "repeated-rows" }]);
  });

  it.each([
    ["S21", "0.5", "add [dB] or [linear]"],
    ["Coupling [dB]", "60", "60 dB would be a gain"],
    ["Isolation [dB]", "-60", "-60 dB would be a gain"],
    ["S21 magnitude", "60", "60 would be a gain"],
    ["S21 [dB],S21 (dB)", "-1,-2", "second appearance"],
    ["Receiver,S21 [dB]", "a,-1", "needs a transmitter, a receiver and one coupling"],
  ])("refuses %s holding %s", (headings, cells, message) => {
    expect(() => parseResult(`f [GHz],${headings}\n8.2,${cells}\n`, "a.csv")).toThrow(message);
  });
});
