import { closedFormSums } from "../fields/closed-form.ts";
import { findKnifeEdge, type KnifeEdgeGeometry } from "../knife-edge/index.ts";
import type { Scene, Station } from "../scene.ts";
import { coincide } from "./checks.ts";
import type { KnifeEdges, Outcome, Pair } from "./outcome.ts";
import { sumOverPatterns } from "./patterns.ts";

/** The `free-space` and `knife-edge` methods. */
export function estimate(scene: Scene, knifeEdges: KnifeEdges): Outcome {
  const { objects, transmitters, receivers, solver } = scene;
  const overEdge = solver.method === "knife-edge";
  const pair = (
    tx: Station,
    rx: Pick<Station, "position"> & Partial<Station>,
    edge: KnifeEdgeGeometry | null,
  ): Pair => {
    const sum = (top?: KnifeEdgeGeometry & { index: number }) =>
      sumOverPatterns(tx.antenna, rx.antenna, scene.frequenciesHz, (sent, heard, wavenumbersPerM) =>
        closedFormSums({ ...tx, pattern: sent }, { ...rx, pattern: heard }, wavenumbersPerM, solver.paths, top),
      );
    const withoutBaffles = sum();
    const withBaffles = edge
      ? sum({ ...edge, index: objects.findIndex(({ name }) => name === edge.object) })
      : withoutBaffles;
    return { withBaffles, withoutBaffles, firstOrder: withBaffles };
  };

  const points = scene.probes.flatMap((probe) => probe.points);
  return {
    links: transmitters.map((tx, t) =>
      receivers.map((rx, r) => ({
        ...pair(tx, rx, overEdge ? knifeEdges[t][r] : null),
        pruned: { mirrors: 0, share: 0 },
      })),
    ),
    points: transmitters.map((tx) =>
      points.map((position) =>
        coincide(tx.position, position)
          ? null
          : pair(tx, { position }, overEdge ? findKnifeEdge(objects, tx.position, position) : null),
      ),
    ),
    warnings: [],
  };
}
