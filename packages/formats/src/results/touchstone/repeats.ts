import type { Curve } from "../model.ts";

/**
 * Gives each frequency one value. Of neighbouring records with the same frequency, each curve keeps the higher level,
 * which is the cautious one for a coupling or a filter. The curves all have the same frequencies. `repeats` counts the
 * records that were dropped, and `widestDb` is the largest difference between two that were merged.
 */
export function mergeRepeats(all: readonly Curve[]): { curves: readonly Curve[]; repeats: number; widestDb: number } {
  const allHz = all[0].frequenciesHz;
  const frequenciesHz = allHz.filter((hz, f) => hz !== allHz[f - 1]);
  const repeats = allHz.length - frequenciesHz.length;
  let widestDb = 0;
  if (repeats === 0) return { curves: all, repeats, widestDb };
  const curves = all.map((curve) => {
    const { levelsDb, phasesDeg } = curve;
    const kept: number[] = [];
    for (const [f, hz] of allHz.entries()) {
      const rival = hz === allHz[f - 1] ? (kept.pop() ?? f) : f;
      widestDb = Math.max(widestDb, Math.abs(levelsDb[f] - levelsDb[rival]) || 0);
      kept.push(levelsDb[f] > levelsDb[rival] ? f : rival);
    }
    return {
      ...curve,
      frequenciesHz,
      levelsDb: kept.map((f) => levelsDb[f]),
      phasesDeg: phasesDeg && kept.map((f) => phasesDeg[f]),
    };
  });
  return { curves, repeats, widestDb };
}
