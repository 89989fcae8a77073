import type { Vec3 } from "../math/vector.ts";

/** A direction this close to a plane, in radians, lies in it. Sides that two triangles share then cut only once. */
export const SNAP_RAD = 1e-12;

/** On which side of a plane through its apex a cone lies. */
export enum Side {
  Above,
  Below,
  Both,
}

/**
 * A store of convex cones with one apex. A cone is a position in `data`, which holds the number of its sides and
 * then a vector along each of its corners, in order.
 */
export class Cones {
  readonly data: Float64Array;
  /** The end of the last cone. Setting it back forgets those made since. */
  end = 0;
  private heights = new Float64Array(16);

  constructor(capacity: number) {
    this.data = new Float64Array(capacity);
  }

  /** Whether both parts of a cone will fit, even if rounding has dented it so that every side is cut. */
  hasRoom(cone: number): boolean {
    return this.end + 2 * (1 + 6 * this.data[cone]) <= this.data.length;
  }

  add(corners: readonly Vec3[]): number {
    const cone = this.end;
    this.data[this.end++] = corners.length;
    for (const corner of corners) for (let axis = 0; axis < 3; axis++) this.data[this.end++] = corner[axis];
    return cone;
  }

  /** Compares a cone with the plane whose unit normal starts at `normals[n]`, and prepares for `part`. */
  sideOf(cone: number, normals: Float64Array, n: number): Side {
    if (this.data[cone] > this.heights.length) this.heights = new Float64Array(2 * this.data[cone]);
    const { data, heights } = this;
    let above = false;
    let below = false;
    for (let corner = 0, i = cone + 1, sides = data[cone] | 0; corner < sides; corner++, i += 3) {
      const height = normals[n] * data[i] + normals[n + 1] * data[i + 1] + normals[n + 2] * data[i + 2];
      const snap = SNAP_RAD * (Math.abs(data[i]) + Math.abs(data[i + 1]) + Math.abs(data[i + 2]));
      heights[corner] = Math.abs(height) > snap ? height : 0;
      if (height > snap) above = true;
      if (height < -snap) below = true;
    }
    return above ? (below ? Side.Both : Side.Above) : Side.Below;
  }

  /** Adds the part above (1) or below (−1) the plane of a cone that `sideOf` has just found on both sides. */
  part(cone: number, sign: number): number {
    const { data, heights } = this;
    const sides = data[cone] | 0;
    const part = this.end;
    let end = part + 1;
    for (let corner = 0, before = sides - 1; corner < sides; before = corner++) {
      const i = cone + 1 + 3 * corner;
      if (heights[before] * heights[corner] < 0) {
        const j = cone + 1 + 3 * before;
        const fraction = heights[before] / (heights[before] - heights[corner]);
        for (let axis = 0; axis < 3; axis++)
          data[end++] = data[j + axis] + fraction * (data[i + axis] - data[j + axis]);
      }
      if (sign * heights[corner] >= 0) for (let axis = 0; axis < 3; axis++) data[end++] = data[i + axis];
    }
    data[part] = (end - part - 1) / 3;
    this.end = end;
    return part;
  }

  /** The distance by which all of a cone's rays have passed the plane at `planes[p]`, measured from the apex. */
  reachM(cone: number, planes: Float64Array, p: number): number {
    const { data } = this;
    let mostSquared = 0;
    for (let i = cone + 1, end = i + 3 * (data[cone] | 0); i < end; i += 3) {
      const rise = planes[p] * data[i] + planes[p + 1] * data[i + 1] + planes[p + 2] * data[i + 2];
      if (!(rise > 0)) return Number.POSITIVE_INFINITY;
      const squared = (data[i] * data[i] + data[i + 1] * data[i + 1] + data[i + 2] * data[i + 2]) / (rise * rise);
      if (squared > mostSquared) mostSquared = squared;
    }
    return planes[p + 3] * Math.sqrt(mostSquared);
  }
}
