import type { Intervals } from "../math/intervals.ts";
import type { Plane } from "../math/plane.ts";
import { TOLERANCE_M } from "../math/tolerance.ts";
import type { Vec3 } from "../math/vector.ts";
import { At } from "./frame-layout.ts";
import type { Surface } from "./surface.ts";
import { liesInPlane } from "./tree.ts";

/** A triangle this close to the fan's near or far plane is the surface that the rays start or end on, not an obstacle. */
export const CONTACT_M = 2 * TOLERANCE_M;
const TINY = 1e-200;

const between = (from: number, to: number, fraction: number): number => from + fraction * (to - from);

/**
 * The flat fan of rays from an apex to a segment, and the rays that one triangle hides.
 *
 * A point is apex + α·(a − apex) + β·(b − apex) + γ·normal. A triangle that crosses γ = 0 leaves a cut in the
 * plane of the fan, and the cut hides the rays t = β/(α + β) between those of its ends.
 */
export class FanFrame {
  readonly frame = new Float64Array(At.End);
  private readonly triangles: Float64Array;
  endsOnSegment = false;
  /** Triangles in these planes hide nothing. */
  ignored: readonly Plane[] = [];

  constructor(private readonly surface: Surface) {
    this.triangles = surface.tree.triangles;
    this.frame.set([0, 1, 0, 0, 0, 0, 1, 0], At.Bounds);
    this.frame[At.Near + 3] = this.frame[At.Far + 3] = CONTACT_M;
  }

  /** Sets up the fan's coordinates. False where the apex is in line with the segment. */
  aim(apex: Vec3, a: Vec3, b: Vec3, near: Plane | null, far: Plane | null): boolean {
    const { frame } = this;
    let areaSquared = 0;
    let lengthSquared = 0;
    for (let i = 0, j = 1, k = 2; i < 3; j = k, k = i++) {
      frame[At.Apex + i] = apex[i];
      frame[At.Ends + i] = a[i];
      frame[At.Ends + 3 + i] = b[i];
      frame[At.Gamma + i] = (a[j] - apex[j]) * (b[k] - a[k]) - (a[k] - apex[k]) * (b[j] - a[j]);
      areaSquared += frame[At.Gamma + i] ** 2;
      lengthSquared += (b[i] - a[i]) ** 2;
      frame[At.Slopes + i] = 1 / (Math.min(a[i], b[i]) - apex[i] || TINY);
      frame[At.Slopes + 3 + i] = 1 / (Math.max(a[i], b[i]) - apex[i] || TINY);
    }
    const reachM = Math.sqrt(areaSquared / lengthSquared);
    if (!(reachM > TOLERANCE_M)) return false;
    for (let i = 0, j = 1, k = 2; i < 3; j = k, k = i++) {
      frame[At.Alpha + i] =
        ((b[j] - apex[j]) * frame[At.Gamma + k] - (b[k] - apex[k]) * frame[At.Gamma + j]) / areaSquared;
      frame[At.Beta + i] =
        ((a[k] - apex[k]) * frame[At.Gamma + j] - (a[j] - apex[j]) * frame[At.Gamma + k]) / areaSquared;
    }

    frame[At.Near] = 1;
    frame[At.Near + 1] = frame[At.Near + 2] = 0;
    frame[At.Far] = reachM;
    frame[At.Far + 1] = frame[At.Far + 2] = -reachM;
    frame[At.Depths] = 0;
    frame[At.Depths + 1] = 1;
    if (near) this.limit(At.Near, near);
    if (far) this.limit(At.Far, far);
    this.endsOnSegment = !far;
    return true;
  }

  /** Removes from `visible` the rays that a triangle blocks. assembly/cuts.ts gives the same digits. */
  shadeBy(triangle: number, visible: Intervals): void {
    const { frame, triangles: p } = this;
    const x = frame[At.Apex];
    const y = frame[At.Apex + 1];
    const z = frame[At.Apex + 2];
    const nx = frame[At.Gamma];
    const ny = frame[At.Gamma + 1];
    const nz = frame[At.Gamma + 2];
    const t = 9 * triangle;
    const gammaA = nx * (p[t] - x) + ny * (p[t + 1] - y) + nz * (p[t + 2] - z);
    const gammaB = nx * (p[t + 3] - x) + ny * (p[t + 4] - y) + nz * (p[t + 5] - z);
    const gammaC = nx * (p[t + 6] - x) + ny * (p[t + 7] - y) + nz * (p[t + 8] - z);
    const crossesAB = gammaA > 0 !== gammaB > 0;
    const crossesCA = gammaC > 0 !== gammaA > 0;
    if (!crossesAB && !crossesCA) return;

    // The cut starts on AB or else BC, and ends on CA or else BC.
    let i = crossesAB ? t : t + 3;
    let j = i + 3;
    let fraction = crossesAB ? gammaA / (gammaA - gammaB) : gammaB / (gammaB - gammaC);
    const startX = between(p[i] - x, p[j] - x, fraction);
    const startY = between(p[i + 1] - y, p[j + 1] - y, fraction);
    const startZ = between(p[i + 2] - z, p[j + 2] - z, fraction);
    i = crossesCA ? t + 6 : t + 3;
    j = crossesCA ? t : t + 6;
    fraction = crossesCA ? gammaC / (gammaC - gammaA) : gammaB / (gammaB - gammaC);
    const endX = between(p[i] - x, p[j] - x, fraction);
    const endY = between(p[i + 1] - y, p[j + 1] - y, fraction);
    const endZ = between(p[i + 2] - z, p[j + 2] - z, fraction);
    let startAlpha = frame[At.Alpha] * startX + frame[At.Alpha + 1] * startY + frame[At.Alpha + 2] * startZ;
    let endAlpha = frame[At.Alpha] * endX + frame[At.Alpha + 1] * endY + frame[At.Alpha + 2] * endZ;
    let startBeta = frame[At.Beta] * startX + frame[At.Beta + 1] * startY + frame[At.Beta + 2] * startZ;
    let endBeta = frame[At.Beta] * endX + frame[At.Beta + 1] * endY + frame[At.Beta + 2] * endZ;

    // Trim the cut to each bound.
    for (let bound = At.Bounds; bound < At.End; bound += 4) {
      const atStart = frame[bound] + frame[bound + 1] * startAlpha + frame[bound + 2] * startBeta;
      const atEnd = frame[bound] + frame[bound + 1] * endAlpha + frame[bound + 2] * endBeta;
      if (atStart <= frame[bound + 3] && atEnd <= frame[bound + 3]) return;
      if (atStart >= 0 && atEnd >= 0) continue;
      fraction = atStart / (atStart - atEnd);
      const alpha = startAlpha + fraction * (endAlpha - startAlpha);
      const beta = startBeta + fraction * (endBeta - startBeta);
      if (atStart < 0) {
        startAlpha = alpha;
        startBeta = beta;
      } else {
        endAlpha = alpha;
        endBeta = beta;
      }
    }
    if (this.endsOnSegment && this.holdsSegment(triangle)) return;
    for (let n = 0; n < this.ignored.length; n++) {
      if (liesInPlane(this.surface.tree, triangle, this.ignored[n], 0, CONTACT_M)) return;
    }
    const from = startBeta / (startAlpha + startBeta);
    const to = endBeta / (endAlpha + endBeta);
    if (from < to || to < from) visible.remove(Math.min(from, to), Math.max(from, to));
  }

  /** Makes a plane the near or the far limit: its height in metres, which is linear in α and β. */
  private limit(bound: At.Near | At.Far, plane: Plane): void {
    const { frame } = this;
    for (let point = 0, i = At.Apex; point < 3; point++, i += 3) {
      const heightM = plane[0] * frame[i] + plane[1] * frame[i + 1] + plane[2] * frame[i + 2] - plane[3];
      frame[bound + point] = point === 0 ? heightM : heightM - frame[bound];
    }
    const atFirstRay = -frame[bound] / frame[bound + 1];
    const atLastRay = -frame[bound] / frame[bound + 2];
    const depth = bound === At.Near ? Math.min(atFirstRay, atLastRay) : Math.max(atFirstRay, atLastRay);
    if (depth >= 0 && depth <= 1) frame[bound === At.Near ? At.Depths : At.Depths + 1] = depth;
  }

  /** A ray that ends in a face's plane cannot cross that face, however much a grazing angle magnifies rounding. */
  private holdsSegment(triangle: number): boolean {
    const { frame } = this;
    const { planes, ofTriangle } = this.surface.facets;
    const f = 4 * ofTriangle[triangle];
    for (let i = At.Ends; i < At.Ends + 6; i += 3) {
      const aboveM = planes[f] * frame[i] + planes[f + 1] * frame[i + 1] + planes[f + 2] * frame[i + 2] - planes[f + 3];
      if (Math.abs(aboveM) > TOLERANCE_M) return false;
    }
    return true;
  }
}
