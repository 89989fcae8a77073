import type { Plane } from "../math/plane.ts";
import { TOLERANCE_M } from "../math/tolerance.ts";
import type { Vec3 } from "../math/vector.ts";
import { CONTACT_M } from "./fan-frame.ts";
import type { Surface } from "./surface.ts";
import { SIZE_STRIDE } from "./surface.ts";

/** A point this far behind a facet's plane is behind each of its triangles, and in contact with none. */
const BEHIND_M = 4 * TOLERANCE_M;

/** A triangle that fills a smaller solid angle costs more to record than its shadow saves. */
const LEAST_SR = 1e-4;
/** The same limit for the triangle's whole facet. `FanCaster` still finds what such a facet hides. */
const LEAST_FACET_SR = 2e-3;

/** The shadow of one triangle, with every vector measured from the apex that casts it. */
export class Occluder {
  readonly corners = new Float64Array(9);
  /** The inward unit normals of the shadow's `sideCount` sides, which pass through the apex. */
  readonly sides = new Float64Array(12);
  sideCount = 0;
  /** The `Plane` above which the shadow lies. */
  readonly cap = new Float64Array(4);

  constructor(private readonly surface: Surface) {}

  /**
   * Whether some triangles of a facet are all too small to record, given the area of the largest and the square of
   * their least distance from the apex.
   */
  isTooSmall(facet: number, largestM2: number, awaySquared: number, apex: Vec3): boolean {
    const { planes, sizes } = this.surface.facets;
    const f = 4 * facet;
    const aheadM = Math.abs(planes[f + 3] - planes[f] * apex[0] - planes[f + 1] * apex[1] - planes[f + 2] * apex[2]);
    const perM2 = aheadM / (awaySquared * Math.sqrt(awaySquared));
    return largestM2 * perM2 < LEAST_SR || sizes[SIZE_STRIDE * facet + 4] * perM2 < LEAST_FACET_SR;
  }

  /**
   * Sets this to the shadow of a triangle. For an image source, `near` is the reflecting plane, and only the part of the
   * triangle above it counts. Returns false if the shadow is too small to record.
   */
  cast(triangle: number, apex: Vec3, near: Plane | null): boolean {
    const { corners: p, cap } = this;
    const { tree, facets } = this.surface;
    for (let i = 0; i < 9; i += 3) {
      p[i] = tree.triangles[9 * triangle + i] - apex[0];
      p[i + 1] = tree.triangles[9 * triangle + i + 1] - apex[1];
      p[i + 2] = tree.triangles[9 * triangle + i + 2] - apex[2];
    }

    // The triangle's own plane is normal·p = volume, and its solid angle is about volume / (2·distance³).
    const normalX = (p[4] - p[1]) * (p[8] - p[2]) - (p[5] - p[2]) * (p[7] - p[1]);
    const normalY = (p[5] - p[2]) * (p[6] - p[0]) - (p[3] - p[0]) * (p[8] - p[2]);
    const normalZ = (p[3] - p[0]) * (p[7] - p[1]) - (p[4] - p[1]) * (p[6] - p[0]);
    const volume = normalX * p[0] + normalY * p[1] + normalZ * p[2];
    const awaySquared = ((p[0] + p[3] + p[6]) ** 2 + (p[1] + p[4] + p[7]) ** 2 + (p[2] + p[5] + p[8]) ** 2) / 9;
    if (volume * volume <= 4 * LEAST_SR * LEAST_SR * awaySquared * awaySquared * awaySquared) return false;

    const { planes } = facets;
    const f = 4 * facets.ofTriangle[triangle];
    const aheadM = planes[f + 3] - planes[f] * apex[0] - planes[f + 1] * apex[1] - planes[f + 2] * apex[2];
    if (Math.abs(aheadM) <= BEHIND_M) return false;
    const areaM2 = facets.sizes[SIZE_STRIDE * facets.ofTriangle[triangle] + 4];
    if (areaM2 * Math.abs(aheadM) < LEAST_FACET_SR * awaySquared * Math.sqrt(awaySquared)) return false;
    for (let axis = 0; axis < 3; axis++) cap[axis] = aheadM > 0 ? planes[f + axis] : -planes[f + axis];
    cap[3] = Math.abs(aheadM) + BEHIND_M;

    this.sideCount = 0;
    const winding = volume > 0 ? 1 : -1;
    if (near) {
      const clearM = CONTACT_M + near[3] - near[0] * apex[0] - near[1] * apex[1] - near[2] * apex[2];
      let clear = 0;
      for (let i = 0; i < 9; i += 3) if (near[0] * p[i] + near[1] * p[i + 1] + near[2] * p[i + 2] > clearM) clear++;
      if (clear === 0) return false;
      // A ray v meets the triangle at v·volume / (normal·v), and that point must be clear.
      if (clear < 3) {
        const x = volume * near[0] - clearM * normalX;
        const y = volume * near[1] - clearM * normalY;
        const z = volume * near[2] - clearM * normalZ;
        this.addSide(winding * x, winding * y, winding * z);
      }
    }
    for (let i = 0, j = 6; i < 9; j = i, i += 3) {
      const x = winding * (p[i] - p[j]);
      const y = winding * (p[i + 1] - p[j + 1]);
      const z = winding * (p[i + 2] - p[j + 2]);
      this.addSide(p[j + 1] * z - p[j + 2] * y, p[j + 2] * x - p[j] * z, p[j] * y - p[j + 1] * x);
    }
    return true;
  }

  private addSide(x: number, y: number, z: number): void {
    const per = 1 / Math.sqrt(x * x + y * y + z * z);
    const i = 3 * this.sideCount++;
    this.sides[i] = per * x;
    this.sides[i + 1] = per * y;
    this.sides[i + 2] = per * z;
  }
}
