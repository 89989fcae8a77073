// A ray path as a value: what it meets between the transmitter and the receiver, in order.

export interface Reflection {
  readonly kind: "R";
  readonly facet: number;
}

/** A diffraction anywhere on one illuminated segment of a wedge. */
export interface Diffraction {
  readonly kind: "D";
  readonly wedge: number;
  /** The segment's ends, as distances from the start of the edge. */
  readonly fromM: number;
  readonly toM: number;
}

export type Interaction = Reflection | Diffraction;

/** The line of sight is the empty path. */
export type RayPath = readonly Interaction[];

declare const FIRST_ORDER: unique symbol;

/** A path with one diffraction at most. */
export type FirstOrderPath = RayPath & { readonly [FIRST_ORDER]: true };

export const reflectionAt = (facet: number): Reflection => ({ kind: "R", facet });

export const diffractionsOf = (path: RayPath): Diffraction[] => path.filter((step) => step.kind === "D");

/** The reflecting facets before the first diffraction, between each two, and after the last, in the path's order. */
export function legsOf(path: RayPath): number[][] {
  const legs: number[][] = [[]];
  for (const step of path) {
    if (step.kind === "R") legs[legs.length - 1].push(step.facet);
    else legs.push([]);
  }
  return legs;
}
