import { InputError } from "@baffletrace/core";
import { expect, test } from "vitest";
import { parseFrequencyHz, parseLengthM, parsePowerW } from "../src/units.ts";

test.each([
  ["65 cm", 0.65],
  ["650mm", 0.65],
  [" 0.65 M ", 0.65],
  ["2 in", 0.0508],
  ["-1.5e-1", -0.15],
  ["\u22120,5\u00a0m", -0.5],
])("the length %j is %d m", (text, lengthM) => expect(parseLengthM(text)).toBe(lengthM));

test.each([
  ["8.2 GHz", 8_200_000_000],
  ["8,2 ghz", 8_200_000_000],
  ["1575.42MHz", 1_575_420_000],
  ["0.669 THz", 669e9],
  ["4e5 kHz", 4e8],
  ["8.2e9", 8_200_000_000],
])("the frequency %j is exactly %d Hz", (text, frequencyHz) => expect(parseFrequencyHz(text)).toBe(frequencyHz));

test.each([
  ["2", 2],
  ["2 W", 2],
  ["250 mW", 0.25],
  ["1.5 kW", 1500],
  ["40 dBm", 10],
  ["-20 DBW", 0.01],
  ["0 dBm", 0.001],
])("the power %j is %d W", (text, powerW) => expect(parsePowerW(text)).toBeCloseTo(powerW, 12));

test.each([
  [parseLengthM, "", /not a number/],
  [parseLengthM, "0x10", /not a number/],
  [parseLengthM, "1 000 mm", /not a number/],
  [parseLengthM, "1.2.3 m", /not a finite number/],
  [parseLengthM, "1e999", /not a finite number/],
  [parseLengthM, "3 furlong", /expected m, cm, mm or in/],
  [parseFrequencyHz, "8.2 GHs", /did you mean "GHz"/],
  [parseFrequencyHz, "1,575 GHz", /ambiguous; write 1.575 or 1575/],
  [parseFrequencyHz, "0", /above 0/],
  [parseFrequencyHz, "8200 GHz", /at most 3 THz/],
  [parsePowerW, "1 MW", /megawatts or milliwatts/],
  [parsePowerW, "-3", /above 0 W/],
  [parsePowerW, "9999 dBm", /finite/],
  [parsePowerW, "3 dB", /unknown unit "dB"/],
])("%o refuses %j", (parse, text, cause) => {
  expect(() => parse(text)).toThrow(InputError);
  expect(() => parse(text)).toThrow(cause);
});
