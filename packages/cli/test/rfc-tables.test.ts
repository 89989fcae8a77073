import { describe, expect, it } from "vitest";
import { harmonicScene, sealedScene } from "../../api/test/rfc-scene.ts";
import { friisDb, rfc } from "../../api/test/support.ts";
import { describeRfc } from "../src/tables/rfc.ts";

const scene = harmonicScene();
const [receiver] = scene.receivers;

describe("the tables", () => {
  it("star a short margin, and open its ledger", async () => {
    const text = describeRfc(await rfc(scene));
    expect(text).toMatch(/rx +hit +\* 13\.34 +- +\* 13\.34\n/);
    // 6.663 dB, rounded up.
    expect(text).toContain('rx/hit in mode "all on": margin 13.34 dB, 20.00 dB required, 6.67 dB more needed');
    expect(text).toMatch(/emission \(dBm\) +-20\.00\n[\s\S]*free space +-51\.34\n[\s\S]*= level \(dBm\) +-73\.34\n/);
    expect(text).toMatch(/NOT MET: 1 short, 1 clear; 1 flagged$/);
  });

  it("open the ledger of a margin that is met only on request", async () => {
    const result = await rfc(scene, { requiredMargin: "late" });
    const opened = (names?: true | string[]) => describeRfc(result, names).match(/^rx\/\w+/gm) ?? [];
    // The empty channel is flagged, as its emissions may only be missing from the scene.
    expect(opened()).toEqual(["rx/empty"]);
    for (const names of [true, ["rx"], ["rx/hit"]] satisfies (true | string[])[])
      expect(opened(names)).toEqual(["rx/hit", "rx/empty"]);
  });

  it("never show an unknown margin as a dash", async () => {
    const text = describeRfc(await rfc(sealedScene()));
    expect(text).toMatch(/rx +hit +unknown +- +unknown\n/);
    expect(text).toContain("[no-path]");
    expect(text).toContain("NOT MET: 1 unknown");
  });

  it("show blocking, fields and intermodulation", async () => {
    const channels = [{ name: "sum", center: "10.4 GHz", bandwidth: "10 MHz", limit: "-100 dBm" }];
    const text = describeRfc(
      await rfc({
        ...scene,
        receivers: [{ ...receiver, channels, blocking: "10 dBm" }],
        fieldLimits: [{ name: "camera", position: [0, -2, 0], limit: "100 V/m", to: "3 GHz" }],
      }),
    );
    const carriersMw = 10 ** (friisDb(2, 2.2e9) / 10) + 10 ** (friisDb(Math.sqrt(5), 8.2e9) / 10);
    expect(text).toMatch(
      new RegExp(`rx +\\(blocking\\) +${(30 - 2 + 10 * Math.log10(carriersMw)).toFixed(2)} +10\\.00`),
    );
    // √(30·1 W)/2 m, and 1 W over a sphere of that radius.
    expect(text).toMatch(/camera +2\.74 +100 +0\.0199\n/);
    expect(text).toMatch(/rx +sum +tx \+ quiet +2 +10\.4 GHz +not budgeted\n/);
  });
});
