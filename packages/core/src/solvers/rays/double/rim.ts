import type { World } from "../../../mesh/world.ts";
import type { WedgeEnd } from "../fields/wedge-end.ts";
import { frameOf, type WedgeFrame } from "../paths/wedge-frame.ts";

/** Two faces within 25° of parallel pass a wave back and forth. */
export const FACING = 0.9;

/** A segment of a wedge that one antenna lights, with that antenna's place round it. */
export interface Rim extends WedgeFrame {
  readonly beam: number;
  /** The reflecting facets from the antenna to the rim, and their count. */
  readonly reflections: readonly number[];
  readonly level: number;
  /** How far its mirrors let its paths count, from 0 to 1. */
  readonly share: number;
  /** How many rims like it add in step with it, as far as the sieve allows for that. */
  readonly crowd: number;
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
export function rimOf(
  world: World,
  end: WedgeEnd,
  wedge: number,
  beam: number,
  fromM: number,
  toM: number,
  share: number,
  crowd: number,
): Rim {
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
    share,
    crowd,
    gain: end.gainToward(fromM, toM),
    rhoM,
    zM,
    thetaRad,
    halfAngles: [Math.cos(behindRad), Math.sin(behindRad), Math.cos(aheadRad), Math.sin(aheadRad)],
  };
}

/** A place in a segment, kept off its ends. Those often lie in another rim's face, where rounding would pick the side. */
export const within = ({ fromM, toM }: Rim, zM: number): number => Math.min(toM - 1e-7, Math.max(fromM + 1e-7, zM));
