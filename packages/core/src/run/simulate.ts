import { findKnifeEdge } from "../knife-edge/index.ts";
import type { RunOptions, RunResult } from "../result.ts";
import { DEFAULT_SOLVER, type Scene } from "../scene.ts";
import { refuseImpossible, sceneWarnings } from "./checks.ts";
import { estimate } from "./estimate.ts";
import { fieldsOf } from "./fields.ts";
import { linksOf } from "./links.ts";

/** Finds every link and field of a scene. Rejects with an `InputError` where the scene has no answer. */
export async function simulate(scene: Scene, options: RunOptions = {}): Promise<RunResult> {
  refuseImpossible(scene);
  const { transmitters, receivers, probes } = scene;
  const { method } = scene.solver;
  const objects = method === "free-space" ? [] : scene.objects;
  const knifeEdges = transmitters.map((tx) => receivers.map((rx) => findKnifeEdge(objects, tx.position, rx.position)));

  // The tracer brings three.js with it, which the closed forms can do without.
  const traced = method === "auto" || method === "utd";
  // The statement of trust reads the strongest paths, however few are listed.
  const solver = { ...scene.solver, paths: Math.max(scene.solver.paths, DEFAULT_SOLVER.paths) };
  const outcome = traced
    ? await (await import("./trace.ts")).trace({ ...scene, solver }, options)
    : estimate(scene, knifeEdges);

  const links = transmitters.flatMap((tx, t) =>
    receivers.map((rx, r) => linksOf(scene, tx, rx, outcome.links[t][r], knifeEdges[t][r])),
  );
  const fields = transmitters.flatMap((tx, t) => {
    let end = 0;
    return probes.map((probe) => {
      end += probe.points.length;
      return fieldsOf(scene, tx, probe, outcome.points[t].slice(end - probe.points.length, end));
    });
  });
  return {
    version: 1,
    method,
    links: links.flatMap((part) => part.links),
    fields: fields.flatMap((part) => part.fields),
    warnings: [
      ...sceneWarnings(scene, knifeEdges),
      ...outcome.warnings,
      ...[...links, ...fields].flatMap((part) => part.warnings),
    ],
  };
}
