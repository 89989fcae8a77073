import { smoothstep } from "../../../math/smoothstep.ts";

/** From 1 at `from` to 0 at `to`, level at both. */
export const blendOut = (value: number, from: number, to: number): number =>
  1 - smoothstep((value - from) / (to - from));

const NEAR_RAD = 1;
const FAR_RAD = 6;

/**
 * How much a corner beside a path counts, given the extra phase of the detour by that corner. Further out the
 * corners of a curve cancel each other, and their phases would turn too fast with frequency to interpolate.
 */
export const nearWeight = (detourRad: number): number => blendOut(detourRad, NEAR_RAD, FAR_RAD);
