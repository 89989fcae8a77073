import { InputError } from "@baffletrace/core";
import { expect, test } from "vitest";
import { analyze, inFreeSpace, type Keys, receiver } from "./support.ts";

const withKeys = (keys: Keys) => inFreeSpace({}, receiver(), keys);
const withChannel = (keys: Keys) => inFreeSpace({}, receiver(keys));
const pair = { transmitter: "tx", receiver: "rx", isolation: 80 };
const silent = { carrier: undefined, bandwidth: undefined };

test.each<[string, Keys]>([
  ["channels.a.limit: .*needs its unit", withChannel({ limit: -130 })],
  ["channels.a: has limit and minimumInput", withChannel({ minimumInput: "-90 dBm" })],
  ["channels.a: needs one of the keys limit", withChannel({ limit: undefined })],
  ["bandwidth: is so wide", withChannel({ bandwidth: "4 GHz" })],
  ["average: is for a limit in dBm/Hz", withChannel({ average: true })],
  ["integrationTime: a time must be above 0", withChannel({ integrationTime: 0 })],
  ['did you mean "center"', withChannel({ center: undefined, centre: "2 GHz" })],
  ["harmonics.2: is relative to the carrier", inFreeSpace({ harmonics: { 2: "50 dBc" } })],
  ["harmonics.1: .*from 2 up", inFreeSpace({ harmonics: { 1: "-50 dBc" } })],
  ["harmonics.2000: lies above 3 THz", inFreeSpace({ harmonics: { 2000: "-50 dBc" } })],
  ["noise: .*unit", inFreeSpace({ noise: "-140 dBm" })],
  ["noise.1: overlaps", inFreeSpace({ noise: [1, 2].map((from) => ({ from, to: 3, level: "0 dBm/Hz" })) })],
  ["bandwidth: needs a `carrier`", inFreeSpace({ carrier: undefined })],
  ["mask: .*needs a `bandwidth`", inFreeSpace({ bandwidth: undefined, mask: [{ offset: 1e6, level: -20 }] })],
  ["pulse.width: cannot be longer", inFreeSpace({ pulse: { width: "2 ms", period: "1 ms" } })],
  ["filter.1.frequency: must be above", inFreeSpace({ filter: [2, 1].map((frequency) => ({ frequency, loss: 1 })) })],
  ["filter: .*absent.s2p: no such file", inFreeSpace({ filter: { file: "absent.s2p" } })],
  ["transmitters.tx: the analysis needs its `carrier`", inFreeSpace(silent)],
  ["receivers: the analysis needs `channels`", inFreeSpace({}, receiver({}, { channels: [] }))],
  ["receivers.rx.position: .*`isolation`", inFreeSpace({ position: [2, 0, 1] })],
  ["pairs.0.isolation: a loss is zero or positive", withKeys({ pairs: [{ ...pair, isolation: -80 }] })],
  ["pairs.0.coupling: .*negative", withKeys({ pairs: [{ ...pair, isolation: undefined, coupling: 80 }] })],
  ["pairs.0.receiver: unknown receiver", withKeys({ pairs: [{ ...pair, receiver: "rz" }] })],
  ["pairs.1: this pair is given twice", withKeys({ pairs: [pair, pair] })],
  ["modes.m.transmitters.0: unknown transmitter", withKeys({ modes: [{ name: "m", transmitters: ["tz"] }] })],
  ["receivers.rx: is on in no mode", withKeys({ modes: [{ name: "m", transmitters: ["tx"], receivers: [] }] })],
  ["requiredMargin: expected a number of dB, or early or late", withKeys({ requiredMargin: "soon" })],
  ["limit: a field must be", withKeys({ fieldLimits: [{ name: "f", position: [1, 1, 1], limit: "-1 W/m2" }] })],
])("refuses with: %s", async (message, scene) => {
  const error = await analyze(scene).catch((thrown: unknown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect((error as InputError).message).toMatch(new RegExp(`^scene: .*${message}`));
});

test("a transmitter in no mode and a receiver with no limit are warned of", async () => {
  const receivers = [receiver(), { name: "idle", position: [3, 0, 0] }];
  const { warnings } = await analyze(withKeys({ receivers, modes: [{ name: "m", transmitters: [] }] }));
  expect(warnings.map(({ code }) => code)).toEqual(["left-out", "left-out"]);
});
