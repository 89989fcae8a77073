// `inspect`, `compare` and the outputs of `run`, in the built program.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect, it } from "vitest";
import { cstExport, folder, friisDb, OPEN, save } from "../packages/api/test/support.ts";

const program = fileURLToPath(new URL("../dist/main.js", import.meta.url));
const baffletrace = (...args: string[]) =>
  spawnSync(process.execPath, [program, ...args], { cwd: folder, encoding: "utf8" });

save("scene.json", JSON.stringify(OPEN));
save("field.TXT", cstExport(0.5, [[1, 0, 2]]));
save("pair.s2p", `# GHz S DB\n${[8, 9].map((ghz) => `${ghz} -30 0 ${friisDb(4, ghz * 1e9)} 0 -9 0 -30 0\n`).join("")}`);
save("part.obj", "v 0 0 0\nv 2 0 0\nv 0 3 1\nf 1 2 3\n");
save("deck.dat", "BEGIN BULK\nGRID,1,,0.,0.,0.\nGRID,2,,1.,0.,0.\nGRID,3,,0.,1.,0.\nCTRIA3,1,1,1,2,3\nENDDATA\n");
save("gain.csv", "theta [deg],gain [dBi]\n0,6\n90,0\n180,-9\n");
save("letter.txt", "Dear colleague,\n");
save("empty.efe", "");

it.each([
  ["part.obj", { kind: "mesh", triangles: 1, size: [2, 3, 1] }, /Size +2 x 3 x 1/],
  ["deck.dat", { kind: "mesh", triangles: 1 }, /Format +nastran/],
  ["gain.csv", { kind: "pattern", peakGainDbi: expect.closeTo(6), peakThetaDeg: 0 }, /Peak +6\.00 dBi/],
  ["field.TXT", { kind: "field", points: 1 }, /Assumed +Amplitudes are peak/],
  ["pair.s2p", { kind: "network", ports: 2, frequenciesHz: [8e9, 9e9] }, /Frequencies +8 GHz, 9 GHz/],
])("inspects %s", (file, document, line) => {
  expect(JSON.parse(baffletrace("inspect", file, "--json").stdout)).toMatchObject(document);
  expect(baffletrace("inspect", file)).toMatchObject({ status: 0, stdout: expect.stringMatching(line) });
});

it("exits with 1 past the tolerance, and still prints the comparison", () => {
  const args = ["compare", "scene.json", "field.TXT", "--source-power", "500 mW", "--tolerance"];
  expect(baffletrace(...args, "2.1 dB")).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/Tolerance +2\.1 dB: met/),
  });
  const { status, stdout } = baffletrace(...args, "1.9", "--json");
  const two = expect.closeTo(2, 5);
  expect([status, JSON.parse(stdout)]).toMatchObject([
    1,
    { points: 1, medianDb: two, p90Db: two, maxDb: two, biasDb: two },
  ]);
});

it("takes ports, a band and a floor", () => {
  const flags = ["--port", "1=tx", "--port", "2=far", "--band", "8.5GHz:10GHz", "--floor", "-90", "--json"];
  expect(JSON.parse(baffletrace("compare", "scene.json", "pair.s2p", ...flags).stdout)).toMatchObject({
    points: 1,
    maxDb: expect.closeTo(0, 5),
  });
});

it("writes a run's files, and replaces them when forced", () => {
  const args = ["run", "scene.json", "--csv", "links.csv", "--touchstone", "links.s3p"];
  expect([args, args, [...args, "--force"]].map((all) => baffletrace(...all).status)).toEqual([0, 2, 0]);
});

it.each([
  [["inspect", "letter.txt"], "letter.txt: is of no known kind"],
  [["inspect", "empty.efe"], "empty.efe: the file is empty"],
  [["compare", "scene.json", "gain.csv"], "gain.csv: is not a result"],
  [["compare", "scene.json", "pair.s2p", "--port", "tx"], "1=x-band"],
  [["compare", "scene.json", "pair.s2p", "--band", "8GHz"], "FROM:TO"],
  [["compare", "scene.json", "field.TXT", "--tolerance", "-1"], "--tolerance"],
])("refuses %j with status 2", (args, cause) => {
  expect(baffletrace(...args)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining(cause) });
});
