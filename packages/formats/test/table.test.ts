import { describe, expect, it } from "vitest";
import { decodeText } from "../src/text/decode.ts";
import { parseHeading } from "../src/text/heading.ts";
import { numberAt, readTable } from "../src/text/table.ts";

const tableOf = (text: string) =>
  readTable(text, "t.csv", (headings) => headings.some(({ name }) => name === "gain"), "gain");

function gainsOf(text: string): number[] {
  const table = tableOf(text);
  const column = table.headings.findIndex(({ name }) => name === "gain");
  return table.rows.map((row) => numberAt(table, row, column));
}

describe("an untidy table gives the numbers of a clean one", () => {
  it.each([
    ["commas", "theta,gain\n0,1.5\n10,-2.125\n"],
    ["no last line end", "theta,gain\n0,1.5\n10,-2.125"],
    ["semicolons and decimal commas", "Theta;GAIN (dBi)\n0;1,5\n10;-2,125\n"],
    ["quoted decimal commas", 'theta,gain\n0,"1,5"\n10,"-2,125"\n'],
    ["tabs", "theta\tgain / dB\n0\t1.5\n10\t\u22122.125\n"],
    ["blanks and a rule", "  theta [deg]   gain [dBi]\n---------\n  0   1.5\n 10  -2.125\n"],
    ["a title", 'Horn 3, gain\nThe "big one\nDate,2024\n\ntheta,gain\n0,1.5\n10,-2.125\n'],
    ["empty rows and padding", ",,\ntheta , gain,,\n\n0 , 1.5 ,,\n,,,\n10,-2.125,,\n,,\n"],
    ["comments", "# theta,gain\n0,1.5\n# cable moved\n10,-2.125\n"],
    ["a repeated header", '"theta","gain []"\n0,1.5\n"theta","gain []"\n10,-2.125\n'],
    ["a row of units", "theta,gain\ndeg,dBi\n0,1.5\n10,-2.125\n"],
    ["a dash for no unit", "theta,gain\n-,dBi\n0,1.5\n10,-2.125\n"],
    ["an empty first column", "\ttheta\tgain\n\t0\t1.5\n\t10\t-2.125\n"],
    ["an empty cell between tabs", "theta\tnote\tgain\n0\t\t1.5\n10\tx\t-2.125\n"],
    ["UTF-16", decodeText(Buffer.from("\ufefftheta (°);gain\r\n0;1,5\r\n10;-2,125\r\n", "utf16le"), "t.csv")],
  ])("%s", (_, text) => expect(gainsOf(text)).toEqual([1.5, -2.125]));
});

it("reads groups of thousands that can mean only one thing", () => {
  const cells = ["1,234.5", "1.234,5", "1\u00a0234,5", "1'234.5", "-1,234,567", "1 234"];
  expect(gainsOf(`theta;gain\n${cells.map((cell) => `0;${cell}`).join("\n")}`)).toEqual([
    1234.5, 1234.5, 1234.5, 1234.5, -1234567, 1234,
  ]);
});

it.each([
  ["theta;gain\n0;1.234\n", "has semicolons; write 1234 or 1.2340"],
  ["theta;gain\n0;1,234\n", 't.csv:2: column "gain": "1,234" is ambiguous; write 1.234 or 1234'],
  ["theta;gain\n0,5;1.234\n", 't.csv:2: column "gain": "1.234" is ambiguous in a table that also has "0,5"'],
  ["theta,gain\n0,1,5\n", "t.csv:2: 3 cells are under 2 headings; with decimal commas"],
  ["title\ntheta,gain\n\n0,1\n10,\n", 't.csv:5: column "gain": the cell is empty'],
  ["gain,theta\n#N/A,1\n", '"#N/A" is not a finite number'],
  ["theta phi gain\n0 1\n", "t.csv:2: the row has 2 of its 3 values"],
  ['theta,gain\n0,1\n1,"2\n', "t.csv:3: a quoted cell is not closed"],
  ["theta,gain\n", "t.csv:1: there are no rows"],
  ["0,1\n", "no header was found"],
])("refuses %j", (text, message) => expect(() => gainsOf(text)).toThrow(message));

it("refuses too many lines or cells before it splits them", () => {
  expect(() => tableOf(`theta,gain\n${"0,1\n".repeat(2e6)}`)).toThrow("lines are over the limit of 2,000,000");
  expect(() => tableOf(`${"a,".repeat(99)}gain\n${"1\n".repeat(2e5)}`)).toThrow("cells are over the limit");
  expect(() => tableOf(`theta,gain\n${",".repeat(2e6)}`)).toThrow("characters in one line");
});

it.each([
  ["Freq [GHz]", "freq", "GHz"],
  ["FREQUENCY (MHZ)", "frequency", "MHZ"],
  ["Frequency / GHz", "frequency", "GHz"],
  ['#"Frequency / GHz"', "frequency", "GHz"],
  ["x_mm", "x", "mm"],
  ["dB(S(2,1)) []", "db(s(2,1))", ""],
  ["Re(Ex)", "re(ex)", ""],
  ["Level (dB(mV/m))", "level", "dB(mV/m)"],
  ["E V/m", "e", "V/m"],
])("splits the heading %s", (text, name, unit) => expect(parseHeading(text)).toEqual({ text, name, unit }));
