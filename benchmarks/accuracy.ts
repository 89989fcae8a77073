// `npm run accuracy [-- CASE.json...]`: each method's error against the reference cases, as a Markdown table.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { type Method, run } from "../packages/api/src/index.ts";
import { startTable } from "./markdown.ts";
import { readCase, sceneOf } from "./reference/case.ts";
import { breaches, limitsOf, type Score, scoreOf } from "./reference/score.ts";

const METHODS: readonly Method[] = ["knife-edge", "utd", "rays"];
const SOURCES = { exact: "exact", mom: "method of moments" };

function storedCases(): string[] {
  const folder = join(process.env.BAFFLETRACE_ROOT ?? ".", "test", "reference", "cases");
  const names = readdirSync(folder).filter((name) => name.endsWith(".json"));
  return names.sort().map((name) => join(folder, name));
}

const figure = (errorDb: number): string => (Number.isFinite(errorDb) ? errorDb.toFixed(2) : "no field");
const inShadow = (score: Score): string => `${figure(score.shadowMedianDb)} / ${figure(score.shadowP90Db)}`;

const named = process.argv.slice(2);
console.log("Error in dB at probes in shadow: median / 90th percentile.\n");
const printRow = startTable(["case", "reference", ...METHODS.map((name) => `\`${name}\``), "limits", "`rays` holds"]);
for (const file of named.length > 0 ? named : storedCases()) {
  const reference = readCase(file);
  const limits = limitsOf(reference.name);
  const scores: Score[] = [];
  for (const method of METHODS) scores.push(scoreOf(reference, (await run(sceneOf(reference), { method })).fields));
  const holds = breaches(scores[METHODS.indexOf("rays")], limits).length === 0;
  printRow([reference.name, SOURCES[reference.method], ...[...scores, limits].map(inShadow), holds ? "yes" : "no"]);
}
