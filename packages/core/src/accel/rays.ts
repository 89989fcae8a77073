import type { Plane } from "../math/plane.ts";
import { TOLERANCE_M } from "../math/tolerance.ts";
import type { Vec3 } from "../math/vector.ts";
import { PlainWalk } from "./plain-walk.ts";
import { liesInPlane, type Tree } from "./tree.ts";
import { OUT_OF_RANGE } from "./wide/layout.ts";
import { WideWalk } from "./wide/walk.ts";

const NO_PLANES: readonly Plane[] = [];

function liesInAny(tree: Tree, triangle: number, planes: readonly Plane[]): boolean {
  for (let i = 0; i < planes.length; i++) if (liesInPlane(tree, triangle, planes[i], 0, 2 * TOLERANCE_M)) return true;
  return false;
}

/** Finds what a segment hits: in the four-wide tree where there is one, else in the binary tree. Both agree. */
export class RayCaster {
  /** How far along its segment the hit of the last `nearest` lay, from 0 to 1. */
  fraction = 1;
  private ignored = NO_PLANES;
  private alsoIgnored = NO_PLANES;
  private readonly plain: PlainWalk;
  private readonly wide: WideWalk | null;

  constructor(tree: Tree) {
    const isIgnored = (triangle: number): boolean =>
      liesInAny(tree, triangle, this.ignored) || liesInAny(tree, triangle, this.alsoIgnored);
    this.plain = new PlainWalk(tree, isIgnored);
    this.wide = tree.wide ? WideWalk.open(tree.wide, isIgnored) : null;
  }

  /** Whether anything lies strictly between two points. Triangles in the planes of either list do not count. */
  blocked(from: Vec3, to: Vec3, ignored = NO_PLANES, alsoIgnored = NO_PLANES): boolean {
    return this.walk(from, to, ignored, alsoIgnored, true) >= 0;
  }

  /** The first triangle strictly between two points, or −1. */
  nearest(from: Vec3, to: Vec3, ignored = NO_PLANES): number {
    return this.walk(from, to, ignored, NO_PLANES, false);
  }

  private walk(
    from: Vec3,
    to: Vec3,
    ignored: readonly Plane[],
    alsoIgnored: readonly Plane[],
    anyHit: boolean,
  ): number {
    const { wide, plain } = this;
    this.ignored = ignored;
    this.alsoIgnored = alsoIgnored;
    if (wide) {
      const hit = wide.walk(from, to, anyHit, ignored.length + alsoIgnored.length > 0);
      if (!anyHit) this.fraction = wide.fraction;
      if (hit !== OUT_OF_RANGE) return hit;
    }
    const hit = plain.walk(from, to, anyHit);
    if (!anyHit) this.fraction = plain.fraction;
    return hit;
  }
}
