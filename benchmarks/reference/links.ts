// How far couplings between dipoles are from those of a full-wave case, in dB.
import type { Link, SceneInput } from "../../packages/api/src/index.ts";
import { type ReferenceCase, sceneOf } from "./case.ts";
import { quantile } from "./score.ts";

/** No real antenna has a null this far under free space, so levels are compared no lower. */
const FLOOR_DB = -70;

/** The limits on the median and the 90th percentile of each family's errors, pooled over its cases. */
export const LINK_FAMILIES = {
  plain: { cases: ["wall", "tube"], limitsDb: [0.15, 0.4] },
  platforms: { cases: ["platform", "farside"], limitsDb: [0.5, 2] },
  "many obstacles": { cases: ["fences", "units", "tank"], limitsDb: [1.2, 3.5] },
  housings: { cases: ["housing"], limitsDb: [2.5, 7] },
} as const;

/** Each source of a case against a dipole that lies as it does, at every `step`th probe. */
export async function linkErrorsDb(
  reference: ReferenceCase,
  step: number,
  trace: (scene: SceneInput) => Promise<{ readonly links: readonly Link[] }>,
): Promise<number[]> {
  const { frequencyHz, sources, probes, fields } = reference;
  const used = [...probes.keys()].filter((probe) => probe % step === 0);
  const apertureDb = 20 * Math.log10(299_792_458 / (4 * Math.PI * frequencyHz));
  const objects = reference.objects.map((object) => ({ ...object, baffle: false }));
  const errorsDb: number[] = [];
  for (const source of sources) {
    const { name, position, axis } = source;
    const antenna = { type: "dipole", axis } as const;
    const receivers = used.map((probe) => ({ name: `r${probe}`, position: probes[probe], antenna }));
    const { links } = await trace({ ...sceneOf({ ...reference, objects, sources: [source] }), probes: [], receivers });
    used.forEach((probe, i) => {
      const e = fields[name].with[probe];
      const [re, im] = [0, 1].map((part) => axis.reduce((sum, along, n) => sum + along * e[2 * n + part], 0));
      // A field of √30 V/m from 1 W is an amplitude of 1/m, and a Hertzian dipole's gain is 1.5.
      const truthDb = apertureDb + 10 * Math.log10((1.5 * (re * re + im * im)) / 30);
      const distanceM = Math.hypot(...probes[probe].map((x, n) => x - position[n]));
      const floorDb = FLOOR_DB + apertureDb - 20 * Math.log10(distanceM);
      errorsDb.push(Math.max(floorDb, links[i].couplingDb ?? floorDb) - Math.max(floorDb, truthDb));
    });
  }
  return errorsDb;
}

/** The median and the 90th percentile of the errors' sizes. */
export const figuresOf = (errorsDb: readonly number[]): number[] =>
  [0.5, 0.9].map((share) => quantile(errorsDb.map(Math.abs), share));
