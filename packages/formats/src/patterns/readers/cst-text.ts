// CST's far-field plot as text: θ, φ, the total, two components with their phases, and the axial ratio.
import { InputError } from "@baffletrace/core";
import { quoted } from "../../text/words.ts";
import { fromLudwig3, fromPolar, fromUnnamedCircular } from "../bases.ts";
import { readLines } from "../cursor.ts";
import {
  addSample,
  emptySet,
  magnitudesOf,
  type Reader,
  requireFullGrid,
  type SampleSet,
  type Source,
} from "../sample-set.ts";
import { magnitudeReader } from "./magnitude.ts";

/** Names are padded inside their brackets, as in `Abs(Phi  )[dBi   ]`. */
export const CST_HEADER =
  /^[^\S\n]*(?:theta|elev)[^\n]{0,80}abs\([^\n]{0,80}abs\([^\n]{0,40}phase\([^\n]*ax\.? ?ratio/im;

const LEVELS = new Map<string, SampleSet["level"]>([
  ["grlz", "realisedGain"],
  ["gain", "gain"],
  ["dir.", "directivity"],
  ["v", "volts"],
  ["e", "volts"],
]);

function inThetaPhi(set: SampleSet, names: string, source: Source): SampleSet {
  if (names === "theta phi") return set;
  if (names === "horiz verti") return fromLudwig3(set);
  if (names === "left right") return fromUnnamedCircular(set, source);
  const cause = `the components ${quoted(names)} are on a basis that the file does not give, so only the gain is used`;
  source.notes.warn("pattern-assumed", "basis", `${cause}; export Theta and Phi to keep the polarisation`);
  return magnitudesOf(set);
}

/** Scales the components so that their powers add to the total. As printed, rounding and the plot's floor spoil the sum. */
function sharesOf(total: number, sizes: readonly number[]): number[] {
  const sum = Math.hypot(...sizes);
  if (Math.abs(sum - total) > 0.02 * Math.max(total, 1))
    throw new InputError("the components do not add up to the total");
  return sizes.map((size) => (size * total) / (sum || 1));
}

export const readCstText: Reader = (source) =>
  readLines(
    source,
    (lines) => {
      let header = "";
      while (!CST_HEADER.test(header)) header = lines.take("the header");
      const compact = header.toLowerCase().replace(/\s/g, "");
      if (!/^theta\[deg\.?\][,;]?phi\[deg/.test(compact)) {
        throw new InputError(
          "the angles are not Theta and Phi in degrees; export with the spherical coordinate system",
        );
      }
      const [total, first, second] = compact.matchAll(/abs\(([^()]{0,20})\)\[([^[\]]{0,20})\]/g);
      const level = second && LEVELS.get(total[1]);
      if (!level) throw new InputError("the plot is not of gain, realised gain, directivity or E with two components");
      const [totalOf, firstOf, secondOf] = [total, first, second].map(([, , unit]) => magnitudeReader(unit, level));
      if (total[1] === "e")
        source.notes.assume("distance", "the field is taken to be for CST's reference distance of 1 m");

      const set = emptySet({ level, parts: 4, usualPowerW: 0.5 });
      while (!lines.done) {
        const [thetaDeg, phiDeg, whole, size1, phase1, size2, phase2] = lines.numbers(8, "a row of the far field");
        const sizes = [firstOf(size1), secondOf(size2)];
        // The total of a field is its largest instantaneous value, and so is no measure of power.
        const [a, b] = level === "volts" ? sizes : sharesOf(totalOf(whole), sizes);
        // CST puts the left hand first.
        const field = first[1] === "left" ? fromPolar(b, phase2, a, phase1) : fromPolar(a, phase1, b, phase2);
        addSample(set, thetaDeg, phiDeg, field);
      }
      requireFullGrid(set);
      return [inThetaPhi(set, `${first[1]} ${second[1]}`, source)];
    },
    /^-{4}/,
  );
