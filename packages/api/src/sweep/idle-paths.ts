// Warns of a varied number that the results do not depend on, whose flat curve could be mistaken for a finding.
import { isDeepStrictEqual } from "node:util";
import { InputError, type Warning } from "@baffletrace/core";
import { pointCount, type SweepDefinition, type SweepPlan, valuesAt } from "@baffletrace/study/sweep";
import type { SceneVariants } from "@baffletrace/study/vary";

export async function idlePathWarnings(
  variants: SceneVariants,
  plan: SweepPlan,
  { rfc }: SweepDefinition,
): Promise<Warning[]> {
  const ends = [valuesAt(plan, 1), valuesAt(plan, pointCount(plan))];
  const warnings: Warning[] = [];
  for (const { path } of plan.variables) {
    const [first, last] = ends.map((values) => values[path]);
    const isIdle = rfc
      ? /^(?:frequency|probes)\b/.test(path)
      : first !== last && !path.startsWith("objects.") && (await leavesLinksUnchanged(variants, path, first, last));
    if (!isIdle) continue;
    const cause = rfc
      ? "margins take their frequencies from carriers and channels, and use no probe"
      : "--rfc may use it";
    warnings.push({ code: "no-effect", message: `${path} changes no ${rfc ? "margin" : "link"}; ${cause}` });
  }
  return warnings;
}

async function leavesLinksUnchanged(
  variants: SceneVariants,
  path: string,
  first: number,
  last: number,
): Promise<boolean> {
  const usedAt = async (value: number) => {
    const { scene } = await variants.buildAt({ [path]: value });
    return { ...scene, probes: [], transmitters: scene.transmitters.map((tx) => ({ ...tx, powerW: 1 })) };
  };
  try {
    return isDeepStrictEqual(await usedAt(first), await usedAt(last));
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}
