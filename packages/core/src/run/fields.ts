// Turns sums of paths into the fields of a result.
import { worstField } from "../fields/polarization.ts";
import type { Sums } from "../fields/tally.ts";
import type { Field, FieldVector, Warning } from "../result.ts";
import type { Probe, Transmitter } from "../scene.ts";
import { placed } from "./estimate.ts";
import { differenceDb, levelDb, matrixAt } from "./levels.ts";
import type { Pair } from "./outcome.ts";

const MILLIVOLTS = 1000;

/** One field for each frequency. `pairs` has an entry for each of the probe's points. */
export function fieldsOf(
  frequenciesHz: readonly number[],
  tx: Transmitter,
  probe: Probe,
  pairs: readonly (Pair | null)[],
): { fields: Field[]; warnings: Warning[] } {
  const { ports } = placed(tx).pattern;
  const volts = Math.sqrt(30 * tx.powerW) * 10 ** (-tx.harnessLossDb / 20);
  const levelOf = (e: FieldVector | null) => e && levelDb(MILLIVOLTS * Math.hypot(...e));

  const fields = frequenciesHz.map((frequencyHz, f): Field => {
    const vectorOf = (sums?: Sums): FieldVector | null => {
      const matrix = sums ? matrixAt(sums, f) : null;
      // E = −j·√(30·P)·amplitude, theory.md (1).
      return matrix && worstField(matrix, ports).flatMap(([re, im]) => [volts * im, -volts * re]);
    };
    const incoherent = (amplitudeOf: (sums: Sums) => number) =>
      pairs.map((pair) =>
        pair?.withBaffles.count ? levelDb(MILLIVOLTS * volts * amplitudeOf(pair.withBaffles)) : null,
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

  const missing = pairs.filter((pair) => !pair?.withBaffles.count || !pair.withoutBaffles.count).length;
  const message =
    `No path was found from "${tx.name}" to ${missing} of the ${pairs.length} points of probe "${probe.name}". ` +
    "Their fields are unknown, not zero.";
  return { fields, warnings: missing > 0 ? [{ code: "no-path", message }] : [] };
}
