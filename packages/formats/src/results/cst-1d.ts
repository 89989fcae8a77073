// CST's ASCII export of a 1D plot: for each curve its parameters, its headings, a rule of dashes and its rows.
import { InputError } from "@baffletrace/core";
import { LIMITS, requireWithin } from "../limits.ts";
import { parseDecimal } from "../text/decimal.ts";
import { parseHeading } from "../text/heading.ts";
import { forEachLine } from "../text/lines.ts";
import { quoted } from "../text/words.ts";
import { HERTZ, isFrequency } from "./columns.ts";
import { cutShortWarnings, type ResultFormat } from "./model.ts";
import { curvesOf, numbering, portsOf, type Trace, traceNameOf } from "./traces.ts";

interface Block {
  readonly line: number;
  readonly parameters: string;
  readonly headings: readonly string[];
  readonly hertzPower: number;
  readonly columns: number[][];
}

const RULE = /^#?-{4,}$/;
/** Headings such as `"Frequency / GHz"  "S2,1 [Magnitude / dB]"` over a rule. Older versions have no `#` or quotes. */
const HEADER = /^[# "]{0,40}[a-z][a-z ]{0,40} \/ \w+"{0,3}[ \t][^\n]*\n\s{0,40}#?-{4,}[ \t]*$/im;

export const cst1d: ResultFormat = {
  recognises: (text) => HEADER.test(text.slice(0, 100_000)),
  read(text, file) {
    const series = numbering();
    const blocks = blocksOf(text, file);
    const traces = blocks.flatMap(({ line, parameters, headings, columns }) => {
      const place = `${file}:${line}`;
      if (columns[0].length === 0) throw new InputError(`${place}: there are no rows under the header`);
      return headings.flatMap((heading, c): Trace[] => {
        const name = c > 0 && traceNameOf(heading);
        if (!name) return [];
        const number = series.numberOf(`${name.run} ${parameters}`.trim());
        return [{ ...name, heading, place, series: number, frequenciesHz: columns[0], values: columns[c] }];
      });
    });
    if (traces.length === 0) {
      const [{ line, headings }] = blocks;
      throw new InputError(`${file}:${line}: ${quoted(headings[1])} is not an S-parameter; ${ADVICE}`);
    }
    const { curves, assumptions } = curvesOf(traces);
    const warnings = cutShortWarnings(text, file);
    const [format, ports] = ["cst-1d-ascii", portsOf(curves)];
    return { kind: "network", file, format, series: series.labels(), ports, curves, assumptions, warnings };
  },
};

const ADVICE = "export S-parameters against frequency, or a field monitor with the coordinates of its points";

function blocksOf(text: string, file: string): Block[] {
  const blocks: Block[] = [];
  let parameters = "";
  let above: { text: string; line: number } | undefined;
  let values = 0;
  const refuseStray = () => {
    if (above && blocks.length > 0) throw new InputError(`line ${above.line} is neither a row nor a curve's header`);
  };
  forEachLine(text, file, (line, lineNumber) => {
    requireWithin(line.length, LIMITS.lineCharacters, "characters", "the line");
    const block = blocks.at(-1);
    if (RULE.test(line)) {
      if (above) blocks.push({ line: above.line, parameters, ...headerOf(above.text) });
      above = undefined;
    } else if (/^#? *parameters *=/i.test(line)) {
      parameters = line.slice(line.indexOf("=") + 1).trim();
    } else if (block && /^[+-]?[.,]?\d/.test(line)) {
      refuseStray();
      const words = line.split(/\s+/);
      if (words.length !== block.headings.length) {
        throw new InputError(`the row has ${words.length} values under ${block.headings.length} headings`);
      }
      values += words.length;
      requireWithin(values, LIMITS.tableCells, "values", "so far");
      for (const [c, word] of words.entries()) block.columns[c].push(parseDecimal(word, c ? 0 : block.hertzPower));
    } else {
      refuseStray();
      above = { text: line, line: lineNumber };
    }
  });
  if (blocks.length === 0) throw new InputError(`${file}: no curve's header was found`);
  if (above) throw new InputError(`${file}:${above.line}: the file ends in a line that is not a row`);
  return blocks;
}

function headerOf(line: string): Omit<Block, "line" | "parameters"> {
  // A spreadsheet that saves the file again drops some of the quotes and doubles others.
  const headings = line
    .replace(/^[#" ]+/, "")
    .split(line.includes("\t") ? "\t" : / {2,}|" "/)
    .map((heading) => heading.replaceAll('"', "").trim())
    .filter(Boolean);
  if (headings.length < 2) throw new InputError("the line above needs a heading for the axis and one for the curve");
  const axis = parseHeading(headings[0].slice(0, 100));
  const hertzPower = HERTZ.get(axis.unit.toLowerCase());
  if (!isFrequency(axis) || hertzPower === undefined) {
    throw new InputError(`the curve is against ${quoted(headings[0])}, not frequency; ${ADVICE}`);
  }
  return { headings, hertzPower, columns: headings.map(() => []) };
}
