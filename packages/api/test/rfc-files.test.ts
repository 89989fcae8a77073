// The files that an analysis writes, read back by other code than wrote them.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { strFromU8, unzipSync } from "fflate";
import readWorkbook from "read-excel-file/node";
import { describe, expect, it } from "vitest";
import { harmonicScene, LEVEL_DBM, MARGIN_DB, sealedScene } from "./rfc-scene.ts";
import { folder, rfc, save } from "./support.ts";

const recordsOf = (file: string): Record<string, string>[] => parse(readFileSync(file), { columns: true });
const sheetsOf = async (file: string) =>
  Object.fromEntries((await readWorkbook(file)).map(({ sheet, data }) => [sheet, data]));

const margin = expect.closeTo(MARGIN_DB, 2);

describe("the workbook", () => {
  it("holds the matrix as numbers, and ledgers that add up", async () => {
    const xlsx = join(folder, "plain.xlsx");
    await rfc(harmonicScene(), { xlsx });
    const sheets = await sheetsOf(xlsx);
    expect(Object.keys(sheets)).toEqual(["Matrix", "Margins", "Ledgers", "Intermodulation", "Notes"]);
    expect(sheets.Matrix.map((row) => row.slice(0, 7))).toEqual([
      ["Receiver", "Channel", "tx", "quiet", "Together (dB)", "Required (dB)", "Status"],
      ["rx", "hit", margin, "clear", margin, 20, "short"],
      ["rx", "empty", "clear", "clear", "clear", 20, "clear"],
    ]);
    const [head, ...rows] = sheets.Ledgers;
    const valuesDb = rows.map((row) => Number(row[head.indexOf("value")]));
    expect(valuesDb.slice(0, -3).reduce((sum, db) => sum + db)).toBeCloseTo(LEVEL_DBM, 2);
    expect(valuesDb.slice(-3)).toEqual([expect.closeTo(LEVEL_DBM, 2), -60, margin]);
  });

  it.each([
    ["=1+1", "@SUM(A1)", "-2+3"],
    ["007", "TRUE", "1e3"],
    ["<f>A1</f>", "a & b", '"é"'],
  ])("keeps the names %s, %s and %s as text", async (transmitter, receiver, channel) => {
    const xlsx = join(folder, "names.xlsx");
    await rfc(harmonicScene(transmitter, receiver, channel), { xlsx, force: true });
    const { Matrix, Ledgers } = await sheetsOf(xlsx);
    expect([Matrix[0][2], Matrix[1][0], Matrix[1][1]]).toEqual([transmitter, receiver, channel]);
    expect(Ledgers[1].slice(0, 5)).toEqual(["channel", receiver, channel, "all on", transmitter]);
    const parts = Object.entries(unzipSync(readFileSync(xlsx))).filter(([name]) => /sheet\d+\.xml$/.test(name));
    expect(parts).toHaveLength(5);
    for (const [, xml] of parts) expect(strFromU8(xml)).not.toMatch(/<f[\s>/]/);
  });

  it("says that a margin is unknown, and why", async () => {
    const xlsx = join(folder, "sealed.xlsx");
    await rfc(sealedScene(), { xlsx });
    const { Matrix, Notes } = await sheetsOf(xlsx);
    expect(Matrix[1].slice(2, 7)).toEqual(["unknown", "clear", "unknown", 20, "unknown"]);
    expect(Notes).toContainEqual(["result", "pass", "false"]);
    expect(Notes).toContainEqual(["flag", "rx/hit: no-path", expect.any(String)]);
  });
});

describe("CSV", () => {
  const [csv, ledgerCsv] = ["margins.csv", "ledgers.csv"].map((name) => join(folder, name));

  it("has a row for each limit, and one for each line of a ledger", async () => {
    await rfc(harmonicScene(), { csv, ledgerCsv, force: true });
    const [hit, empty] = recordsOf(csv);
    expect(hit).toMatchObject({ receiver: "rx", channel: "hit", status: "short", dominantTransmitter: "tx" });
    expect([hit.marginDb, hit["marginDb.tx"], hit.version].map(Number)).toEqual([margin, margin, 1]);
    expect(empty).toMatchObject({ marginDb: "", status: "clear", "marginDb.tx": "clear" });
    const lines = recordsOf(ledgerCsv).map(({ term, value, unit }) => [term, Number(value), unit]);
    expect(lines).toContainEqual(["emission", expect.closeTo(-20, 6), "dBm"]);
    expect(lines).toContainEqual(["receive harness", -2, "dB"]);
  });

  it("lists a limit's flags with spaces between, as a sweep does", async () => {
    const scene = {
      transmitters: [{ name: "tx", position: [0, 0, 0], carrier: "1 GHz" }],
      receivers: [
        {
          name: "rx",
          position: [2, 0, 0],
          filter: [2, 3].map((gigahertz) => ({ frequency: `${gigahertz} GHz`, loss: 10 })),
          channels: [{ name: "a", center: "1 GHz", bandwidth: "1 MHz", limit: "-100 dBm/Hz" }],
        },
      ],
    };
    await rfc(scene, { csv, force: true });
    expect(recordsOf(csv)[0].flags).toBe("filter-coverage line-density");
  });

  it("keeps names as text, in the head too", async () => {
    await rfc(harmonicScene("a;=1", "=2"), { csv, force: true });
    expect(recordsOf(csv)[0].receiver).toBe("'=2");
    expect(readFileSync(csv, "utf8")).toContain(',"marginDb.a;=1",');
  });
});

it("replaces no file unasked, and never a filter's", async () => {
  await expect(rfc(harmonicScene(), { xlsx: save("old.xlsx", "old") })).rejects.toThrow("already exists");
  const file = save("filter.s2p", "# GHz S DB R 50\n1 -20 0 -1 0 -1 0 -20 0\n40 -20 0 -1 0 -1 0 -20 0\n");
  const scene = harmonicScene();
  for (const name of ["filter.s2p", ".\\filter.s2p"]) {
    const filtered = { ...scene, receivers: [{ ...scene.receivers[0], filter: { file: name } }] };
    await expect(rfc(filtered, { folder, csv: file, force: true })).rejects.toThrow("is an input");
  }
});
