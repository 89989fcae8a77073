import { rounded } from "./space.ts";

/** Between a value that fails and one that holds: one that holds, within `resolution` of one that fails. */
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
