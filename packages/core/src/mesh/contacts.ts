import { RegionFinder } from "../accel/region.ts";
import type { Surface } from "../accel/surface.ts";
import { SHORTEST_SEGMENT_M, TOLERANCE_M } from "../math/tolerance.ts";
import { cross, perpendicular, type Vec3 } from "../math/vector.ts";

/** A triangle that runs along a segment of a line, and so puts a face there. */
export interface Contact {
  readonly fromM: number;
  readonly toM: number;
  readonly triangle: number;
  /** 2·facet if the face extends from the line toward the facet's normal × the line's direction, else 2·facet + 1. */
  readonly face: number;
}

/** Beyond this length a slanted segment's bounding box is worth cutting down with planes. */
const LONG_M = 0.1;

/** Finds the faces along a segment from geometry alone, so T-junctions and separate objects need no stitching. */
export class ContactFinder {
  private readonly finder: RegionFinder;
  /** The directions of x, y and z, and the start of the segment. */
  private readonly frame = new Float64Array(12);
  /** A triangle's corners, and then its part beside the segment: x and y across the line, z along it. */
  private readonly corners = new Float64Array(9);
  private readonly outline = new Float64Array(27);

  constructor(private readonly surface: Surface) {
    this.finder = new RegionFinder(surface.tree);
  }

  find(start: Vec3, direction: Vec3, lengthM: number): Contact[] {
    const { finder, frame } = this;
    const { facets } = this.surface;
    const u = perpendicular(direction);
    const v = cross(direction, u);
    for (let i = 0; i < 3; i++) {
      frame[i] = u[i];
      frame[3 + i] = v[i];
      frame[6 + i] = direction[i];
      frame[9 + i] = start[i];
    }
    const count = finder.findAlong(frame, lengthM, lengthM > LONG_M);

    const contacts: Contact[] = [];
    for (let i = 0; i < count; i++) {
      const triangle = finder.found[i];
      if (!this.project(triangle, lengthM)) continue;

      // normal × direction, across the line.
      const facet = facets.ofTriangle[triangle];
      const n = 4 * facet;
      const wingX = facets.planes[n] * v[0] + facets.planes[n + 1] * v[1] + facets.planes[n + 2] * v[2];
      const wingY = -(facets.planes[n] * u[0] + facets.planes[n + 1] * u[1] + facets.planes[n + 2] * u[2]);
      if (wingX * wingX + wingY * wingY > 0.9) this.touch(triangle, facet, wingX, wingY, lengthM, contacts);
    }
    return contacts;
  }

  /** Writes a triangle's `corners`. Stops and returns false once all of it is beside the segment or beyond an end. */
  private project(triangle: number, lengthM: number): boolean {
    const { corners, frame } = this;
    const p = this.surface.tree.triangles;
    const t = 9 * triangle;
    for (let axis = 0; axis < 3; axis++) {
      const x = frame[3 * axis];
      const y = frame[3 * axis + 1];
      const z = frame[3 * axis + 2];
      const a = (p[t] - frame[9]) * x + (p[t + 1] - frame[10]) * y + (p[t + 2] - frame[11]) * z;
      const b = (p[t + 3] - frame[9]) * x + (p[t + 4] - frame[10]) * y + (p[t + 5] - frame[11]) * z;
      const c = (p[t + 6] - frame[9]) * x + (p[t + 7] - frame[10]) * y + (p[t + 8] - frame[11]) * z;
      const least = axis < 2 ? -TOLERANCE_M : SHORTEST_SEGMENT_M;
      const most = axis < 2 ? TOLERANCE_M : lengthM - SHORTEST_SEGMENT_M;
      if ((a < least && b < least && c < least) || (a > most && b > most && c > most)) return false;
      corners[axis] = a;
      corners[axis + 3] = b;
      corners[axis + 6] = c;
    }
    return true;
  }

  private touch(triangle: number, facet: number, wingX: number, wingY: number, lengthM: number, out: Contact[]): void {
    const { outline: p, corners } = this;
    const size = this.trim(lengthM);
    let fromM = Number.POSITIVE_INFINITY;
    let toM = Number.NEGATIVE_INFINITY;
    let least = 0;
    let most = 0;
    for (let i = 0, j = size - 3; i < size; j = i, i += 3) {
      const here = p[i] * wingX + p[i + 1] * wingY;
      const before = p[j] * wingX + p[j + 1] * wingY;
      least = Math.min(least, here);
      most = Math.max(most, here);
      // The line meets the outline at this corner, or partway along the side that leads to it.
      const crosses = here * before < 0 && Math.min(Math.abs(here), Math.abs(before)) > TOLERANCE_M;
      const back = crosses ? here / (here - before) : 0;
      if ((p[i] + back * (p[j] - p[i])) ** 2 + (p[i + 1] + back * (p[j + 1] - p[i + 1])) ** 2 > TOLERANCE_M ** 2)
        continue;
      const z = p[i + 2] + back * (p[j + 2] - p[i + 2]);
      fromM = Math.min(fromM, z);
      toM = Math.max(toM, z);
    }
    if (!(toM - fromM > SHORTEST_SEGMENT_M)) return;

    if (least >= -TOLERANCE_M && most <= TOLERANCE_M) {
      // Only the tip of a sliver triangle lies beside the segment. Its centroid tells which side it is on.
      least = most = (corners[0] + corners[3] + corners[6]) * wingX + (corners[1] + corners[4] + corners[7]) * wingY;
    }
    if (most > TOLERANCE_M) out.push({ fromM, toM, triangle, face: 2 * facet });
    if (least < -TOLERANCE_M) out.push({ fromM, toM, triangle, face: 2 * facet + 1 });
  }

  /** Cuts the triangle to 0 ≤ z ≤ length, so that a short segment is never extended along a long triangle. */
  private trim(lengthM: number): number {
    const { outline, corners: p } = this;
    let size = 0;
    for (let i = 0; i < 9; i += 3) {
      const j = (i + 3) % 9;
      const rise = p[j + 2] - p[i + 2];
      const inside = p[i + 2] >= 0 && p[i + 2] <= lengthM;
      for (let stop = inside ? 0 : 1; stop < 3; stop++) {
        const fraction = stop === 0 ? 0 : ((stop === 1) === rise > 0 ? -p[i + 2] : lengthM - p[i + 2]) / rise;
        if (stop > 0 && !(fraction >= 0 && fraction <= 1)) continue;
        for (let axis = 0; axis < 3; axis++) outline[size++] = p[i + axis] + fraction * (p[j + axis] - p[i + axis]);
      }
    }
    return size;
  }
}
