import type { World } from "../../../mesh/world.ts";
import type { WedgeEnd } from "../fields/wedge-end.ts";
import { frameOf, type WedgeFrame } from "../paths/wedge-frame.ts";

/** A segment of a wedge that one antenna lights, with that antenna's place round it. */
export interface LitSegment extends WedgeFrame {
  readonly beam: number;
  /** The reflecting facets from the antenna to the segment, and their count. */
  readonly reflections: readonly number[];
  readonly level: number;
  /**
   * The weight of its paths, from 0 to 1. It falls where its reflecting facets are electrically small, its beam is
   * being pruned, or another edge eclipses it.
   */
  readonly weight: number;
  /**
   * How many segments like it are taken to add in phase with it, as on a faceted curve. Culling multiplies its estimate
   * by this.
   */
  readonly inPhaseCount: number;
  /** The largest |f| of the antenna toward it. */
  readonly gain: number;
  /** The antenna or its image, in cylindrical coordinates. */
  readonly rhoM: number;
  readonly zM: number;
  readonly thetaRad: number;
  /** The cosine and sine of ν(π − θ)/2, then of ν(π + θ)/2. */
  readonly halfAngles: readonly number[];
}

/** `end` must be placed on the wedge. */
export function litSegmentOf(
  world: World,
  end: WedgeEnd,
  wedge: number,
  beam: number,
  fromM: number,
  toM: number,
  weight: number,
  inPhaseCount: number,
): LitSegment {
  const frame = frameOf(world, wedge, fromM, toM);
  const { reflections, rhoM, zM, thetaRad } = end;
  const behindRad = (frame.nu * (Math.PI - thetaRad)) / 2;
  const aheadRad = (frame.nu * (Math.PI + thetaRad)) / 2;
  // One literal, since V8 would keep any properties added to `frame` in a second, slower store.
  return {
    wedge,
    facets: frame.facets,
    faces: frame.faces,
    fromM,
    toM,
    origin: frame.origin,
    e: frame.e,
    u: frame.u,
    v: frame.v,
    sunk: frame.sunk,
    widthM: frame.widthM,
    openRad: frame.openRad,
    nu: frame.nu,
    openCos: frame.openCos,
    openSin: frame.openSin,
    beam,
    reflections,
    level: reflections.length,
    weight,
    inPhaseCount,
    gain: end.gainToward(fromM, toM),
    rhoM,
    zM,
    thetaRad,
    halfAngles: [Math.cos(behindRad), Math.sin(behindRad), Math.cos(aheadRad), Math.sin(aheadRad)],
  };
}

/**
 * Clamps a place to just inside a segment. The ends often lie in another wedge's face, where rounding would decide the
 * side.
 */
export const within = ({ fromM, toM }: LitSegment, zM: number): number =>
  Math.min(toM - 1e-7, Math.max(fromM + 1e-7, zM));
