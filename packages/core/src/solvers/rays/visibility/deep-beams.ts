// Which beams are followed past the first few reflections. Each is blended out as it goes, so that none ends in a step.
import { planeAt } from "../../../math/plane.ts";
import { smoothstep } from "../../../math/smoothstep.ts";
import { type Beam, facetsTo, type SizedBeam } from "./beams.ts";
import type { QueryContext } from "./context.ts";
import { inOrderMet } from "./images.ts";
import { traceRay } from "./trace-ray.ts";
import { probesOf } from "./windows.ts";

// The budget of work, over the root of `prune`. A closed room, or two endless walls, would otherwise never be done.
/** The most beams at one level. */
const BEAMS = 1.2;
/** The reflections of all beams together, from which they are blended out. */
const BOUNCES = 150;

/** A beam counts wholly from this many times the narrowest size, and the last one ends at this many times `BOUNCES`. */
const FADE_RATIO = 2;

export class DeepBeams {
  private bounces = 0;

  /** `beams` is the view so far. */
  constructor(
    private readonly context: QueryContext,
    private readonly beams: readonly Beam[],
    private readonly prune: number,
  ) {}

  /** Those of one level that go on, each with its weight. */
  follow(found: readonly SizedBeam[], narrowestSr: number): SizedBeam[] {
    // With no pruning at all, a budget is still needed.
    const effort = 1 / Math.sqrt(Math.max(this.prune, 1e-8));
    const unspent = 1 - smoothstep((this.bounces / (effort * BOUNCES) - 1) / (FADE_RATIO - 1));
    const sized = found
      .filter(({ sizeSr }) => unspent > 0 && sizeSr > narrowestSr)
      .map(({ beam, sizeSr }) => ({ beam, sizeSr: sizeSr * this.litShare(beam) }))
      .sort((a, b) => b.sizeSr - a.sizeSr);
    const leastSr = Math.max(narrowestSr, sized[Math.floor(effort * BEAMS)]?.sizeSr ?? 0);
    return sized.flatMap(({ beam, sizeSr }) => {
      const weight = Math.min(beam.weight, unspent, smoothstep((sizeSr / leastSr - 1) / (FADE_RATIO - 1)));
      if (!(weight > 0)) return [];
      this.bounces += weight * beam.level;
      return [{ beam: { ...beam, weight }, sizeSr }];
    });
  }

  /** A window only bounds its beam, and the excess would grow with every reflection. This is the share that rays reach. */
  private litShare({ parent, facet, window }: Beam): number {
    const { context, beams } = this;
    const { world } = context;
    const source = beams[0].image;
    const earlier = facetsTo(beams, parent);
    const faces = [planeAt(world.facets.planes, facet)];
    const probes = probesOf(window);
    const reached = probes.filter((probe) =>
      traceRay(context, source, probe, inOrderMet(world, source, earlier, probe), [], faces),
    );
    return reached.length / probes.length;
  }
}
