// The option line and the keywords of a Touchstone file.
import { InputError } from "@baffletrace/core";
import { LIMITS, requireWithin } from "../../limits.ts";
import { parseDecimal } from "../../text/decimal.ts";
import { alternatives, quoted } from "../../text/words.ts";
import { HERTZ } from "../columns.ts";

export interface Options {
  readonly hertzPower: number;
  readonly form: "ma" | "db" | "ri";
  /** One for all ports, or in version 1.1 one for each. */
  readonly referenceOhms: readonly number[];
  /** What the line leaves to the standard's defaults. */
  readonly assumptions: readonly string[];
}

/** `# GHz S MA R 50`, whose words may come in any order and case, or not at all. */
export function parseOptions(line: string): Options {
  const words = line.slice(1).toLowerCase().match(/\S+/g) ?? [];
  let hertzPower: number | undefined;
  let form: Options["form"] | undefined;
  const referenceOhms: number[] = [];
  for (let w = 0; w < words.length; w++) {
    const word = words[w];
    if (HERTZ.has(word)) hertzPower = HERTZ.get(word);
    else if (word === "ma" || word === "db" || word === "ri") form = word;
    else if (word === "r") while (/^[+.\d]/.test(words[w + 1] ?? "")) referenceOhms.push(parseDecimal(words[++w]));
    else if (/^[yzgh]$/.test(word))
      throw new InputError(`these are ${word.toUpperCase()}-parameters; export S-parameters`);
    else if (word !== "s")
      throw new InputError(`${quoted(word)} has no place in an option line such as "# GHz S MA R 50"`);
  }
  const assumptions = [
    ...(hertzPower === undefined ? ["The option line has no unit, so frequencies are in GHz."] : []),
    ...(form ? [] : ["The option line has no format, so values are magnitude and angle."]),
  ];
  return {
    hertzPower: hertzPower ?? 9,
    form: form ?? "ma",
    referenceOhms: referenceOhms.length > 0 ? referenceOhms : [50],
    assumptions,
  };
}

/** The keywords of version 2, by their names in lower case. */
export type Keywords = ReadonlyMap<string, string>;

export function countOf(keywords: Keywords, keyword: string): number | undefined {
  const text = keywords.get(keyword);
  if (text === undefined || /^0*[1-9]\d*$/.test(text)) return text === undefined ? undefined : Number(text);
  throw new InputError(`[${keyword}] must be a whole number above 0, not ${quoted(text)}`);
}

function choiceOf(keywords: Keywords, keyword: string, choices: readonly string[], otherwise = ""): string {
  const choice = keywords.get(keyword)?.toLowerCase() ?? otherwise;
  if (choices.includes(choice)) return choice;
  throw new InputError(`[${keyword}] must be given before the data, as ${alternatives(choices)}`);
}

export interface Layout {
  readonly ports: number;
  /** The ports of each value in a frequency's record, in order. */
  readonly entries: readonly (readonly [to: number, from: number])[];
  /** Only a triangle of a symmetric matrix is stored. */
  readonly mirrored: boolean;
}

export function layoutOf(keywords: Keywords, file: string): Layout {
  const version2 = keywords.has("version");
  const ports = version2 ? countOf(keywords, "number of ports") : Number(/\.s(\d+)p$/i.exec(file)?.[1]);
  if (!ports) {
    const suffix = "version 1 takes its number of ports from the file's name, which must end in .s2p, .s3p or the like";
    throw new InputError(version2 ? "[Number of Ports] must come before the data" : suffix);
  }
  requireWithin(ports, LIMITS.ports, "ports", "the network");
  if (keywords.has("mixed-mode order")) throw new InputError("mixed-mode data is not read; export single-ended ports");
  const matrix = choiceOf(keywords, "matrix format", ["full", "lower", "upper"], "full");
  // A two-port is stored column by column (S11 S21 S12 S22), unless version 2 says otherwise. Others go row by row.
  const byColumn =
    ports === 2 &&
    matrix === "full" &&
    choiceOf(keywords, "two-port data order", ["12_21", "21_12"], version2 ? "" : "21_12") === "21_12";
  const numbers = Array.from({ length: ports }, (_, i) => i + 1);
  const entries = numbers.flatMap((row) =>
    numbers
      .filter((column) => matrix === "full" || (matrix === "lower" ? column <= row : column >= row))
      .map((column) => (byColumn ? ([column, row] as const) : ([row, column] as const))),
  );
  return { ports, entries, mirrored: matrix !== "full" };
}
