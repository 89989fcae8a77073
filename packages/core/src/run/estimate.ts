import { patternOf } from "../antennas/index.ts";
import { PROBE } from "../antennas/probe.ts";
import { closedFormSums, type Placed } from "../fields/closed-form.ts";
import { findKnifeEdge, type KnifeEdgeGeometry } from "../knife-edge/index.ts";
import { wavenumberPerM } from "../math/waves.ts";
import type { Scene, Station } from "../scene.ts";
import { coincide } from "./checks.ts";
import type { KnifeEdges, Outcome, Pair } from "./outcome.ts";

export const placed = ({ position, antenna }: Station): Placed => ({ position, pattern: patternOf(antenna) });

/** The `free-space` and `knife-edge` methods. */
export function estimate(scene: Scene, knifeEdges: KnifeEdges): Outcome {
  const { objects, solver } = scene;
  const wavenumbersPerM = scene.frequenciesHz.map(wavenumberPerM);
  const overEdge = solver.method === "knife-edge";
  const pair = (tx: Placed, rx: Placed, edge: KnifeEdgeGeometry | null): Pair => {
    const withoutBaffles = closedFormSums(tx, rx, wavenumbersPerM, solver.paths);
    if (!edge) return { withBaffles: withoutBaffles, withoutBaffles };
    const index = objects.findIndex(({ name }) => name === edge.object);
    return { withBaffles: closedFormSums(tx, rx, wavenumbersPerM, solver.paths, { ...edge, index }), withoutBaffles };
  };

  const transmitters = scene.transmitters.map(placed);
  const receivers = scene.receivers.map(placed);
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
          : pair(tx, { position, pattern: PROBE }, overEdge ? findKnifeEdge(objects, tx.position, position) : null),
      ),
    ),
    warnings: [],
  };
}
