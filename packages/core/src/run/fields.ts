// Turns sums of paths into the fields of a result.
import { worstField } from "../fields/polarization.ts";
import type { Sums } from "../fields/tally.ts";
import type { Field, FieldVector, Trust, Warning } from "../result.ts";
import type { Probe, Scene, Transmitter } from "../scene.ts";
import { differenceDb, levelDb, matrixAt } from "./levels.ts";
import type { Pair } from "./outcome.ts";
import { patternAt } from "./patterns.ts";
import { smallAt } from "./sizes.ts";
import { trustOf, trustWarnings } from "./trust.ts";

const MILLIVOLTS = 1000;

/** One field for each frequency. `pairs` has an entry for each of the probe's points. */
export function fieldsOf(
  scene: Scene,
  tx: Transmitter,
  probe: Probe,
  pairs: readonly (Pair | null)[],
): { fields: Field[]; warnings: Warning[] } {
  const trusts: Trust[] = [];
  const volts = Math.sqrt(30 * tx.powerW) * 10 ** (-tx.harnessLossDb / 20);
  const levelOf = (e: FieldVector | null) => e && levelDb(MILLIVOLTS * Math.hypot(...e));

  const fields = scene.frequenciesHz.map((frequencyHz, f): Field => {
    const { ports } = patternAt(tx.antenna, frequencyHz);
    for (const pair of pairs) if (pair) trusts.push(trustOf(pair, f, { ports, isSmall: smallAt(scene, frequencyHz) }));
    const vectorOf = (sums?: Sums): FieldVector | null => {
      const matrix = sums ? matrixAt(sums, f, 3 * ports) : null;
      // E = −j·√(30·P)·amplitude, theory.md (1).
      return matrix && worstField(matrix, ports).flatMap(([re, im]) => [volts * im, -volts * re]);
    };
    const incoherent = (amplitudeOf: (sums: Sums) => number) =>
      pairs.map((pair) =>
        pair?.withBaffles.counts[f] ? levelDb(MILLIVOLTS * volts * amplitudeOf(pair.withBaffles)) : null,
      );
    const e = pairs.map((pair) => vectorOf(pair?.withBaffles));
    const eWithoutBaffles = pairs.map((pair) => vectorOf(pair?.withoutBaffles));
    return {
      transmitter: tx.name,
      probe: probe.name,
      frequencyHz,
      points: probe.points,
      e,
      eWithoutBaffles,
      levelDbmVm: e.map(levelOf),
      baffleAttenuationDb: e.map((vector, p) => differenceDb(levelOf(eWithoutBaffles[p]), levelOf(vector))),
      powerSumDbmVm: incoherent((sums) => Math.sqrt(sums.power[f])),
      inPhaseBoundDbmVm: incoherent((sums) => sums.bound[f]),
    };
  });

  const missing = pairs.filter(
    (pair) => !pair || pair.withBaffles.counts.includes(0) || pair.withoutBaffles.counts.includes(0),
  ).length;
  const message =
    `No path was found from "${tx.name}" to ${missing} of the ${pairs.length} points of probe "${probe.name}". ` +
    "Their fields are unknown, not zero.";
  const doubts = trustWarnings(
    trusts,
    (count) => `In ${count} of the ${trusts.length} fields from "${tx.name}" at probe "${probe.name}"`,
  );
  return { fields, warnings: missing > 0 ? [{ code: "no-path", message }, ...doubts] : doubts };
}
