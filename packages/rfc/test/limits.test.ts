import { expect, test } from "vitest";
import { analyze, codesOf, db, inFreeSpace, isolated, levelOf, marginOf, receiver } from "./support.ts";

test("the margin is the limit less the level, and 20 dB is required unless stated", async () => {
  expect(await marginOf(isolated([{}]))).toMatchObject({ limit: -50, unit: "dBm", pass: true, shortfallDb: 0 });
  const tight = receiver({ limit: "-60 dBm" });
  const result = await analyze(isolated([{}], tight));
  expect(result).toMatchObject({ pass: false, margins: [{ status: "short", requiredMarginDb: 20 }] });
  expect(result.margins[0].marginDb).toBeCloseTo(10, 9);
  expect(result.margins[0].shortfallDb).toBeCloseTo(10, 9);
  expect(await marginOf(isolated([{}], tight, { requiredMargin: "late" }))).toMatchObject({
    requiredMarginDb: 6,
    pass: true,
  });
  const own = receiver({ limit: "-60 dBm", requiredMargin: "12 dB" });
  expect((await marginOf(isolated([{}], own, { requiredMargin: "late" }))).shortfallDb).toBeCloseTo(2, 9);
});

test("with a minimum input the limit is 20 dB below it", async () => {
  expect((await marginOf(isolated([{}], receiver({ limit: undefined, minimumInput: "-120 dBm" })))).limit).toBe(-140);
});

test("a density limit takes the peak, or the mean if asked", async () => {
  const margin = await marginOf(isolated([{}], receiver({ limit: "-200 dBm/Hz" })));
  expect(margin.unit).toBe("dBm/Hz");
  expect(margin.level).toBeCloseTo(-130, 9);
  expect(await levelOf(isolated([{}], receiver({ limit: "-200 dBm/Hz", average: true })))).toBeCloseTo(-140, 9);
});

test("transmitters add in power, but densities only where they overlap", async () => {
  const two = (carrier: string) => [{}, { name: "b", carrier, power: 3 }];
  const margin = await marginOf(isolated(two("2002 MHz")));
  expect(margin.level).toBeCloseTo(-70 + db(4), 9);
  expect(margin.dominant?.transmitter).toBe("b");
  expect(margin.contributions[0].share).toBeCloseTo(0.75, 9);
  expect(margin.transmitters[0].marginDb).toBeCloseTo(20, 9);
  const density = receiver({ limit: "-200 dBm/Hz" });
  expect(await levelOf(isolated(two("2002 MHz"), density))).toBeCloseTo(-130 + db(3), 9);
  expect(await levelOf(isolated(two("2000.9 MHz"), density))).toBeCloseTo(-130 + db(4), 9);
});

test("the worst mode in which the receiver is on decides", async () => {
  const modes = [
    { name: "one", transmitters: ["tx"] },
    { name: "two", transmitters: ["b"] },
    { name: "deaf", transmitters: ["tx", "b"], receivers: [] },
  ];
  const margin = await marginOf(isolated([{}, { name: "b", power: 2 }], receiver(), { modes }));
  expect(margin.level).toBeCloseTo(-70 + db(2), 9);
  expect(margin).toMatchObject({
    mode: "two",
    modes: [
      { mode: "one", pass: true },
      { mode: "two", pass: false },
    ],
  });
});

test("a channel that nothing falls in is clear, and says so", async () => {
  const margin = await marginOf(inFreeSpace({}, receiver({ center: "2005.5 MHz" })));
  expect(margin).toMatchObject({ level: null, marginDb: null, status: "clear", pass: true });
  expect(codesOf(margin)).toEqual(["no-emission"]);
});

test("a shared antenna takes its stated isolation, with no more for the harness", async () => {
  expect(await levelOf(isolated([{}], receiver({}, { position: [0, 0, 1], harnessLoss: 3 })))).toBeCloseTo(-70, 9);
});

test("beyond a stated curve the coupling is unknown, which fails", async () => {
  const isolation = [
    { frequency: "1 GHz", loss: 200 },
    { frequency: "2 GHz", loss: 200 },
  ];
  const margin = await marginOf(
    isolated([{}], receiver(), { pairs: [{ transmitter: "tx", receiver: "rx", isolation }] }),
  );
  expect(margin).toMatchObject({ level: null, status: "unknown", pass: false, shortfallDb: null });
  expect(codesOf(margin)).toEqual(["coupling-coverage"]);
});

const mixing = [{}, { name: "b", carrier: "2.3 GHz", bandwidth: "2 MHz", pulse: { width: "1 ms", period: "10 ms" } }];

test("a product in a channel is listed, and flagged while it has no level", async () => {
  const result = await analyze(isolated(mixing, receiver({ center: "1.7 GHz" })));
  expect(result.intermodulation).toMatchObject([
    { formula: "2×tx − b", order: 3, frequencyHz: 1.7e9, bandwidthHz: 4e6, levelDbm: null, modes: ["all on"] },
  ]);
  expect(codesOf(result.margins[0])).toContain("intermodulation");
});

test("products stop at the chosen order, and need their carriers on together", async () => {
  const formulas = async (keys: Record<string, unknown>) =>
    (await analyze(isolated(mixing, receiver({ center: "1.4 GHz" }), keys))).intermodulation.map((p) => p.formula);
  const rfc = { intermodulation: { order: 5 } };
  expect(await formulas({})).toEqual([]);
  expect(await formulas({ rfc })).toEqual(["3×tx − 2×b"]);
  expect(await formulas({ rfc, modes: ["tx", "b"].map((name) => ({ name, transmitters: [name] })) })).toEqual([]);
});

test("a product with a level is budgeted over its own width, with its carriers' pulse credit", async () => {
  const levels = [
    { order: 3, level: "-60 dBm" },
    { order: 3, level: "-90 dBm", receiver: "rx" },
  ];
  const rx = receiver({ center: "1.7 GHz", bandwidth: "1 MHz", integrationTime: "10 ms" });
  const margin = await marginOf(isolated(mixing, rx, { rfc: { intermodulation: { levels } } }));
  expect(margin.level).toBeCloseTo(-90 + db(1 / 4) - 10, 9);
  expect(margin.dominant?.transmitter).toBe("tx + b");
});

test("blocking adds all power during a pulse, in the channels or not", async () => {
  const senders = [
    { pulse: { width: "1 ms", period: "1 s" }, harmonics: { 2: "-10 dBc" } },
    { name: "b", carrier: "8 GHz", power: 2, noise: "-40 dBm/Hz" },
  ];
  const rx = receiver(
    { center: "1 GHz", integrationTime: "1 s" },
    { blocking: { limit: "-60 dBm", requiredMargin: 3 } },
  );
  const [blocking] = (await analyze(isolated(senders, rx))).blocking;
  // 1 W, 0.1 W, 2 W, and 1 W of noise in the channel.
  expect(blocking.level).toBeCloseTo(-70 + db(4.1), 9);
  expect(blocking).toMatchObject({ receiver: "rx", requiredMarginDb: 3, pass: true });
});

test.each(["10 V/m", "140 dBµV/m", "140 dBuV/m", "0.26525824 W/m2"])(
  "a field is √(30·P·G)/d against %s",
  async (limit) => {
    const tx = { power: 20, antenna: { type: "dipole", axis: [0, 0, 1] } };
    const fieldLimits = [
      { name: "unit", position: [0, 2, 1], limit },
      { name: "above", position: [0, 2, 1], limit, from: "3 GHz" },
    ];
    const result = await analyze(inFreeSpace(tx, receiver({ limit: "90 dBm" }), { fieldLimits }));
    const [field, above] = result.fieldLimits;
    expect(field.fieldVm).toBeCloseTo(15, 6);
    expect(field.powerDensityWm2).toBeCloseTo(30 / (16 * Math.PI), 6);
    expect(field.marginDb).toBeCloseTo(2 * db(10 / 15), 6);
    expect(above.status).toBe("clear");
    expect(result.pass).toBe(false);
  },
);
