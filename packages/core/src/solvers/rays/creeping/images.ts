// The antennas and their images, between which creeping waves are sought.
import type { ReflectingPlane } from "../../../em/reflected-ray.ts";
import { memoized } from "../../../math/memo.ts";
import { type Plane, planeAt } from "../../../math/plane.ts";
import { solidAngle } from "../../../math/polygon.ts";
import { smoothstep } from "../../../math/smoothstep.ts";
import type { Vec3 } from "../../../math/vector.ts";
import { materialOf, type World } from "../../../mesh/world.ts";
import type { Pattern } from "../../../model/antennas/pattern.ts";
import { gentleness } from "../paths/curves.ts";
import { litFacets, specularWeight } from "../paths/weights.ts";
import { beamAt, imageOf, reflectingPlane, reflectionsOf } from "../visibility/beams.ts";
import type { ViewedAntenna } from "../visibility/view.ts";

/** An antenna as one of its beams shows it. The antenna itself is the image with no facets. */
export interface Image {
  readonly antenna: Vec3;
  readonly pattern: Pattern;
  readonly position: Vec3;
  /** From the antenna outward. */
  readonly facets: readonly number[];
  readonly planes: readonly ReflectingPlane[];
  /** That of the last reflection, facing the way that the beam goes. */
  readonly reflector: Plane | null;
  /** The share of the antenna's sphere that the beam fills. */
  readonly power: number;
  /** The segments that it lights on the corners of curves, in order of wedge. */
  readonly corners: { readonly wedges: Int32Array; readonly spansM: readonly number[] };
  /** How far its facets reflect as whole planes do, from 0 to 1. */
  weightAt(wavenumberPerM: number): number;
}

export interface ImagePair {
  readonly images: readonly [Image, Image];
  readonly weight: number;
}

/** A pair counts wholly from this many times the least power, so that none appears in one step. */
const FADE_RATIO = 2;

export const hasCurves = memoized(({ wedges }: World): boolean =>
  wedges.edgeOf.some((_, wedge) => gentleness(wedges, wedge) > 0),
);

/** The pairs whose powers multiply to more than `leastPower`, and that have fewer than `depth` reflections together. */
export function imagePairs(
  world: World,
  ends: readonly ViewedAntenna[],
  leastPower: number,
  depth: number,
): ImagePair[] {
  const [firsts, seconds] = ends.map((end) => imagesOf(world, end, leastPower));
  return firsts.flatMap((first) =>
    seconds.flatMap((second): ImagePair[] => {
      const reflections = first.facets.length + second.facets.length;
      const weight =
        reflections === 0 ? 1 : smoothstep(((first.power * second.power) / leastPower - 1) / (FADE_RATIO - 1));
      return weight > 0 && reflections < depth ? [{ images: [first, second], weight }] : [];
    }),
  );
}

function imagesOf(world: World, { view: { beams, segments }, pattern }: ViewedAntenna, leastPower: number): Image[] {
  const antenna = imageOf(beams, 0);
  return Array.from(beams.levels.keys()).flatMap((index): Image[] => {
    const beam = beamAt(beams, index);
    const power = index === 0 ? 1 : solidAngle(beam.window, beam.image) / (4 * Math.PI);
    if (index > 0 && power <= leastPower) return [];
    const facets = reflectionsOf(beams, index);
    const lit = litFacets(world, antenna, facets);
    const rows: number[] = [];
    for (let i = 0; i < segments.beams.length; i++) {
      if (segments.beams[i] === index && gentleness(world.wedges, segments.wedges[i]) > 0) rows.push(i);
    }
    return [
      {
        antenna,
        pattern,
        position: beam.image,
        facets,
        planes: facets.map((facet) => ({
          plane: planeAt(world.facets.planes, facet),
          material: materialOf(world, facet),
        })),
        reflector: reflectingPlane(world, beam),
        power,
        corners: {
          wedges: Int32Array.from(rows, (i) => segments.wedges[i]),
          spansM: rows.flatMap((i) => [segments.spansM[2 * i], segments.spansM[2 * i + 1]]),
        },
        weightAt: (k) => lit.reduce((product, facet) => product * specularWeight(world, facet, k), beam.weight),
      },
    ];
  });
}
