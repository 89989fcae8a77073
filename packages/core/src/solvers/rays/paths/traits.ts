// What a path's count of interactions says about the paths that were left out.
import { Trait } from "../../sums.ts";
import type { RaySettings } from "../settings.ts";

/** A wave that has bounced this often is shut in, and the paths like it are too many to follow. */
const TRAPPED_INTERACTIONS = 10;

/** The mask of `Trait`s for so many interactions, counted as `solver.depth` counts them. */
export const traitsOf = (interactions: number, { depth }: Pick<RaySettings, "depth">): number =>
  (+(interactions === depth) << Trait.Deepest) | (+(interactions >= TRAPPED_INTERACTIONS) << Trait.Trapped);
