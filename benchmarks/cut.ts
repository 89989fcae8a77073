// `npm run cut`: draws docs/cut.svg, each method's field over the reference along one cut of a case.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import * as Plot from "@observablehq/plot";
import { parseHTML } from "linkedom";
import { type Method, run } from "../packages/api/src/index.ts";
import { readCase, sceneOf } from "./reference/case.ts";

const METHODS: readonly Method[] = ["knife-edge", "utd", "auto"];
const REFERENCE = "method of moments";
/** From Okabe and Ito's palette, which colour-blind readers can tell apart. */
const COLOURS = { [REFERENCE]: "#000000", "knife-edge": "#e69f00", utd: "#56b4e9", auto: "#d55e00" };

const root = process.env.BAFFLETRACE_ROOT ?? ".";
const whole = readCase(join(root, "test", "reference", "cases", "deckclutter-a.json"));
const [{ start, count }] = whole.probeGroups;
const [source] = whole.sources;
const probes = whole.probes.slice(start, start + count);

const curve = (name: string, fields: readonly (readonly number[] | null)[]) =>
  fields.map((e, i) => ({ name, heightM: probes[i][2], levelDbmVm: e && 20 * Math.log10(1000 * Math.hypot(...e)) }));
const reference = curve(REFERENCE, whole.fields[source.name].with.slice(start, start + count));
const traced: typeof reference = [];
for (const method of METHODS) {
  const { fields } = await run(sceneOf({ ...whole, sources: [source], probes }), { method });
  traced.push(...curve(method, fields[0].e));
}

const place = { x: "heightM", y: "levelDbmVm", stroke: "name" };
const figure = Plot.plot({
  document: parseHTML("<html></html>").document,
  width: 720,
  height: 400,
  style: { background: "white", color: "black", fontSize: "13px" },
  marginTop: 30,
  marginBottom: 40,
  grid: true,
  x: { label: "height over the deck (m)" },
  y: { label: "field (dB(mV/m))" },
  color: { domain: Object.keys(COLOURS), range: Object.values(COLOURS) },
  marks: [
    Plot.line(traced, place),
    Plot.dot(reference, { ...place, r: 2.5 }),
    ...Object.entries(COLOURS).map(([name, fill], i) =>
      Plot.text([name], { frameAnchor: "bottom-right", dx: -10, dy: -70 + 18 * i, fill, fontWeight: "bold" }),
    ),
  ],
});
figure.setAttribute("xmlns", "http://www.w3.org/2000/svg");
writeFileSync(join(root, "docs", "cut.svg"), `${figure.outerHTML}\n`);
