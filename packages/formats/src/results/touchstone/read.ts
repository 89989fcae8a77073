// Touchstone, versions 1 and 2.
import { InputError } from "@baffletrace/core";
import { LIMITS, requireWithin } from "../../limits.ts";
import { forEachLine } from "../../text/lines.ts";
import { cutShortWarnings, type NetworkFile, ONE_SERIES, type ResultFormat } from "../model.ts";
import { countOf, layoutOf, type Options, parseOptions } from "./header.ts";
import { Records } from "./records.ts";
import { mergeRepeats } from "./repeats.ts";

/** How HFSS and scikit-rf, and how CST, name a port in a comment. */
const PORT_NAME = /^! *(?:Port\[(\d+)\] *= *(.+)|Touchstone port (\d+) = CST MWS port \d+ \("(.+)"\).*)$/i;

/** Two readings of one frequency that are further apart than this are worth a warning. */
const MOST_REPEAT_DB = 1;

export const touchstone: ResultFormat = {
  recognises: (text, file) =>
    /\.s\d+p$/i.test(file) || /^ *(?:\[version\] *2|# *[kmg]?hz +s )/im.test(text.slice(0, 100_000)),
  read: readTouchstone,
};

const wordsOf = (optionLine: string): string =>
  String(
    optionLine
      .toLowerCase()
      .match(/[^\s#]+/g)
      ?.sort(),
  );

function readTouchstone(text: string, file: string): NetworkFile {
  const keywords = new Map<string, string>();
  const names = new Map<number, string>();
  let section = "";
  let options: Options | undefined;
  let optionLine: string | undefined;
  let otherOptionsAt: number | undefined;
  let records: Records | undefined;
  let promised: number | undefined;
  let renormalised = true;

  forEachLine(text, file, (whole, lineNumber) => {
    requireWithin(whole.length, LIMITS.lineCharacters, "characters", "the line");
    const port = PORT_NAME.exec(whole);
    if (port) names.set(Number(port[1] ?? port[3]), port[2] ?? port[4]);
    if (/^! *data is not renormalized/i.test(whole)) renormalised = false;
    const line = whole.split("!", 1)[0].trim();
    const [, keyword, value] = /^\[([^\]]*)\](.*)$/.exec(line) ?? [];
    if (keyword !== undefined) {
      const name = keyword.toLowerCase();
      if (section === "begin information" && name !== "end information") return;
      section = name;
      keywords.set(name, value.trim());
    } else if (line.startsWith("#")) {
      // The standard says to ignore any later option line.
      if (optionLine && wordsOf(line) !== wordsOf(optionLine)) otherOptionsAt ??= lineNumber;
      optionLine ??= line;
      options ??= parseOptions(line);
    } else if (line && !["reference", "noise data", "begin information"].includes(section)) {
      if (!options) throw new InputError('the option line, such as "# GHz S MA R 50", must come before this');
      const version2 = keywords.has("version");
      if (version2 && section !== "network data") throw new InputError("this line is outside [Network Data]");
      if (!records) {
        const layout = layoutOf(keywords, file);
        const given = options.referenceOhms.length;
        if (given > 1 && given !== layout.ports) {
          throw new InputError(`the option line has ${given} reference resistances for ${layout.ports} ports`);
        }
        records = new Records(layout, options, !version2 && layout.ports === 2);
        promised = countOf(keywords, "number of frequencies");
      }
      records.add(line);
    }
  });

  if (!records) throw new InputError(`${file}: the file holds no network data`);
  const count = records.frequenciesHz.length;
  if (records.lacking > 0) {
    throw new InputError(
      `${file}: the file ends ${records.lacking} values short of a whole frequency; it is cut short`,
    );
  }
  if (promised !== undefined && promised !== count) {
    throw new InputError(`${file}: [Number of Frequencies] is ${promised}, but the file holds ${count}`);
  }
  const ownImpedances = !renormalised || keywords.has("reference");
  const reference = ownImpedances ? "each port's own impedance" : `${records.options.referenceOhms.join(", ")} ohms`;
  const warnings = cutShortWarnings(text, file);
  if (otherOptionsAt) {
    const cause =
      "this option line differs from the first, and is ignored; if two files were joined, check their units";
    warnings.push({ code: "second-options", message: `${file}:${otherOptionsAt}: ${cause}` });
  }
  const { curves, repeats, widestDb } = mergeRepeats(records.curves());
  const merged = `Frequencies that come twice, as where a sweep's segments meet, take the higher of their levels`;
  if (widestDb > MOST_REPEAT_DB)
    warnings.push({ code: "repeated-rows", message: `${file}: ${merged}, which differ by over ${MOST_REPEAT_DB} dB` });
  return {
    kind: "network",
    file,
    format: `touchstone-v${keywords.has("version") ? 2 : 1}`,
    series: ONE_SERIES,
    ports: Array.from({ length: records.layout.ports }, (_, i) => ({ name: names.get(i + 1) })),
    curves,
    assumptions: [
      ...records.options.assumptions,
      `Values are used as stored, referred to ${reference}.`,
      ...(repeats > 0 ? [`${merged}.`] : []),
    ],
    warnings,
  };
}
