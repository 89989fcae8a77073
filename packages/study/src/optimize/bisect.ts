import { rounded } from "./space.ts";

/** Bisects between a failing and a passing value. Gives a passing value within `resolution` of a failing one. */
export async function bisect(
  failing: number,
  holding: number,
  resolution: number,
  holds: (value: number) => Promise<boolean>,
): Promise<number> {
  for (;;) {
    const middle = rounded(Math.round((failing + holding) / 2 / resolution) * resolution);
    if ((middle - failing) * (holding - middle) <= 0) return holding;
    if (await holds(middle)) holding = middle;
    else failing = middle;
  }
}
