// Bad pattern files are refused by name, place and cause, and no damage gives a crash or a field that is not finite.
import { InputError, patternOf } from "@baffletrace/core";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { looksLikePattern, readPatternFile } from "../src/index.ts";
import { parsePattern } from "../src/patterns/index.ts";
import { DIRECTIONS, gapOf, imported, radiated, range, SKEW } from "./pattern-support.ts";
import { COMPLEX_FILES, gainCsv, msi, sphere } from "./pattern-writers.ts";
import { refusalOf, save } from "./support.ts";

const FILES: Record<string, string> = {
  ...Object.fromEntries(Object.entries(COMPLEX_FILES).map(([name, write]) => [name, write(SKEW, sphere(45))])),
  "gain.csv": gainCsv(SKEW, sphere(45)),
  "a.msi": msi(
    "3 dBi",
    (deg) => deg / 100,
    (deg) => deg / 50,
    30,
  ),
};
const changed = (name: string, from: string | RegExp, to: string) => [name, FILES[name].replace(from, to)];

test.each([
  [["a.ffs", ""], "a.ffs: the file is empty"],
  [["a.ffs", "solid cube\n"], "a.ffs:1: expected the version of a CST far-field source"],
  [["a.ffd", "\0\0\0\x01"], "a.ffd: is not text"],
  [["a.txt", "1 2 3\n4 5 6\n"], "a.txt: no header was found"],
  [changed("a.ffs", "\nFarfield", "\nMultipoles"), 'a.ffs:5: the data type is "Multipoles"'],
  [changed("a.ffs", "9 5", "9 4"), "follows the last row"],
  [changed("a.ffs", "9 5", "90000 50000"), "a.ffs:14: 4,500,000,000 directions are over the limit"],
  [changed("a.ffs", "Farfield\n1", "Farfield\n1e9"), "a.ffs:6: 1,000,000,000 patterns are over the limit"],
  [changed("a.ffs", /e.\d\n$/, ""), "ends inside a number"],
  [changed("a.ffd", "0 180 5", "0 180 5e8"), "directions are over the limit"],
  [changed("a.ffd", /\S+\n$/, "NaN\n"), 'a.ffd:49: "NaN" is not a finite number'],
  [["a.ffd", "0 180 2\n0 0 1\n0 0 0 0\n0 0 0 0\n"], "a.ffd: the pattern is zero everywhere"],
  [changed("a.ffe", "Type: Gain", "Type: RCS"), "is not an antenna's pattern"],
  [changed("a.ffe", "Far field", "Electric near field"), "not far field"],
  [
    changed("spherical.cut", " 1 1 2", " 1 1 3"),
    "spherical.cut:3: expected a row of 3 complex components, as NCOMP is 3",
  ],
  [changed("spherical.cut", " 1 1 2", " 4 1 2"), "ICOMP 4 does not give the field"],
  [changed("a.grd", "1 2 2 7", "1 2 2 4"), "IGRID 4 is not read"],
  [changed("spherical.txt", /Theta \[deg.\] {2}Phi {2}/, "Elev. [deg.]  Azim."), "spherical coordinate system"],
  [changed("spherical.txt", /.*\n$/, ""), "44 rows do not fill 5 θ by 9 φ"],
  [changed("a.out", "RUN TIME = 0.1", ""), "ends inside a pattern"],
  [changed("a.uan", "mag_phase", "real_imag"), "export the pattern as mag_phase"],
  [changed("a.msi", "30 0.3", "30 -3"), "a.msi:6: the attenuation is -3 dB"],
  [["a.csv", "theta,gain\n0,1\n90,n/a\n"], 'a.csv:3: column "gain": "n/a" is not a finite number'],
  [["a.csv", "theta,gain [linear]\n0,1\n90,-3\n"], "a.csv:3: a magnitude cannot be -3"],
  [["a.csv", "theta,gain [W]\n0,1\n"], '"W" is not a unit of gain'],
  [["a.csv", "theta,gain\n0,1\n1.5708,0\n3.1416,-1\n"], "if it is in radians"],
  [["a.csv", "theta,gain\n0,1\n900,0\n"], "a.csv:3: θ = 900°"],
  [["a.csv", "freq,theta,gain\n2.2,0,1\n"], "needs a unit"],
  [["a.csv", "az,el,gain\n0,0,1\n"], "azimuth and elevation"],
  [
    [
      "a.csv",
      `theta,phi,gain\n${range(1, 99, 1)
        .map((i) => `${i},${i},0\n`)
        .join("")}`,
    ],
    "do not lie on a grid",
  ],
])("bad file %# is refused", async ([name, content], cause) => {
  expect(await refusalOf(readPatternFile(save(name, content)))).toContain(cause);
});

test.each([
  ["a.ffs", { frequency: "3 GHz" }, "states its own frequencies"],
  ["a.ffs", { inputPower: 1 }, "only for a file of volts"],
  ["a.ffs", { set: 2 }, "`set` is 2, but the file holds 1 pattern"],
  ["a.ffd", { inputPower: 1, peakGain: 3 }, "takes only one of them"],
  ["spherical.cut", { phaseCenter: [0, 0, 1] }, "needs the file's `frequency`"],
  ["a.ffs", { boresight: [1, 0, 0], axis: [2, 0, 0] }, "must not lie along its boresight"],
  ["a.ffs", { file: "absent.ffs" }, "receivers.rx.antenna: absent.ffs: no such file"],
])("%s with %j is refused", async (name, keys, cause) => {
  expect(await refusalOf(imported(name, FILES[name], keys))).toContain(cause);
});

test.each([
  "x,y,z,Ex [V/m]\n0,0,0,1\n",
  "Frequency [GHz],S21 [dB]\n1,-30\n",
  '# "Radius" "Theta" "Phi" "Re(Etheta)" "Im(Etheta)"\n1 0 0 1 0\n',
  "\0\0\0\0",
])("%j is no pattern", (content) => {
  expect(looksLikePattern("a.csv", Buffer.from(content))).toBe(false);
});

/** The fields in some directions and the warnings, or nothing if the file is refused. */
function outcomeOf(name: string, content: string) {
  try {
    const { patterns, warnings } = parsePattern(content, name);
    const pattern = patternOf({ type: "file", grids: [patterns[0].grid] });
    const fields = DIRECTIONS.filter((_, i) => i % 7 === 0).flatMap(([t, p]) => radiated(pattern, t, p));
    return { fields, warnings, resolutionRad: pattern.resolutionRad };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    expect(error.message).toMatch(new RegExp(`^${name}:`));
    return undefined;
  }
}

describe.each(Object.entries(FILES))("%s", (name, content) => {
  // An MSI file is a whole sphere once read, however small it is.
  const numRuns = name.endsWith("msi") ? 20 : 200;

  test("cut short anywhere, it is refused, warned of, or unchanged", () => {
    const whole = outcomeOf(name, content);
    fc.assert(
      fc.property(fc.nat(content.length), (length) => {
        const part = outcomeOf(name, content.slice(0, length));
        // A table has no count and no end mark, so its last number can be cut unseen.
        if (!part || part.warnings.length > 0 || (name.endsWith("csv") && content[length - 1] !== "\n")) return;
        expect(gapOf(part.fields, whole.fields)).toBeLessThan(1e-3);
      }),
      { seed: 4, numRuns },
    );
  });

  test("damaged anywhere, it is refused or finite", () => {
    const junk = fc.constantFrom(
      "",
      "\n",
      " ",
      "-",
      ",",
      ";",
      '"',
      "#",
      "0",
      "9",
      "e99",
      "e-999",
      "1e308",
      "nan",
      "__proto__",
      "-1",
      "360",
    );
    const place = fc.oneof(fc.nat(300), fc.nat(content.length));
    fc.assert(
      fc.property(fc.array(fc.tuple(place, fc.nat(12), junk), { minLength: 1, maxLength: 3 }), (edits) => {
        const outcome = outcomeOf(
          name,
          edits.reduce((text, [at, cut, put]) => text.slice(0, at) + put + text.slice(at + cut), content),
        );
        if (outcome) expect([...outcome.fields, 1 / outcome.resolutionRad].every(Number.isFinite)).toBe(true);
      }),
      { seed: 4, numRuns },
    );
  });
});
