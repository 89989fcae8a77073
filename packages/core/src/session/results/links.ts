// Turns sums of paths into the links of a result.
import { bentMatrix, directMatrix } from "../../em/direct.ts";
import { knifeEdge } from "../../em/knife-edge.ts";
import { strongestCoupling, worstCoupling } from "../../em/polarization.ts";
import { type Complex, magnitude, times } from "../../math/complex.ts";
import { distance } from "../../math/vector.ts";
import { decibels, wavelengthM } from "../../math/waves.ts";
import type { KnifeEdgeGeometry, Link } from "../../model/result.ts";
import type { Scene, Station } from "../../model/scene.ts";
import type { Warning } from "../../model/warning.ts";
import { bundleLevels } from "../../solvers/bundles.ts";
import { placedAt } from "../../solvers/patterns.ts";
import type { Coupling } from "../../solvers/solver.ts";
import type { PathSums } from "../../solvers/sums.ts";
import { differenceDb, levelDb, matrixAt } from "./levels.ts";
import { partAt } from "./parts.ts";
import { smallAt } from "./sizes.ts";
import { trustOf, trustWarnings } from "./trust.ts";

/** Patterns whose product is below this are at a null that no real antenna has. */
const IDEAL_NULL = 1e-6;

/** One link for each frequency. */
export function linksOf(
  scene: Scene,
  tx: Station,
  rx: Station,
  coupling: Coupling,
  edge: KnifeEdgeGeometry | null,
): { links: Link[]; warnings: Warning[] } {
  const { withBaffles, withoutBaffles, pruned = { mirrors: 0, share: 0 }, rims } = coupling;
  const spanM = distance(tx.position, rx.position);
  const harness = 10 ** (-(tx.harnessLossDb + rx.harnessLossDb) / 20);
  let inNull = false;

  const links = scene.frequenciesHz.map((frequencyHz, f): Link => {
    const source = placedAt(tx, frequencyHz);
    const target = placedAt(rx, frequencyHz);
    const { ports } = source.pattern;
    const direct = directMatrix(source, target);
    const directGain = strongestCoupling(direct, ports);
    const edgeGain = edge ? strongestCoupling(bentMatrix(source, edge.point, target), ports) : 0;
    inNull ||= directGain < IDEAL_NULL;

    const apertureM = wavelengthM(frequencyHz) / (4 * Math.PI);
    // Far-field formulas grow without limit as antennas close in, but a passive link cannot gain.
    const gainOf = (amplitudePerM: number) => harness * Math.min(apertureM, 1 / amplitudePerM);
    const couplingDb = (amplitudePerM: number) => levelDb(amplitudePerM * gainOf(amplitudePerM));
    const coherent = (sums: PathSums): Complex | null => {
      const matrix = matrixAt(sums, f, ports * target.pattern.ports);
      return matrix && worstCoupling(matrix, ports, direct);
    };
    const shielded = coherent(withBaffles);
    const bare = coherent(withoutBaffles);
    const shieldedDb = shielded && couplingDb(magnitude(shielded));
    const bareDb = bare && couplingDb(magnitude(bare));
    const bundles = bundleLevels(withBaffles, f, tx.position, rx.position);
    const loss = edge && knifeEdge({ ...edge, frequencyHz });
    const gainChangeDb = Math.min(directGain, edgeGain) > IDEAL_NULL ? decibels(edgeGain / directGain) : null;
    return {
      transmitter: tx.name,
      receiver: rx.name,
      frequencyHz,
      couplingDb: shieldedDb,
      couplingWithoutBafflesDb: bareDb,
      baffleAttenuationDb: differenceDb(bareDb, shieldedDb),
      s21: shielded && times(shielded, [gainOf(magnitude(shielded)), 0]),
      powerSumDb: shielded && couplingDb(bundles.powerSumPerM),
      inPhaseBoundDb: shielded && couplingDb(Math.max(bundles.boundPerM, magnitude(shielded))),
      freeSpaceDb: couplingDb(directGain / spanM),
      knifeEdge: edge &&
        loss && {
          ...edge,
          v: loss.v,
          lossDb: loss.exactDb,
          gainChangeDb,
          baffleAttenuationDb: differenceDb(loss.exactDb, gainChangeDb),
          couplingDb: couplingDb((edgeGain / spanM) * 10 ** (-loss.exactDb / 20)),
        },
      pathCount: withBaffles.counts[f],
      paths: withBaffles.strongest[f].slice(0, scene.solver.paths).map(({ amplitudePerM, path }) => ({
        kind: path.kind,
        lengthM: path.lengthM,
        levelDb: couplingDb(amplitudePerM),
        points: [tx.position, ...path.points, rx.position],
        objects: path.objects.map((object) => scene.objects[object].name),
        parts: path.objects.map((object, i) => partAt(scene.objects[object], path.points[i])),
      })),
      pruned,
      trust: trustOf(coupling, f, { ports, isSmall: smallAt(scene, frequencyHz) }),
      ...(rims && {
        rims: rims
          .filter(({ amplitudesPerM }) => amplitudesPerM[f] > 0)
          .map(({ object, from, to, amplitudesPerM }) => ({
            object: scene.objects[object].name,
            from,
            to,
            levelDb: couplingDb(amplitudesPerM[f]),
          })),
      }),
    };
  });

  const between = `from "${tx.name}" to "${rx.name}"`;
  const warnings = trustWarnings(
    links.map(({ trust }) => trust),
    (count) => `In the link ${between}${links.length > 1 ? `, at ${count} of ${links.length} frequencies` : ""}`,
  );
  if (withBaffles.counts.includes(0) || withoutBaffles.counts.includes(0)) {
    const when = withBaffles.counts.includes(0) ? "" : " without the baffles";
    const message = `No path was found ${between}${when}. The coupling is unknown, not zero.`;
    warnings.push({ code: "no-path", message });
  }
  if (inNull) {
    const message = `The line of sight ${between} is in an ideal null of pattern or polarisation. Real antennas couple more.`;
    warnings.push({ code: "ideal-null", message });
  }
  return { links, warnings };
}
