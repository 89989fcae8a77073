import { InputError, type Link } from "@baffletrace/core";
import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { expect, it } from "vitest";
import { describeResult, linksCsv, parseResult, touchstoneOf } from "../src/results/index.ts";
import { csvOf } from "../src/text/csv.ts";
import { CST_FIELD, cstCurve, curveOf, efe, fieldOf, networkOf, TOUCHSTONE_2 } from "./result-support.ts";

const SEEDED = { seed: 4, numRuns: 200 };

const FILES = [
  ["a.txt", CST_FIELD],
  ["a.txt", cstCurve("S2,1 [Re]", "8.2\t0.1\n8.3\t0.2") + cstCurve("S2,1 [Im]", "8.2\t0.1\n8.3\t0.2")],
  ["a.efe", efe("Spherical", "Radius Theta Phi", "Er Etheta Ephi", ["2 90 0 1 2 3 4 5 6"], "#U-Vector: (1, 0, 0)\n")],
  ["a.ts", TOUCHSTONE_2],
  ["a.s2p", "# GHz S RI R 50\n1 0.1 0 0.2 0 0.3 0 0.4 0\n2 0.1 0 0.2 0 0.3 0 0.4 0\n"],
  ["a.csv", 'Title\ntx;rx;f [GHz];S21 [dB]\n"a";b;8,2;-1,5\na;c;8,3;-2\n'],
  ["a.csv", "f [Hz],x,y,z,Level [dBmV/m]\n1e9,0,1.5,2,40\n"],
];

const SCRAPS = [
  "",
  "\n",
  " ",
  "\t",
  ",",
  ";",
  '"',
  "#",
  "!",
  "[",
  "-",
  "0",
  "9",
  ".",
  "e",
  "1e308",
  "1e999",
  "nan",
  "----",
];

it.each(FILES)("a damaged %s is refused by name, or read as numbers", (file, whole) => {
  const edit = fc.tuple(fc.nat(whole.length), fc.constantFrom(0, 0, 1, 2, 9, 1000), fc.constantFrom(...SCRAPS));
  const holds = fc.property(fc.array(edit, { minLength: 1, maxLength: 3 }), (edits) => {
    const text = edits.reduce((left, [at, cut, scrap]) => left.slice(0, at) + scrap + left.slice(at + cut), whole);
    try {
      const result = parseResult(text, file);
      describeResult(result);
      const numbers =
        result.kind === "field"
          ? result.samples.flatMap(({ point, magnitudeVm }) => [...point, magnitudeVm])
          : result.curves.flatMap((curve) => [
              ...curve.frequenciesHz,
              ...curve.levelsDb.filter((db) => db !== -Infinity),
            ]);
      expect(numbers.length).toBeGreaterThan(0);
      expect(numbers.every(Number.isFinite)).toBe(true);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      expect(error.message.startsWith(`${file}:`), error.message).toBe(true);
    }
  });
  fc.assert(holds, { ...SEEDED, numRuns: 1500 });
});

it.each([" ", "\n", "-", "(", "[", '"', "1", "a ", "#", "S1,"])("a long run of %j takes linear time", (scrap) => {
  const startMs = performance.now();
  for (const [file, whole] of FILES) {
    for (const at of [0, whole.indexOf("\n"), whole.indexOf("]"), whole.length - 1]) {
      try {
        parseResult(whole.slice(0, at) + scrap.repeat(90_000) + whole.slice(at), file);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    }
  }
  // Quadratic work on one such run takes longer than this by itself.
  expect(performance.now() - startMs).toBeLessThan(30_000);
});

const value = fc.double({ min: -1e6, max: 1e6, noNaN: true }).map((x) => x + 0);

it("a field keeps every digit through any delimiter, decimal mark and order of columns", () => {
  const names = ["x [m]", "y [m]", "z [m]", "ExRe", "ExIm", "EyRe", "EyIm", "EzRe", "EzIm"];
  const dialect = fc.constantFrom([",", "."], [";", "."], [";", ","], ["\t", ","], ["  ", "."]);
  const rows = fc.array(fc.array(value, { minLength: 9, maxLength: 9 }), { minLength: 1 });
  const holds = fc.property(
    rows,
    dialect,
    fc.shuffledSubarray([...names.keys()], { minLength: 9 }),
    (table, [delimiter, mark], order) => {
      const cells = [names, ...table.map((row) => row.map((x) => x.toExponential().replace(".", mark)))];
      const { samples } = fieldOf(cells.map((row) => order.map((c) => row[c]).join(delimiter)).join("\n"));
      expect(samples.map(({ point, e = [] }) => [...point, ...e])).toEqual(table);
    },
  );
  fc.assert(holds, SEEDED);
});

const namesOf = fc.uniqueArray(fc.stringMatching(/^[!-~][ -~]{0,6}[!-~]$/), { minLength: 1, maxLength: 4 });

it("the coupling matrix comes back from Touchstone and from CSV", () => {
  const holds = fc.property(
    namesOf,
    namesOf,
    fc.uniqueArray(fc.integer({ min: 1e6, max: 1e12 }), { minLength: 1, maxLength: 3 }),
    (txs, rxs, frequenciesHz) => {
      const dbOf = (t: number, r: number, frequencyHz: number) => -10 * t - r - frequencyHz / 1e10;
      const links = txs.flatMap((transmitter, t) =>
        rxs.flatMap((receiver, r) =>
          frequenciesHz.map((frequencyHz) => {
            const couplingDb = dbOf(t, r, frequencyHz);
            return {
              transmitter,
              receiver,
              frequencyHz,
              couplingDb,
              s21: [0, -(10 ** (couplingDb / 20))],
            } as unknown as Link;
          }),
        ),
      );
      const file = `a.s${txs.length + rxs.length}p`;
      const networks = [
        networkOf([...touchstoneOf(links, file).text].join(""), file),
        networkOf([...linksCsv(links)].join("")),
      ];
      for (const network of networks) {
        expect(network.ports.map(({ name }) => name)).toEqual([...txs, ...rxs]);
        for (const t of txs.keys()) {
          for (const r of rxs.keys()) {
            const {
              frequenciesHz: readHz = [],
              levelsDb,
              phasesDeg,
            } = curveOf(network, txs.length + r + 1, t + 1) ?? {};
            expect(new Set(readHz)).toEqual(new Set(frequenciesHz));
            expect(levelsDb).toEqual(readHz.map((frequencyHz) => expect.closeTo(dbOf(t, r, frequencyHz), 10)));
            expect(phasesDeg).toEqual(readHz.map(() => -90));
          }
        }
      }
    },
  );
  fc.assert(holds, SEEDED);
});

it("a name stays text in a spreadsheet, and a number stays a number", () => {
  const risky = ["=1+1", "+x", "-x", "@x", " =x", "\t=x", "\uff1dx", "007", "1e5", "3-4", "TRUE", "'x", "#N/A"];
  const plain = ["x-band", 'a,"b"', "a;=b", "two\nlines", "5G"];
  const text = [
    ...csvOf(
      ["name", "db", "none"],
      [...risky, ...plain].map((name) => [name, -1.5, null]),
    ),
  ].join("");
  expect(parse(text).slice(1)).toEqual(
    [...risky.map((name) => `'${name}`), ...plain].map((name) => [name, "-1.5", ""]),
  );
  expect(text).toContain('"a;=b"');
});
