// A nearer edge hides a parallel one from an antenna all at once. This finds the lit segments that are about to be.
import { smoothstep } from "../../../math/smoothstep.ts";
import { across, cross, distance, dot, norm, subtract, unit, type Vec3 } from "../../../math/vector.ts";
import { edgeDirection, pointOnEdge } from "../../../mesh/wedges.ts";
import type { World } from "../../../mesh/world.ts";
import { imageOf } from "./beams.ts";
import type { View } from "./view.ts";

/** Two edges start to count as in line within this angle, as the antenna sees them. */
const IN_LINE_RAD = 0.01;
/** A segment that subtends less than this is too short to count, and from twice that it counts wholly. */
const LONG_RAD = 0.1;

/**
 * From this many directly lit segments on, eclipses are blended out, and from twice that there are none. Each step is
 * then one among many, and the search for chains could not follow them all.
 */
const CROWDED_SEGMENTS = 100;

interface Fan {
  readonly segment: number;
  readonly facets: Int32Array;
  readonly direction: Vec3;
  /** From the antenna's image to the edge's line. */
  readonly offset: Vec3;
  /** The unit rays to the segment's ends. */
  readonly ends: readonly Vec3[];
  readonly longness: number;
}

/** For each lit segment of a view, how nearly a nearer edge hides it: 1 when in line, and 0 when well apart. */
interface Eclipses {
  readonly byAny: Float32Array;
  /** By another edge of one of its own faces, as when an antenna is level with the top of a thick wall. */
  readonly byOwnFace: Float32Array;
}

/** How many segments an antenna lights with no reflection: a measure of how intricate its surroundings are. */
export const directSegmentsOf = ({ segments }: View): number =>
  segments.beams.reduce((count, beam) => count + +(beam === 0), 0);

const known = new WeakMap<View, Eclipses>();

export function allEclipsesOf(world: World, view: View): Eclipses {
  const eclipses = known.get(view) ?? findEclipses(world, view);
  known.set(view, eclipses);
  return eclipses;
}

export const eclipsesOf = (world: World, view: View): Float32Array => allEclipsesOf(world, view).byAny;

function findEclipses({ wedges }: World, view: View): Eclipses {
  const { beams, segments } = view;
  const simplicity = 1 - smoothstep(directSegmentsOf(view) / CROWDED_SEGMENTS - 1);
  const fansByBeam = new Map<number, Fan[]>();
  (simplicity > 0 ? segments.wedges : []).forEach((wedge, segment) => {
    const beam = segments.beams[segment];
    const image = imageOf(beams, beam);
    const edge = wedges.edgeOf[wedge];
    const offsets = [0, 1].map((end) => subtract(pointOnEdge(wedges, edge, segments.spansM[2 * segment + end]), image));
    const ends = offsets.map(unit);
    const longness = smoothstep(distance(ends[0], ends[1]) / LONG_RAD - 1);
    if (longness === 0) return;
    const direction = edgeDirection(wedges, edge);
    const fans = fansByBeam.get(beam) ?? [];
    fans.push({
      segment,
      facets: wedges.facets.subarray(2 * wedge, 2 * wedge + 2),
      direction,
      offset: across(offsets[0], direction),
      ends,
      longness,
    });
    fansByBeam.set(beam, fans);
  });

  const [byAny, byOwnFace] = [0, 1].map(() => new Float32Array(segments.wedges.length));
  for (const fans of fansByBeam.values()) {
    for (const far of fans) {
      for (const near of fans) {
        const nearness = simplicity * eclipseOf(far, near);
        if (nearness === 0) continue;
        byAny[far.segment] = Math.max(byAny[far.segment], nearness);
        if (far.facets.some((facet) => near.facets.includes(facet)))
          byOwnFace[far.segment] = Math.max(byOwnFace[far.segment], nearness);
      }
    }
  }
  return { byAny, byOwnFace };
}

function eclipseOf(far: Fan, near: Fan): number {
  const isParallel = Math.abs(dot(far.direction, near.direction)) > Math.cos(IN_LINE_RAD);
  if (!isParallel || dot(near.offset, far.offset) <= 0 || norm(near.offset) > 0.9999 * norm(far.offset)) return 0;
  const [farEnds, nearEnds] = [far, near].map(({ ends }) =>
    ends.map((end) => dot(end, far.direction)).sort((a, b) => a - b),
  );
  const covered = (Math.min(farEnds[1], nearEnds[1]) - Math.max(farEnds[0], nearEnds[0])) / LONG_RAD;
  const apartRad = Math.hypot(
    distance(unit(far.offset), unit(near.offset)),
    norm(cross(far.direction, near.direction)),
  );
  return far.longness * near.longness * smoothstep(covered) * (1 - smoothstep(apartRad / IN_LINE_RAD));
}
