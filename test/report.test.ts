// What a report holds, read with no browser.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, it } from "vitest";
import { SPACECRAFT, sceneOf } from "../benchmarks/spacecraft/scenes.ts";
import { harmonicScene, LEVEL_DBM, MARGIN_DB, sealedScene } from "../packages/api/test/rfc-scene.ts";
import { folder, friisDb, OPEN, SEALED, save } from "../packages/api/test/support.ts";
import { built, GRAZED, newPage, type readPage, reportOf } from "./support/report.ts";

const fieldDbmVm = (distanceM: number) => 20 * Math.log10((1000 * Math.sqrt(30)) / distanceM);
const near = (db: number) => expect.closeTo(db, 1.9);

describe("links", () => {
  it("lists Friis' coupling, and plots it against rising frequency", async () => {
    const { rows, panels } = await reportOf({ ...OPEN, frequency: ["4 GHz", "2 GHz"] });
    expect(rows("#links table")[3].slice(0, 3)).toEqual(["tx → far", "2 GHz", friisDb(4, 2e9).toFixed(2)]);
    const [{ x, series }] = panels("curves");
    expect(x).toMatchObject({ unit: "GHz", values: [2, 4] });
    expect(series[0].values).toEqual([near(friisDb(2, 2e9)), near(friisDb(2, 4e9))]);
  });

  it("opens on the strongest link, and each row leads to its own view", async () => {
    const { document, data, texts } = await reportOf({ ...OPEN, receivers: OPEN.receivers.toReversed() });
    expect(texts(".pane:not([hidden]) dd")).toEqual([`${friisDb(2, 8.2e9).toFixed(2)} dB`]);
    const views = [...document.querySelectorAll("[data-shows]")].map((row) => data.model?.views[row.dataset.shows]);
    expect(views.map((view) => view?.paths[0].lengthM)).toEqual([expect.closeTo(4), expect.closeTo(2)]);
  });

  it("puts 6 dB beside the knife edge at grazing", async () => {
    const { panels } = await reportOf({ ...OPEN, receivers: [OPEN.receivers[0]], objects: [GRAZED] });
    const [{ rows, series }] = panels("rows");
    expect(rows).toEqual(["tx → near"]);
    expect(series.map(({ values }) => values[0])).toEqual([expect.closeTo(6.02, 0), near(6.02)]);
  });

  it("finds the rim brightest where it passes nearest the line of sight, as the transmitter sees it", async () => {
    // Looking along +x with z up, +y is to the left. The end at y = 0.1 is much nearer than the top or the other end.
    const wall = {
      path: [
        [1, -2, -1],
        [1, 0.1, -1],
      ],
      height: 2,
    } as const;
    const scene = { ...OPEN, receivers: [OPEN.receivers[0]], objects: [{ ...GRAZED, wall }] };
    const [{ segments }] = (await reportOf(scene, { diffractions: 1 })).panels("outline");
    const [right, upward] = segments.reduce((best, segment) => (segment[4] > best[4] ? segment : best));
    expect(right).toBeCloseTo(-0.1, 5);
    expect(Math.abs(upward)).toBeLessThan(0.15);
  });

  it("says when the power goes round the baffle by a mirror", async () => {
    // The ray off the ceiling is unobstructed, and the one over the baffle's top is some 20 dB weaker.
    const ceiling = {
      name: "ceiling",
      plate: [
        [-9, -9, 1.5],
        [9, -9, 1.5],
        [9, 9, 1.5],
        [-9, 9, 1.5],
      ],
    } as const;
    const objects = [ceiling, { ...GRAZED, wall: { ...GRAZED.wall, height: 20.5 } }];
    const { texts } = await reportOf({ ...OPEN, receivers: [OPEN.receivers[0]], objects }, { method: "utd", depth: 1 });
    expect(texts(".pane .verdict.muted")).toEqual([expect.stringMatching(/^\d% of .* goes by ceiling\.$/)]);
  });

  it("shows a link with no path as unknown, under its warning", async () => {
    const { rows, texts } = await reportOf(SEALED);
    expect(rows("#links table")[1]).toEqual(["tx → far", "8.2 GHz", "unknown", "unknown", "unknown"]);
    expect(texts("main section:first-of-type .notices code")).toContain("no-path");
    expect(rows("#trust table")[1].at(-1)).toBe("no-path");
  });
});

describe("fields", () => {
  const probed = (probe: object) => ({ ...OPEN, receivers: [], objects: [GRAZED], probes: [{ name: "p", ...probe }] });

  it("maps a plane on rising axes, with and without the baffle on one scale", async () => {
    const plane = { origin: [2, 3, 0], u: [0, -3, 0], v: [0, 0, 4], points: [2, 3] };
    const [shielded, bare, difference] = (await reportOf(probed({ plane }), { method: "knife-edge" })).panels("map");
    expect(bare.x).toEqual({ label: "y", unit: "m", values: [0, 3] });
    expect(bare.y).toEqual({ label: "z", unit: "m", values: [0, 2, 4] });
    const distancesM = [0, 2, 4].flatMap((z) => [0, 3].map((y) => Math.hypot(2, y, z)));
    expect(bare.values).toEqual(distancesM.map((distanceM) => near(fieldDbmVm(distanceM))));
    expect([shielded.values[0], difference.values[0]]).toEqual([near(fieldDbmVm(2) - 6.02), near(6.02)]);
    expect(shielded.scale).toEqual(bare.scale);
  });

  it("draws a cut beside the knife edge, against the distance along it", async () => {
    const { panels } = await reportOf(probed({ line: { from: [2, 0, 0], to: [5, 4, 0], points: 2 } }), {
      method: "utd",
    });
    const [{ x, series }] = panels("curves");
    expect(x.values).toEqual([0, 5]);
    expect(series.find(({ name }) => name === "Knife edge")?.values[0]).toEqual(near(fieldDbmVm(2) - 6.02));
  });
});

describe("margins", () => {
  const ledgerOf = ({ document, rows }: ReturnType<typeof readPage>, cell: number) => {
    const id = document.querySelectorAll("#margins .cell")[cell].getAttribute("popovertarget");
    return Object.fromEntries(rows(`#${id}`));
  };

  it("budgets a scene with no frequency, and draws its link at the emission that interferes", async () => {
    const page = await reportOf(harmonicScene());
    expect(page.result.pass).toBe(false);
    const short = `* ${MARGIN_DB.toFixed(2)}`;
    expect(page.rows("#margins table")).toEqual([
      ["rx", "hit", short, "–", short],
      ["rx", "empty", "–", "–", "–"],
    ]);
    expect(ledgerOf(page, 0)).toMatchObject({ "emission (dBm)": "-20.00", "= level (dBm)": LEVEL_DBM.toFixed(2) });
    const [[link, , couplingDb]] = page.rows("#links table");
    expect([link, Number(couplingDb)]).toEqual(["tx → rx", expect.closeTo(friisDb(2, 4.4e9) - 2, 1)]);
  });

  it("has a ledger for a transmitter that is off in the worst mode", async () => {
    const scene = harmonicScene();
    const weak = { ...scene.transmitters[0], name: "weak", power: "20 dBm" };
    const modes = ["tx", "weak"].map((name) => ({ name, transmitters: [name] }));
    const page = await reportOf({ ...scene, transmitters: [scene.transmitters[0], weak], modes });
    expect(ledgerOf(page, 1)["= level (dBm)"]).toBe((LEVEL_DBM - 10).toFixed(2));
  });

  it("never passes a margin that is unknown", async () => {
    const { result, rows, texts } = await reportOf(sealedScene());
    expect(result.pass).toBe(false);
    expect(rows("#margins table")[0]).toEqual(["rx", "hit", "unknown", "–", "unknown"]);
    expect(texts("#trust .verdict.bad")).toEqual([expect.stringContaining("NOT MET")]);
  });

  it("follows the criteria, and refuses them where there is no margin", async () => {
    expect((await reportOf(harmonicScene(), { requiredMargin: "late" })).result.pass).toBe(true);
    expect((await reportOf({ ...harmonicScene(), frequency: 1e9 }, { margins: false })).result.pass).toBeNull();
    await expect(reportOf(OPEN, { mode: "safe" })).rejects.toThrow("the scene has no channel");
  });
});

describe("the file", () => {
  const sha256 = (text: string) => createHash("sha256").update(text).digest("hex");

  it("names each input by its checksum, and holds no folder of the user's", async () => {
    for (const name of ["my scenes", "my meshes"]) mkdirSync(join(folder, name));
    const triangle = "v 0 0 -1\nv 1 0 -1\nv 0 1 -1\nf 1 2 3\n";
    const objects = [{ name: "deck", mesh: { file: save("my meshes/deck.obj", triangle) } }];
    // So low a frequency brings a warning that names the scene's file.
    const scene = JSON.stringify({ ...OPEN, frequency: 8.2, objects });
    const { result, text, rows, texts } = await reportOf(save("my scenes/low.json", scene));
    expect(result.warnings[0].message).toContain(folder);
    expect(texts(".notices span")[0]).toMatch(/^low\.json/);
    expect(text).not.toContain(folder);
    expect(rows("footer table")).toEqual([
      ["low.json", sha256(scene)],
      ["deck.obj", sha256(triangle)],
    ]);
  });

  it("keeps the notices of the libraries in it", async () => {
    const { text } = await reportOf(OPEN);
    for (const holder of ["three.js authors", "Observable", "Mike Bostock", "Arjun Barrett"]) {
      expect(text).toMatch(new RegExp(`Copyright [^\n]*${holder}`));
    }
  });

  it("replaces a file only when asked, and an input never", async () => {
    const out = save("kept.html", "kept");
    await expect(built.report(OPEN, { out })).rejects.toThrow("already exists");
    expect(readFileSync(out, "utf8")).toBe("kept");
    expect((await reportOf(OPEN, { out, force: true, title: "PDR" })).texts("h1")).toEqual(["PDR"]);
    const scene = save("own.json", JSON.stringify(OPEN));
    await expect(built.report(scene, { out: scene, force: true })).rejects.toThrow("is an input");
  });

  it("is written before the command exits with 1 for a short margin, and not at all for a bad scene", () => {
    const main = fileURLToPath(new URL("../dist/main.js", import.meta.url));
    const command = (name: string, scene: object, out = newPage()) => ({
      ...spawnSync(process.execPath, [main, "report", save(name, JSON.stringify(scene)), "--out", out, "--json"], {
        encoding: "utf8",
      }),
      written: existsSync(out),
    });
    const short = command("short.json", harmonicScene());
    expect([short.status, short.written, JSON.parse(short.stdout).pass]).toEqual([1, true, false]);
    const bad = command("bad.json", { ...OPEN, frequency: undefined });
    expect([bad.status, bad.written, bad.stderr]).toEqual([2, false, expect.stringMatching(/bad\.json: frequency/)]);
  });

  it.skipIf(!process.env.BAFFLETRACE_SAMPLES)("is under 15 MB for JWST", async () => {
    const [jwst] = SPACECRAFT.filter(({ file }) => file === "jwst.glb");
    const options = { out: newPage(), folder: process.env.BAFFLETRACE_SAMPLES, method: "knife-edge" } as const;
    expect((await built.report(sceneOf(jwst), options)).bytes).toBeLessThan(15e6);
  });
});
