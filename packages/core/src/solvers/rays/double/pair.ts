import { type Diffraction, type RayPath, reflectionAt } from "../paths/path.ts";
import type { LitSegment } from "./lit-segment.ts";
import type { CachedPair } from "./pair-cache.ts";

/** Two values whose ratio is under this count as equal, so that rounding cannot decide their order. */
export const TIE = 1 + 1e-5;

/** A segment that the transmitter lights and one that the receiver lights: a path with two diffractions. */
export interface Pair {
  /** The segment that the transmitter lights, and the one that the receiver lights. */
  readonly tx: LitSegment;
  readonly rx: LitSegment;
  /** From 0 to 1. The rest of this path is counted among the creeping waves. */
  readonly weight: number;
  /** An estimate of its amplitude if nothing blocks the leg. */
  readonly score: number;
  /** Its entry in this thread's cache, if there is a cache. */
  readonly cached: CachedPair | undefined;
}

const diffractionOn = ({ wedge, fromM, toM }: LitSegment): Diffraction => ({ kind: "D", wedge, fromM, toM });

export const pathOver = (tx: LitSegment, rx: LitSegment): RayPath => [
  ...tx.reflections.map(reflectionAt),
  diffractionOn(tx),
  diffractionOn(rx),
  ...rx.reflections.toReversed().map(reflectionAt),
];
