import { expect, it } from "vitest";
import type { CompareOptions, SceneInput } from "../src/index.ts";
import { compare, friisDb, OPEN, SEALED, save } from "./support.ts";

const db = (value: number) => expect.closeTo(value, 5);

/** Three ports in the order of `spansM`, which gives each one's distance from the transmitter. */
function threePorts(
  spansM: readonly number[],
  { comments = "", reflectionDb = -40, lossDb = 0, column = true } = {},
): string {
  const source = spansM.indexOf(0);
  const record = (ghz: number) =>
    spansM.map((_, to) =>
      spansM
        .map((_, from) => {
          const [excited, other] = column ? [from, to] : [to, from];
          if (to === from) return `${reflectionDb} 0`;
          return excited === source ? `${friisDb(spansM[other], Math.max(ghz, 1) * 1e9) - lossDb} 0` : "-inf 0";
        })
        .join(" "),
    );
  return save(
    "model.s3p",
    `${comments}# GHz S DB\n${[0, 8, 9].map((ghz) => `${ghz} ${record(ghz).join("\n")}\n`).join("")}`,
  );
}

it("traces at the file's frequencies, with the ports in the scene's order", async () => {
  expect(await compare(OPEN, threePorts([0, 2, 4], { lossDb: 1 }))).toMatchObject({
    ...{ quantity: "coupling", points: 4, skippedPoints: 2, maxDb: db(1), biasDb: db(1) },
    assumptions: expect.arrayContaining(['Ports: 1 is "tx", 2 is "near", 3 is "far".']),
  });
  expect((await compare(OPEN, threePorts([0, 2, 4]), { frequencyHz: 9e9 })).points).toBe(2);
});

it("maps ports by the options, or by the file's names", async () => {
  const ports = { 3: "tx", 1: "receivers.far" };
  expect(await compare(OPEN, threePorts([4, 2, 0]), { ports })).toMatchObject({ points: 2, maxDb: db(0) });
  const comments = "! Port[1] = far\n! Port[2] = near\n! Port[3] = tx\n";
  expect(await compare(OPEN, threePorts([4, 2, 0], { comments }))).toMatchObject({ points: 4, maxDb: db(0) });
});

it("takes the reverse of a link whose own port was not excited", async () => {
  expect(await compare(OPEN, threePorts([0, 2, 4], { column: false }))).toMatchObject({ points: 4, maxDb: db(0) });
});

it("warns of mismatch, and removes it when asked", async () => {
  // Each port reflects half of the power.
  const file = threePorts([0, 2, 4], { reflectionDb: -3.0103, lossDb: 6.0206 });
  const { biasDb, warnings } = await compare(OPEN, file);
  expect(biasDb).toEqual(db(6.0206));
  expect(warnings).toContainEqual({ code: "mismatch", message: expect.stringContaining("6.0 dB") });
  expect((await compare(OPEN, file, { removeMismatch: true })).maxDb).toEqual(db(0));
});

it("fails any tolerance for a link with no path", async () => {
  expect(await compare(SEALED, threePorts([0, 2, 4]), { toleranceDb: 99 })).toMatchObject({
    points: 2,
    noPathPoints: 2,
    pass: false,
  });
});

it("compares one run of a sweep, and only when told which", async () => {
  const curve = (h: number) =>
    `#Parameters = {h=${h}}\n#"Frequency / GHz"\t"S2,1 [Magnitude / dB]"\n#------\n8\t${friisDb(2, 8e9) - h}\n`;
  const file = save("sweep.txt", curve(1) + curve(2));
  const ports = { 1: "tx", 2: "near" };
  await expect(compare(OPEN, file, { ports })).rejects.toThrow("holds 2 runs; choose with --series 1 to 2");
  expect((await compare(OPEN, file, { ports, series: 2 })).biasDb).toEqual(db(2));
});

it("gives the scene's warnings for the file's frequencies", async () => {
  const { warnings } = await compare(OPEN, save("low.csv", "tx,rx,f [kHz],coupling [dB]\ntx,near,8.2,-50\n"));
  expect(warnings.map(({ code }) => code)).toContain("frequency-units");
});

const TWO = "f [GHz],S21 [dB]\n8,-50\n";
const twins: SceneInput = { ...OPEN, receivers: [{ name: "tx", position: [1, 0, 0] }] };

it.each<[SceneInput, string, CompareOptions, string]>([
  [OPEN, TWO, {}, "say which of its 2 ports is which"],
  [OPEN, TWO, { ports: { 1: "tx", 3: "far" } }, "there is no port 3"],
  [OPEN, TWO, { ports: { 1: "tx", 2: "nea" } }, 'no antenna is named "nea"'],
  [OPEN, TWO, { ports: { 1: "far", 2: "near" } }, "must include a transmitter and a receiver"],
  [OPEN, TWO, { ports: { 1: "tx", 2: "tx" } }, "one antenna is at two ports"],
  [twins, TWO, { ports: { 1: "tx", 2: "tx" } }, "write transmitters.tx or receivers.tx"],
  [twins, TWO, { sourcePowerW: 1 }, "--source-power is for a field"],
  [twins, TWO, { removeMismatch: true }, "needs S1,1"],
  [twins, "f [GHz],S22 [dB]\n8,-9\n", {}, 'holds no coupling from "tx" to "tx"'],
  [twins, "tx,rx,f [GHz],S21 [dB]\ntx,mws,8,-50\n", {}, 'names the receiver "mws"'],
])("refuses case %#", (scene, text, options, message) =>
  expect(compare(scene, save("bad.csv", text), options)).rejects.toThrow(message),
);
