// The legs of a beam, from its last reflection back to its antenna.
import { CONTACT_M } from "../../../accel/fan-frame.ts";
import type { Shortlist } from "../../../accel/shortlist/shortlist.ts";
import { risesAbove } from "../../../accel/tree.ts";
import { flip, mirrorImage, type Plane, packPlanes } from "../../../math/plane.ts";
import { TOLERANCE_M } from "../../../math/tolerance.ts";
import type { Vec3 } from "../../../math/vector.ts";
import { type Beams, imageOf, reflectingPlane } from "./beams.ts";
import type { QueryContext } from "./context.ts";
import { mayCover } from "./surface.ts";

/** One straight part of a beam: the rays from `apex` between two reflections. */
export interface Leg {
  readonly apex: Vec3;
  /** The reflecting facet in `near` that the rays must pass through, or −1. */
  readonly facet: number;
  readonly near: Plane | null;
  /** Once enough fans have asked: all that may block them, and all that may be that facet or lie on it. */
  readonly obstacles?: () => Shortlist | undefined;
  readonly tiles?: () => Shortlist | undefined;
}

/** A fan saves about the cost of filing this many triangles. */
const TRIANGLES_PER_FAN = 50;
/** And this many fans repay starting a list. */
const FEWEST_FANS = 4;

/**
 * The legs of the beam that `context.sight` last looked along, from the last back to the antenna. They serve only for
 * segments inside its `bounds`, and until the next call.
 */
export function legsOf(context: QueryContext, beams: Beams, index: number, bounds: readonly Plane[]): Leg[] {
  const { world, sight, regions, shortlists } = context;
  shortlists?.clear();
  // A list is gathered when the fans so far would have paid for it.
  const fans = FEWEST_FANS + sight.triangleCount / TRIANGLES_PER_FAN;
  const legs: Leg[] = [];
  for (let b = index; b >= 0; b = beams.parents[b]) {
    const apex = imageOf(beams, b);
    const facet = beams.facets[b];
    const near = reflectingPlane(world, { facet, image: apex });
    if (!shortlists) {
      legs.push({ apex, facet, near });
      continue;
    }
    const later = legs.flatMap((leg) => (leg.near ? [leg.near] : []));
    const sides = () => bounds.slice(1).map((side) => later.reduce((image, plane) => mirrorImage(plane, image), side));
    const obstacles = after(fans, () => {
      // A blocked ray of the last leg meets something in sight first, so what is hidden need not be tried.
      if (b === index) return shortlists.file(apex, regions.found, sight.list(regions.found));
      return shortlists.file(apex, regions.found, findBetween(context, sides(), near, later[later.length - 1]));
    });
    const tiles = after(fans, () =>
      shortlists.file(apex, regions.found, near ? findTiles(context, sides(), facet, near) : 0),
    );
    legs.push({ apex, facet, near, obstacles, tiles });
  }
  return legs;
}

/** Answers nothing for some calls, and from then on with the one list. */
function after(calls: number, gather: () => Shortlist | undefined): () => Shortlist | undefined {
  let list: Shortlist | undefined;
  let left = Math.floor(calls);
  return () => {
    if (left-- === 0) list = gather();
    return list;
  };
}

/** Leaves in `regions.found` the triangles within some sides that stand clear of both reflecting planes, and counts them. */
function findBetween(
  { world, regions }: QueryContext,
  sides: readonly Plane[],
  near: Plane | null,
  far: Plane,
): number {
  const ends = near ? [far, near] : [far];
  const planes = packPlanes([...ends, ...sides]);
  // The fan passes over whatever stays in contact with a reflecting plane, so half of that is safe from rounding.
  for (let i = 0; 4 * i < planes.length; i++) planes[4 * i + 3] += i < ends.length ? CONTACT_M / 2 : -TOLERANCE_M;
  const { found } = regions;
  let kept = 0;
  for (let i = 0, count = regions.find([], [...ends, ...sides]); i < count; i++) {
    if (risesAbove(world.tree, found[i], planes)) found[kept++] = found[i];
  }
  return kept;
}

/** The same for the triangles of a reflecting facet, and of those that may reflect in its place. */
function findTiles(context: QueryContext, sides: readonly Plane[], facet: number, plane: Plane): number {
  const { world, regions } = context;
  const { found } = regions;
  let kept = 0;
  for (let i = 0, count = regions.find([], [plane, flip(plane), ...sides]); i < count; i++) {
    if (mayCover(context, world.facets.ofTriangle[found[i]], facet, plane)) found[kept++] = found[i];
  }
  return kept;
}
