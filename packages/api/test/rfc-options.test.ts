import { describe, expect, it } from "vitest";
import { InputError, type RfcOptions, type SceneInput } from "../src/index.ts";
import { harmonicScene, MARGIN_DB } from "./rfc-scene.ts";
import { rfc } from "./support.ts";

const scene = harmonicScene();
const [receiver] = scene.receivers;

describe("options", () => {
  it.each([
    [undefined, 20, false],
    ["late", 6, true],
    [13.4, 13.4, false],
    [0, 0, true],
  ] as const)("requiredMargin %s asks for %d dB", async (requiredMargin, requiredMarginDb, pass) => {
    const result = await rfc(scene, { requiredMargin });
    expect(result.margins[0]).toMatchObject({ marginDb: expect.closeTo(MARGIN_DB, 2), requiredMarginDb, pass });
    expect(result.pass).toBe(pass);
  });

  it("leaves a channel its own required margin", async () => {
    const channels = [{ ...receiver.channels[0], requiredMargin: 15 }];
    const result = await rfc({ ...scene, receivers: [{ ...receiver, channels }] }, { requiredMargin: "late" });
    expect(result.margins[0]).toMatchObject({ requiredMarginDb: 15, pass: false });
  });

  it("judges one mode, and the receivers that are on in it", async () => {
    const moded = {
      ...scene,
      receivers: [receiver, { ...receiver, name: "spare" }],
      modes: [
        { name: "loud", transmitters: ["tx", "quiet"] },
        { name: "calm", transmitters: ["quiet"], receivers: ["spare"] },
      ],
    };
    expect((await rfc(moded, { mode: "loud" })).pass).toBe(false);
    const { pass, margins, warnings } = await rfc(moded, { mode: "calm" });
    expect(warnings).toEqual([]);
    expect([pass, ...margins.map((margin) => margin.receiver)]).toEqual([true, "spare", "spare"]);
  });

  it("adds the amplitudes of the direct ray and its image", async () => {
    // 0.75 m over a ground plane, the image is 2.5 m away.
    const plate = [-200, 200].flatMap((x) => [[x, -x, -0.75] as const, [x, x, -0.75] as const]);
    const grounded = { ...scene, objects: [{ name: "ground", plate }] } satisfies SceneInput;
    const { margins, settings } = await rfc(grounded, { inPhase: true, method: "utd" });
    expect(settings).toMatchObject({ coupling: "in-phase", method: "utd" });
    expect(margins[0].marginDb).toBeCloseTo(MARGIN_DB - 20 * Math.log10(1 + 2 / 2.5), 1);
  });

  it.each([
    [{ requiredMargin: -1 }, "zero or positive"],
    [{ requiredMargin: "soon" }, "early or late"],
    [{ mode: "safe" }, "has no `modes`"],
    [{ inPhase: "no" }, "true or false"],
    [{ margin: 6 }, 'unknown option "margin"'],
  ])("refuses %j", async (options, cause) => {
    const error = await rfc(scene, options as RfcOptions).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toContain(cause);
  });
});
