import { smoothstep } from "../../math/smoothstep.ts";

/** The two values of a quantity between which a weight goes smoothly from 0 to 1. The first may be the larger. */
export type Blend = readonly [none: number, whole: number];

export const blended = (value: number, range: Blend): number => smoothstep((value - range[0]) / (range[1] - range[0]));
