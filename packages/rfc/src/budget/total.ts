// Simultaneous sources add in power.
import { type Curve, spanOf, valueAt } from "../curve.ts";
import { sumOf } from "../levels.ts";
import type { Victim } from "../plan/victims.ts";
import { measureOf } from "./arrival.ts";

/** Each density's part of the level. Against a peak that is its value where their sum is highest. */
export function partsOf(densities: readonly Curve[], victim: Victim): number[] {
  if (victim.measure !== "peak") return densities.map((density) => measureOf(density, victim));
  let best = densities.map(() => 0);
  for (const frequencyHz of new Set(densities.flatMap(({ frequenciesHz }) => frequenciesHz))) {
    // Just below and just above, so that two bands that only touch do not add.
    for (const side of ["fromHz", "toHz"] as const) {
      const parts = densities.map((density) => {
        const span = spanOf(density);
        const inside = span.fromHz <= frequencyHz && frequencyHz <= span.toHz && frequencyHz !== span[side];
        return inside ? valueAt(density, frequencyHz) : 0;
      });
      if (sumOf(parts) > sumOf(best)) best = parts;
    }
  }
  return best;
}
