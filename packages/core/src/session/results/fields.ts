// Turns sums of paths into the fields of a result.
import { worstField } from "../../em/polarization.ts";
import type { Field, FieldVector, Trust } from "../../model/result.ts";
import type { Probe, Scene, Transmitter } from "../../model/scene.ts";
import { coincide } from "../../model/terminals.ts";
import type { Warning } from "../../model/warning.ts";
import { bundleLevels } from "../../solvers/bundles.ts";
import { patternAt } from "../../solvers/patterns.ts";
import type { Coupling } from "../../solvers/solver.ts";
import type { PathSums } from "../../solvers/sums.ts";
import { differenceDb, levelDb, matrixAt } from "./levels.ts";
import { smallAt } from "./sizes.ts";
import { trustOf, trustWarnings } from "./trust.ts";

const MILLIVOLTS = 1000;

/** One field for each frequency. `solved` has an entry for each of the probe's points. */
export function fieldsOf(
  scene: Scene,
  tx: Transmitter,
  probe: Probe,
  solved: readonly Coupling[],
): { fields: Field[]; warnings: Warning[] } {
  // There is no field to give at the transmitter itself.
  const couplings = solved.map((coupling, p) => (coincide(tx.position, probe.points[p]) ? null : coupling));
  const trusts: Trust[] = [];
  const volts = Math.sqrt(30 * tx.powerW) * 10 ** (-tx.harnessLossDb / 20);
  const levelOf = (e: FieldVector | null) => e && levelDb(MILLIVOLTS * Math.hypot(...e));

  const fields = scene.frequenciesHz.map((frequencyHz, f): Field => {
    const { ports } = patternAt(tx.antenna, frequencyHz);
    for (const coupling of couplings)
      if (coupling) trusts.push(trustOf(coupling, f, { ports, isSmall: smallAt(scene, frequencyHz) }));
    const vectorOf = (sums?: PathSums): FieldVector | null => {
      const matrix = sums ? matrixAt(sums, f, 3 * ports) : null;
      // E = −j·√(30·P)·amplitude, theory.md (1).
      return matrix && worstField(matrix, ports).flatMap(([re, im]) => [volts * im, -volts * re]);
    };
    const bundles = couplings.map((coupling, p) =>
      coupling?.withBaffles.counts[f] ? bundleLevels(coupling.withBaffles, f, tx.position, probe.points[p]) : null,
    );
    const fieldLevel = (amplitudePerM: number) => levelDb(MILLIVOLTS * volts * amplitudePerM);
    const e = couplings.map((coupling) => vectorOf(coupling?.withBaffles));
    const eWithoutBaffles = couplings.map((coupling) => vectorOf(coupling?.withoutBaffles));
    const levelDbmVm = e.map(levelOf);
    return {
      transmitter: tx.name,
      probe: probe.name,
      frequencyHz,
      points: probe.points,
      e,
      eWithoutBaffles,
      levelDbmVm,
      baffleAttenuationDb: e.map((vector, p) => differenceDb(levelOf(eWithoutBaffles[p]), levelOf(vector))),
      powerSumDbmVm: bundles.map((levels) => levels && fieldLevel(levels.powerSumPerM)),
      inPhaseBoundDbmVm: bundles.map(
        (levels, p) => levels && Math.max(fieldLevel(levels.boundPerM), levelDbmVm[p] ?? -Infinity),
      ),
    };
  });

  const missing = couplings.filter(
    (coupling) => !coupling || coupling.withBaffles.counts.includes(0) || coupling.withoutBaffles.counts.includes(0),
  ).length;
  const message =
    `No path was found from "${tx.name}" to ${missing} of the ${couplings.length} points of probe "${probe.name}". ` +
    "Their fields are unknown, not zero.";
  const doubts = trustWarnings(
    trusts,
    (count) => `In ${count} of the ${trusts.length} fields from "${tx.name}" at probe "${probe.name}"`,
  );
  return { fields, warnings: missing > 0 ? [{ code: "no-path", message }, ...doubts] : doubts };
}
