// `npm run far-side [-- FILE...]`: on real craft, whether links to the far side are found, reciprocal and settled.
import { type Link, run } from "../packages/api/src/index.ts";
import { DEFAULT_SOLVER } from "../packages/core/src/index.ts";
import { startTable } from "./markdown.ts";
import { farSideScene } from "./spacecraft/far-side.ts";
import { SPACECRAFT } from "./spacecraft/scenes.ts";

const RECEIVERS = 4;
const folder = process.env.BAFFLETRACE_SAMPLES;
if (!folder) throw new Error("set BAFFLETRACE_SAMPLES to the folder that holds meshes/");

const gapsDb = (a: readonly Link[], b: readonly Link[]): number[] =>
  a.map(({ couplingDb }, i) => Math.abs((couplingDb ?? Number.NaN) - (b[i].couplingDb ?? Number.NaN)));
const listed = (values: readonly (number | null)[], digits: number): string =>
  values.map((value) => value?.toFixed(digits) ?? "none").join(", ");

const named = process.argv.slice(2);
const printRow = startTable(["model", "coupling (dB)", "swapped, worst (dB)", "a tenth of `prune` (dB)", "in doubt"]);
for (const craft of SPACECRAFT.filter(({ file }) => named.length === 0 || named.includes(file))) {
  const scene = await farSideScene(craft, folder, RECEIVERS);
  const { links } = await run(scene, { folder });
  const swapped = await run({ ...scene, transmitters: scene.receivers, receivers: scene.transmitters }, { folder });
  const tight = await run(scene, { folder, prune: DEFAULT_SOLVER.prune / 10 });
  printRow([
    craft.file,
    listed(
      links.map(({ couplingDb }) => couplingDb),
      1,
    ),
    Math.max(...gapsDb(links, swapped.links)).toFixed(3),
    listed(gapsDb(links, tight.links), 2),
    links.map(({ trust }) => (trust.doubts.length > 0 ? "yes" : "no")).join(", "),
  ]);
}
