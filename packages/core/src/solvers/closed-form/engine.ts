// The two hand methods, which search for no paths: Friis, and the gain-extended knife edge.
import { directResponse } from "../../em/direct.ts";
import { spectrumOf } from "../../em/response.ts";
import { findKnifeEdge } from "../../knife-edge/find.ts";
import { distance } from "../../math/vector.ts";
import { isCoating } from "../../model/material.ts";
import type { KnifeEdgeGeometry } from "../../model/result.ts";
import type { Scene, SceneObject } from "../../model/scene.ts";
import type { Observer, Source } from "../../model/terminals.ts";
import type { Warning } from "../../model/warning.ts";
import { someOf } from "../../model/wording.ts";
import { sumOverPatterns } from "../patterns.ts";
import type { Coupling, Engine, PreparedScene } from "../solver.ts";
import type { PathSummary } from "../sums.ts";
import { Tally } from "../tally.ts";

export const KNIFE_EDGE: Engine = { prepare: async (scene) => prepare(scene), tasks: [] };
export const FREE_SPACE: Engine = { prepare: async (scene) => prepare({ ...scene, objects: [] }), tasks: [] };

const prepare = (scene: Scene): PreparedScene => ({
  couple: async (requests) =>
    requests.map(({ sources, observers, frequenciesHz }) =>
      sources.map((source) => observers.map((observer) => couple(scene, source, observer, frequenciesHz))),
    ),
  warnings: () => coatingWarnings(scene.objects),
});

function couple({ objects, solver }: Scene, tx: Source, rx: Observer, frequenciesHz: readonly number[]): Coupling {
  const sumOver = (edge: KnifeEdgeGeometry | null) =>
    sumOverPatterns(tx.antenna, rx.antenna, frequenciesHz, (txPattern, rxPattern, wavenumbersPerM) => {
      const tally = new Tally(wavenumbersPerM, txPattern.ports, rxPattern.ports, solver.paths);
      const response = directResponse({ ...tx, pattern: txPattern }, { ...rx, pattern: rxPattern }, edge);
      const spectrum = spectrumOf(response, wavenumbersPerM, tally.matrixSize);
      tally.add({ spectrum, describe: () => describe(objects, tx, rx, edge) });
      return tally.sums;
    });
  const edge = findKnifeEdge(objects, tx.position, rx.position);
  const withoutBaffles = sumOver(null);
  const withBaffles = edge ? sumOver(edge) : withoutBaffles;
  return { withBaffles, withoutBaffles, firstOrder: withBaffles };
}

function describe(
  objects: readonly SceneObject[],
  { position: from }: Source,
  { position: to }: Observer,
  edge: KnifeEdgeGeometry | null,
): PathSummary {
  if (!edge) return { kind: "LOS", lengthM: distance(from, to), points: [], objects: [] };
  return {
    kind: "D",
    lengthM: distance(from, edge.point) + distance(edge.point, to),
    points: [edge.point],
    objects: [objects.findIndex(({ name }) => name === edge.object)],
  };
}

function coatingWarnings(objects: readonly SceneObject[]): Warning[] {
  const coated = objects.filter(({ baffle, material }) => baffle && isCoating(material)).map(({ name }) => `"${name}"`);
  const message = `The knife-edge method knows no materials, so it ignores the coating of ${someOf(coated)}.`;
  return coated.length > 0 ? [{ code: "material-ignored", message }] : [];
}
