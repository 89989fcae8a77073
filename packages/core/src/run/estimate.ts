import { closedFormSums } from "../fields/closed-form.ts";
import { findKnifeEdge, type KnifeEdgeGeometry } from "../knife-edge/index.ts";
import type { Scene, Station } from "../scene.ts";
import { coincide } from "./checks.ts";
import type { Join, KnifeEdges, LinkPair, Outcome, Pair } from "./outcome.ts";
import { sumOverPatterns } from "./patterns.ts";

function estimatePair(
  { objects, solver, frequenciesHz }: Scene,
  tx: Station,
  rx: Pick<Station, "position"> & Partial<Station>,
  edge: KnifeEdgeGeometry | null,
): Pair {
  const sum = (top?: KnifeEdgeGeometry & { index: number }) =>
    sumOverPatterns(tx.antenna, rx.antenna, frequenciesHz, (sent, heard, wavenumbersPerM) =>
      closedFormSums({ ...tx, pattern: sent }, { ...rx, pattern: heard }, wavenumbersPerM, solver.paths, top),
    );
  const withoutBaffles = sum();
  const withBaffles = edge
    ? sum({ ...edge, index: objects.findIndex(({ name }) => name === edge.object) })
    : withoutBaffles;
  return { withBaffles, withoutBaffles, firstOrder: withBaffles };
}

export const estimateLink = (scene: Scene, { tx, rx, frequenciesHz, edge }: Omit<Join, "t" | "r">): LinkPair => ({
  ...estimatePair({ ...scene, frequenciesHz }, tx, rx, scene.solver.method === "knife-edge" ? edge : null),
  pruned: { mirrors: 0, share: 0 },
});

/** The `free-space` and `knife-edge` methods. */
export function estimate(scene: Scene, knifeEdges: KnifeEdges): Outcome {
  const { objects, transmitters, receivers, frequenciesHz, solver } = scene;
  const overEdge = solver.method === "knife-edge";
  const points = scene.probes.flatMap((probe) => probe.points);
  return {
    links: transmitters.map((tx, t) =>
      receivers.map((rx, r) => estimateLink(scene, { tx, rx, frequenciesHz, edge: knifeEdges[t][r] })),
    ),
    points: transmitters.map((tx) =>
      points.map((position) =>
        coincide(tx.position, position)
          ? null
          : estimatePair(scene, tx, { position }, overEdge ? findKnifeEdge(objects, tx.position, position) : null),
      ),
    ),
    warnings: [],
  };
}
