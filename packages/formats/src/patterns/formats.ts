import { extname } from "node:path";
import { readCstFfs } from "./readers/cst-ffs.ts";
import { CST_HEADER, readCstText } from "./readers/cst-text.ts";
import { readFekoFfe } from "./readers/feko-ffe.ts";
import { readGraspCut } from "./readers/grasp-cut.ts";
import { readGraspGrd } from "./readers/grasp-grd.ts";
import { readHfssFfd } from "./readers/hfss-ffd.ts";
import { readMsi } from "./readers/msi.ts";
import { readNec } from "./readers/nec.ts";
import { readRemcomUan } from "./readers/remcom-uan.ts";
import { HFSS_NAMES, isPatternTable, readPatternTable } from "./readers/table/index.ts";
import type { Reader } from "./sample-set.ts";

interface Format {
  readonly name: string;
  /** Extensions that no other format uses. */
  readonly extensions: readonly string[];
  /** Recognises the format by the start of its text, whatever the file's extension. */
  readonly mark?: { test(start: string): boolean };
  readonly read: Reader;
}

export const GAIN_TABLE: Format = {
  name: "gain-table",
  extensions: [],
  mark: { test: isPatternTable },
  read: readPatternTable,
};

const FORMATS: readonly Format[] = [
  { name: "cst-ffs", extensions: [".ffs"], mark: /^\/\/ *cst farfield source/im, read: readCstFfs },
  { name: "cst-farfield-ascii", extensions: [], mark: CST_HEADER, read: readCstText },
  { name: "feko-ffe", extensions: [".ffe"], mark: /^## *file type: *far field/im, read: readFekoFfe },
  { name: "grasp-cut", extensions: [".cut"], mark: /^field data in cuts/im, read: readGraspCut },
  { name: "grasp-grd", extensions: [".grd"], mark: /^field data in grid/im, read: readGraspGrd },
  { name: "hfss-ffd", extensions: [".ffd"], read: readHfssFfd },
  {
    name: "nec2-output",
    extensions: [],
    mark: /numerical electromagnetics code|- radiation patterns -/i,
    read: readNec,
  },
  { name: "msi-planet", extensions: [".msi", ".pln"], mark: /^horizontal[ \t]+\d+[ \t]*$/im, read: readMsi },
  { name: "remcom-uan", extensions: [".uan"], mark: /^begin_<parameters>/im, read: readRemcomUan },
  {
    name: "hfss-report-csv",
    extensions: [],
    mark: { test: (start) => HFSS_NAMES.test(start) && isPatternTable(start) },
    read: readPatternTable,
  },
  GAIN_TABLE,
];

/** How much of a file is searched for a mark. */
export const START_LENGTH = 100_000;

export function formatOf(file: string, text: string): Format | undefined {
  const [extension, start] = [extname(file).toLowerCase(), text.slice(0, START_LENGTH)];
  return (
    FORMATS.find(({ extensions }) => extensions.includes(extension)) ?? FORMATS.find(({ mark }) => mark?.test(start))
  );
}
