import { expect, test } from "vitest";
import { antennaList } from "../src/export/lists.ts";
import { parseScene } from "../src/index.ts";
import { save } from "./support.ts";

const GAINS = "theta,gain [dBi]\n0,3\n180,-20\n";
const FIELDS = `0 180 3\n0 270 4\n${"1 0 0 0\n".repeat(12)}`;

test.each([
  ["gains.csv", "rhcp", "rhcp", GAINS],
  ["gains.csv", undefined, "not stated", GAINS],
  ["fields.ffd", undefined, "as in its file", FIELDS],
] as const)("%s with the polarisation %s is listed as %s", async (name, polarization, listed, content) => {
  const { scene } = await parseScene({
    receivers: [
      {
        name: "rx",
        position: [0, 0, 0],
        antenna: { type: "file", file: save(name, content), polarization, peakGain: 3 },
      },
    ],
  });
  const [list] = antennaList(scene, "m");
  expect([...list.content()].join("")).toContain(`rx,receiver,0,0,0,file,${listed},`);
});
