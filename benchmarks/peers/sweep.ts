// A sweep of the baffle from 3/4 to 5/4 of its height.
import { mean } from "d3-array";
import type { Scene } from "../../packages/core/src/index.ts";
import { baffleOf, type Subject, shifted } from "./subjects.ts";
import type { Side } from "./trial.ts";

export const SWEEP_POINTS = 100;

/** `count` of its points, evenly spaced. All that does not change stays the same object. */
export function sweepOf(subject: Subject, scene: Scene, count: number): Scene[] {
  return Array.from({ length: count }, (_, i) => {
    const point = Math.floor(((i + 0.5) * SWEEP_POINTS) / count);
    return { ...scene, objects: [...subject.structure, baffleOf(subject, 0.75 + (0.5 * point) / (SWEEP_POINTS - 1))] };
  });
}

/** Traces some scenes in order, and gives the seconds that each took. */
export type Series = (scenes: readonly Scene[]) => Promise<number[]>;

/** Seconds for the whole sweep, from `count` points. The first counts once, as it may do work that the rest share. */
export function sweepSide(subject: Subject, scene: Scene, count: number, series: Series): Side {
  return async (repeat) => {
    // Each repeat has heights of its own, so that no world is known from the one before.
    const raised = { ...subject, baffle: { ...subject.baffle, height: subject.baffle.height + 1e-4 * repeat } };
    const seconds = await series(sweepOf(raised, shifted(scene, repeat), count));
    return seconds[0] + (SWEEP_POINTS - 1) * (mean(seconds.slice(1)) ?? Number.NaN);
  };
}
