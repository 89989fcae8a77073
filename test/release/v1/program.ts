// A user's program, which calls every function. It is compiled and run, and prints each result under a name.
import * as bt from "baffletrace";

const HEIGHT = "objects.baffle.wall.height";
const tracing = { method: "knife-edge", depth: 2, diffractions: 1, prune: 0.001, workers: 1 } as const;
const criteria = { requiredMargin: "late", mode: "downlink", inPhase: true } as const;
const { signal } = new AbortController();

const scene: bt.SceneInput = {
  frequency: "8.2 GHz",
  objects: [{ name: "panels", mesh: { file: "panels.obj", units: "mm" } }],
  transmitters: [{ name: "tx", position: [0, 0, "1 m"], antenna: { type: "dipole", axis: [0, 0, 1] } }],
  receivers: [{ name: "rx", position: [1, 0, 1] }],
};
scene.solver = { method: "free-space" };

const progress: bt.Progress[] = [];
const sweepProgress: bt.SweepProgress[] = [];
const points: bt.SweepPoint[] = [];
const sweeping: bt.SweepOptions = {
  vary: { [HEIGHT]: { from: "60 cm", to: "70 cm", points: 2 } },
  signal,
  onProgress: (advance) => sweepProgress.push(advance),
};
for await (const point of bt.sweep("link.yaml", sweeping)) points.push(point);

const spread = { tolerances: { [HEIGHT]: { uniform: "1 mm" } }, samples: 2, seed: 3, percentiles: [50] };
const shard = { index: 1, count: 1 };
const vary = { [HEIGHT]: ["50 cm", 1.2] } as const;

const results = {
  knifeEdge: bt.knifeEdge({ d1M: 1.07, d2M: 1.08, heightM: 0.16, frequencyHz: 8.2e9 }),
  run: await bt.run("link.yaml", { ...tracing, method: "utd", paths: 2, onProgress: (step) => progress.push(step) }),
  runObject: await bt.run(scene, { folder: ".", csv: "links.csv", touchstone: "link.s2p", force: true }),
  rfc: await bt.rfc("link.yaml", { ...tracing, ...criteria, csv: "margins.csv", ledgerCsv: "ledgers.csv" }),
  sweep: points,
  sweepToFile: await bt.sweepToFile("link.yaml", { ...spread, ...tracing, shard, out: "part.csv" }),
  mergeSweep: await bt.mergeSweep(["part.csv"], { out: "rows.csv", percentilesCsv: "spread.csv" }),
  optimize: await bt.optimize("link.yaml", { vary, attenuationDb: 15, tolerance: "2 mm", evaluations: 20, signal }),
  optimizeBlocked: await bt.optimize("link.yaml", { vary, attenuationDb: 27, evaluations: 20 }),
  report: await bt.report("link.yaml", { ...tracing, ...criteria, out: "page.html", title: "Review" }),
  compareFields: await bt.compare("link.yaml", "field.csv", { sourcePowerW: 10, toleranceDb: 10, csv: "points.csv" }),
  compareLinks: await bt.compare("link.yaml", "filter.s2p", { ports: { 1: "x-band", 2: "007" }, bandHz: [8e9, 9e9] }),
  exportScene: await bt.exportScene("link.yaml", { out: "exported", units: "mm" }),
  inspectMesh: await bt.inspect("panels.obj"),
  inspectPattern: await bt.inspect("volts.ffd"),
  inspectField: await bt.inspect("field.csv"),
  inspectNetwork: await bt.inspect("filter.s2p"),
  readField: await bt.readResultFile("field.csv"),
  readNetwork: await bt.readResultFile("filter.s2p"),
  readSweep: await bt.readSweep("rows.csv"),
  progress,
  sweepProgress,
};

// Testing `kind` narrows these unions.
const { inspectMesh, readNetwork } = results;
const triangles: number | undefined = inspectMesh.kind === "mesh" ? inspectMesh.triangles : undefined;
const curves: readonly bt.Curve[] | undefined = readNetwork.kind === "network" ? readNetwork.curves : undefined;

// A scene that is not in a file is refused before Slurm is called.
const refusal = await bt.submitSweep(scene as never, { out: "queued.csv", shards: 2 }).catch((error: unknown) => error);
if (!(refusal instanceof bt.InputError && refusal.name === "InputError")) throw new Error("expected an InputError");

console.log(JSON.stringify({ ...results, triangles, curves }));
