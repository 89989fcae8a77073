import { smoothstep } from "../../math/smoothstep.ts";

/** A rim this narrow, in radians of phase, acts as one edge; from ten times that, as its separate edges. */
const THIN_RAD = 0.1;
const THICK_RAD = 1;

/** How far the edges of a rim act as one, from 1 to 0, given k times the rim's width. */
export function thinShare(widthRad: number): number {
  if (widthRad >= THICK_RAD) return 0;
  return 1 - smoothstep(Math.log(widthRad / THIN_RAD) / Math.log(THICK_RAD / THIN_RAD));
}
