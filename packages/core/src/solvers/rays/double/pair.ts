import { type Diffraction, type RayPath, reflectionAt } from "../paths/path.ts";
import type { Kept } from "./recall.ts";
import type { Rim } from "./rim.ts";

export interface Pair {
  /** The transmitter's rim and the receiver's. */
  readonly sent: Rim;
  readonly heard: Rim;
  /** How far it belongs to the pairs, and not to the creeping waves. */
  readonly weight: number;
  /** An estimate of the amplitude, were nothing in the leg's way. */
  readonly score: number;
  /** What this thread keeps of it, if anything. */
  readonly kept: Kept | undefined;
}

const diffractionOn = ({ wedge, fromM, toM }: Rim): Diffraction => ({ kind: "D", wedge, fromM, toM });

export const pathOver = (sent: Rim, heard: Rim): RayPath => [
  ...sent.reflections.map(reflectionAt),
  diffractionOn(sent),
  diffractionOn(heard),
  ...heard.reflections.toReversed().map(reflectionAt),
];
