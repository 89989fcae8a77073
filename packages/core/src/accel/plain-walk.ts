import type { Vec3 } from "../math/vector.ts";
import { STACK_SIZE, type Tree } from "./tree.ts";

/** Stands in for a zero component of a direction, whose reciprocal would make 0·∞ in the box test. */
const TINY = 1e-200;

/**
 * Walks a segment through the binary tree. The triangle test is that of S. Woop, C. Benthin and I. Wald, "Watertight
 * Ray/Triangle Intersection", 2013, in double precision: two triangles compute the same number for the side that they
 * share, so no ray passes between them.
 */
export class PlainWalk {
  /** How far along its segment the last first hit lay, from 0 to 1. */
  fraction = 1;
  private readonly stack = new Int32Array(STACK_SIZE);

  constructor(
    private readonly tree: Tree,
    private readonly isIgnored: (triangle: number) => boolean,
  ) {}

  /** A triangle strictly between two points, or −1. Without `anyHit` it is the first, and of a tie the lowest. */
  walk(from: Vec3, to: Vec3, anyHit: boolean): number {
    const { triangles, boxes, links } = this.tree;
    const { stack } = this;
    const ox = from[0];
    const oy = from[1];
    const oz = from[2];
    const dx = to[0] - ox || TINY;
    const dy = to[1] - oy || TINY;
    const dz = to[2] - oz || TINY;
    const perX = 1 / dx;
    const perY = 1 / dy;
    const perZ = 1 / dz;
    const nearX = dx > 0 ? 0 : 3;
    const nearY = dy > 0 ? 1 : 4;
    const nearZ = dz > 0 ? 2 : 5;

    // Shear space so that the ray runs along the axis kz.
    const kz =
      Math.abs(dx) > Math.abs(dy) ? (Math.abs(dx) > Math.abs(dz) ? 0 : 2) : Math.abs(dy) > Math.abs(dz) ? 1 : 2;
    const kx = (kz + 1) % 3;
    const ky = (kz + 2) % 3;
    const fromX = from[kx];
    const fromY = from[ky];
    const fromZ = from[kz];
    const scaleZ = 1 / (to[kz] - fromZ);
    const shearX = (to[kx] - fromX) * scaleZ;
    const shearY = (to[ky] - fromY) * scaleZ;

    let hit = -1;
    let limit = 1;
    let size = links.length > 0 ? 1 : 0;
    stack[0] = 0;
    while (size > 0) {
      const node = stack[--size];
      const box = 6 * node;
      let enter = (boxes[box + nearX] - ox) * perX;
      let leave = (boxes[box + 3 - nearX] - ox) * perX;
      const enterY = (boxes[box + nearY] - oy) * perY;
      const leaveY = (boxes[box + 5 - nearY] - oy) * perY;
      const enterZ = (boxes[box + nearZ] - oz) * perZ;
      const leaveZ = (boxes[box + 7 - nearZ] - oz) * perZ;
      if (enterY > enter) enter = enterY;
      if (enterZ > enter) enter = enterZ;
      if (leaveY < leave) leave = leaveY;
      if (leaveZ < leave) leave = leaveZ;
      if (enter > leave || enter > limit || leave < 0) continue;

      const first = links[2 * node];
      const second = links[2 * node + 1];
      if (first >= 0) {
        const firstIsNearer = (boxes[6 * second + kz] - boxes[6 * first + kz]) * scaleZ >= 0;
        stack[size++] = firstIsNearer ? second : first;
        stack[size++] = firstIsNearer ? first : second;
        continue;
      }
      for (let triangle = ~first; triangle < second; triangle++) {
        const i = 9 * triangle;
        const az = triangles[i + kz] - fromZ;
        const bz = triangles[i + 3 + kz] - fromZ;
        const cz = triangles[i + 6 + kz] - fromZ;
        const ax = triangles[i + kx] - fromX - shearX * az;
        const ay = triangles[i + ky] - fromY - shearY * az;
        const bx = triangles[i + 3 + kx] - fromX - shearX * bz;
        const by = triangles[i + 3 + ky] - fromY - shearY * bz;
        const cx = triangles[i + 6 + kx] - fromX - shearX * cz;
        const cy = triangles[i + 6 + ky] - fromY - shearY * cz;
        const u = cx * by - cy * bx;
        const v = ax * cy - ay * cx;
        const w = bx * ay - by * ax;
        if ((u < 0 || v < 0 || w < 0) && (u > 0 || v > 0 || w > 0)) continue;
        const t = ((u * az + v * bz + w * cz) * scaleZ) / (u + v + w);
        if (!(t > 0 && (t < limit || (t === limit && triangle < hit))) || this.isIgnored(triangle)) continue;
        hit = triangle;
        limit = t;
        if (anyHit) size = 0;
      }
    }
    this.fraction = limit;
    return hit;
  }
}
