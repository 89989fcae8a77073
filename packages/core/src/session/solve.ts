// One run, from a scene to its result. Start reading here.
import { findKnifeEdge } from "../knife-edge/find.ts";
import type { RunResult } from "../model/result.ts";
import { DEFAULT_SOLVER, type Scene } from "../model/scene.ts";
import { fieldPointAt, terminalOf } from "../model/terminals.ts";
import { SOLVERS } from "../solvers/index.ts";
import type { Job } from "../solvers/job.ts";
import { refuseImpossible, sceneWarnings } from "./results/checks.ts";
import { fieldsOf } from "./results/fields.ts";
import { linksOf } from "./results/links.ts";

export async function solveScene(scene: Scene, job: Job, rims = false): Promise<RunResult> {
  refuseImpossible(scene);
  const { transmitters, receivers, probes, frequenciesHz } = scene;
  const solver = SOLVERS[scene.solver.method];

  // 1. Prepare what all couplings share. The statement of trust reads the strongest paths, however few are listed.
  const settings = { ...scene.solver, paths: Math.max(scene.solver.paths, DEFAULT_SOLVER.paths) };
  const prepared = await (await solver.load()).prepare({ ...scene, solver: settings }, job);

  // 2. Couple every transmitter to every receiver, and to every point of each probe.
  const sources = transmitters.map(terminalOf);
  const [toReceivers, ...toProbes] = await prepared.couple([
    { sources, observers: receivers.map(terminalOf), frequenciesHz, rims },
    ...probes.map(({ points }) => ({ sources, observers: points.map(fieldPointAt), frequenciesHz })),
  ]);

  // 3. Choose polarisations, apply units and state the trust. Each link has its knife-edge estimate beside it.
  const objects = solver.usesObjects ? scene.objects : [];
  const knifeEdges = transmitters.map((tx) => receivers.map((rx) => findKnifeEdge(objects, tx.position, rx.position)));
  const links = transmitters.flatMap((tx, t) =>
    receivers.map((rx, r) => linksOf(scene, tx, rx, toReceivers[t][r], knifeEdges[t][r])),
  );
  const fields = transmitters.flatMap((tx, t) => probes.map((probe, p) => fieldsOf(scene, tx, probe, toProbes[p][t])));
  return {
    version: 1,
    method: scene.solver.method,
    links: links.flatMap((part) => part.links),
    fields: fields.flatMap((part) => part.fields),
    warnings: [
      ...sceneWarnings(scene, knifeEdges),
      ...prepared.warnings([...transmitters, ...receivers].map(() => frequenciesHz)),
      ...[...links, ...fields].flatMap((part) => part.warnings),
    ],
  };
}
