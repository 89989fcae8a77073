// MSI Planet: keys with values, then a horizontal and a vertical cut in decibels below the peak.
import { InputError } from "@baffletrace/core";
import { overLimit } from "../../limits.ts";
import { quoted } from "../../text/words.ts";
import { type Cursor, countOf, frequencyOf, numberOf, readLines } from "../cursor.ts";
import type { Notes } from "../notes.ts";
import { addSample, amplitudeOf, emptySet, RAD_PER_DEG, type Reader } from "../sample-set.ts";

/** Attenuation against any angle in degrees. */
type Cut = (angleDeg: number) => number;

const WIDEST_STEP_DEG = 30;
const MOST_ROWS = 36_000;
const inTurn = (deg: number): number => ((deg % 360) + 360) % 360;

function readCut(lines: Cursor, count: number): Cut {
  if (count > MOST_ROWS) throw new InputError(overLimit(count, MOST_ROWS, "rows"));
  const rows: number[][] = [];
  while (rows.length < count) {
    const [angleDeg, lossDb] = lines.numbers(2, "an angle and an attenuation");
    if (lossDb < -0.5)
      throw new InputError(`the attenuation is ${lossDb} dB, but it counts down from the peak and is positive`);
    rows.push([inTurn(angleDeg), lossDb]);
  }
  rows.sort((a, b) => a[0] - b[0]);
  const ring = [[rows[count - 1][0] - 360, rows[count - 1][1]], ...rows, [rows[0][0] + 360, rows[0][1]]];
  if (ring.some(([deg], i) => i > 0 && deg - ring[i - 1][0] > WIDEST_STEP_DEG)) {
    throw new InputError(`the cut must go all the way round, in steps of at most ${WIDEST_STEP_DEG}°`);
  }
  return (angleDeg) => {
    const next = ring.findIndex(([deg]) => deg > inTurn(angleDeg));
    const [[fromDeg, fromDb], [toDeg, toDb]] = [ring[next - 1], ring[next]];
    return fromDb + ((toDb - fromDb) * (inTurn(angleDeg) - fromDeg)) / (toDeg - fromDeg);
  };
}

function gainDbiOf(value: string, notes: Notes): number {
  const [, number, unit] = /^(\S+?) ?\(?(dbi|dbd|db)?\)?$/.exec(value) ?? [];
  if (!number) throw new InputError(`the GAIN ${quoted(value)} is not a number of dBi or dBd`);
  if (unit !== "dbi" && unit !== "dbd")
    notes.assume("dBd", "the GAIN is not marked dBi, so it is dBd and 2.15 dB is added");
  return numberOf(number) + (unit === "dbi" ? 0 : 2.15);
}

export const readMsi: Reader = (source) =>
  readLines(source, (lines) => {
    const cuts: { horizontal?: Cut; vertical?: Cut } = {};
    let gainDbi: number | undefined;
    let frequencyHz: number | undefined;
    while (!lines.done) {
      const [key, ...words] = lines.take("a key").toLowerCase().split(/\s+/);
      const value = words.join(" ");
      if (key === "horizontal" || key === "vertical") {
        if (cuts[key]) throw new InputError(`there is a second ${key} cut; keep one pattern to a file`);
        cuts[key] = readCut(lines, countOf(numberOf(value), "rows"));
      } else if (key === "gain") gainDbi = gainDbiOf(value, source.notes);
      else if (key === "frequency") {
        // A range, such as 790-862, names no one frequency.
        const [, number, unit = "MHz"] = /^([\d.,]+) ?([mg]hz)?$/.exec(value) ?? [];
        frequencyHz = number ? frequencyOf(number, unit) : undefined;
      } else if (/^\d/.test(key))
        throw new InputError("this row is outside the count that a HORIZONTAL or VERTICAL line gives");
    }
    const { horizontal, vertical } = cuts;
    if (!horizontal || !vertical || gainDbi === undefined) {
      throw new InputError("an MSI file needs a GAIN, a HORIZONTAL and a VERTICAL cut; this one may be cut short");
    }

    // The sense of the horizontal angle varies among vendors, so each side takes the stronger of the two.
    const aroundDb = Array.from({ length: 360 }, (_, phiDeg) => Math.min(horizontal(phiDeg), horizontal(-phiDeg)));
    const set = emptySet({ frequencyHz, level: "gain", parts: 1 });
    for (let thetaDeg = 0; thetaDeg <= 180; thetaDeg++) {
      // The vertical angle is 0 on the horizon in front, and grows downward.
      const ends = [vertical(thetaDeg - 90), vertical(270 - thetaDeg)];
      for (const [phiDeg, sideDb] of aroundDb.entries()) {
        const lossDb = Math.max(
          Math.min(...ends),
          Math.min(Math.max(...ends), sideDb * Math.sin(thetaDeg * RAD_PER_DEG)),
        );
        addSample(set, thetaDeg, phiDeg, [amplitudeOf(gainDbi - lossDb)]);
      }
    }
    source.notes.warn(
      "pattern-coverage",
      "msi",
      "the file has only two cuts, with +z up and the beam along +x, so `boresight` is the mast and `axis` the beam. " +
        "Between the cuts the attenuation is the larger of theirs, not their sum, and left and right take the stronger side",
    );
    return [set];
  });
