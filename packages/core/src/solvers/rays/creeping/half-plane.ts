import type { RayCaster } from "../../../accel/rays.ts";
import { cornersOf, type Tree } from "../../../accel/tree.ts";
import { height, type Plane, pierce } from "../../../math/plane.ts";
import { along, cross, dot, subtract, type Vec3 } from "../../../math/vector.ts";

/** A point of a half-plane: along the line from its first end, and out from it. */
export interface Spot {
  readonly xM: number;
  readonly rM: number;
}

/** A spot on the side of a triangle that ends at `corner`. */
export interface Touch extends Spot {
  readonly triangle: number;
  readonly corner: number;
}

export const spanM = (a: Spot, b: Spot): number => Math.sqrt((b.xM - a.xM) ** 2 + (b.rM - a.rM) ** 2);

/** How far `spot` lies to the left of the line from `a` to `b`, which for a geodesic is its outside. */
export const outsideM = (a: Spot, b: Spot, spot: Spot): number =>
  ((b.xM - a.xM) * (spot.rM - a.rM) - (b.rM - a.rM) * (spot.xM - a.xM)) / spanM(a, b);

/** A polyline with its distances from the line scaled. */
export const squeezed = (chain: readonly Spot[], squeeze: number): Spot[] =>
  chain.map(({ xM, rM }) => ({ xM, rM: squeeze * rM }));

/** A half-plane bounded by the line through two antennas, or their images. */
export class HalfPlane {
  readonly normal: Vec3;
  /** The antennas, which touch no triangle. */
  readonly ends: readonly Touch[];

  constructor(
    private readonly origin: Vec3,
    private readonly axis: Vec3,
    private readonly outward: Vec3,
    readonly lengthM: number,
    /** For each end that is an antenna's image, the plane of its last reflection, facing the way that its rays go on. */
    readonly reflectors: readonly (Plane | null)[] = [null, null],
  ) {
    this.normal = cross(axis, outward);
    this.ends = [0, lengthM].map((xM) => ({ xM, rM: 0, triangle: -1, corner: 0 }));
  }

  pointAt({ xM, rM }: Spot): Vec3 {
    return along(along(this.origin, this.axis, xM), this.outward, rM);
  }

  /** The first triangle between two spots, or −1. A leg from an image starts where it leaves its reflecting plane. */
  firstObstacle(
    rays: RayCaster,
    from: Spot,
    to: Spot,
    isFirst = from === this.ends[0],
    isLast = to === this.ends[1],
  ): number {
    const planes = [isFirst && this.reflectors[0], isLast && this.reflectors[1]].filter((plane) => !!plane);
    let [a, b] = [this.pointAt(from), this.pointAt(to)];
    for (const plane of planes) {
      const [isAboveA, isAboveB] = [height(plane, a) > 0, height(plane, b) > 0];
      if (!isAboveA && !isAboveB) return -1;
      if (!isAboveA) a = pierce(plane, a, b);
      else if (!isAboveB) b = pierce(plane, a, b);
    }
    return rays.nearest(a, b, planes);
  }

  directionOf(from: Spot, to: Spot): Vec3 {
    const lengthM = spanM(from, to);
    const forward = along([0, 0, 0], this.axis, (to.xM - from.xM) / lengthM);
    return along(forward, this.outward, (to.rM - from.rM) / lengthM);
  }

  /** How far the edge at `touch` is turned from the plane's normal, about a leg that runs along `direction`. */
  tiltRad(tree: Tree, touch: Touch, direction: Vec3): number {
    const corners = cornersOf(tree, touch.triangle);
    const edge = subtract(corners[touch.corner], corners[(touch.corner + 2) % 3]);
    return Math.atan(dot(edge, cross(this.normal, direction)) / dot(edge, this.normal));
  }

  /** The cosine of the turn about the line that takes the half-plane to a surface's normal. */
  uprightness(surfaceNormal: Vec3): number {
    return Math.cos(Math.atan2(Math.abs(dot(surfaceNormal, this.normal)), Math.abs(dot(surfaceNormal, this.outward))));
  }

  /** The two ends of the segment in which the whole plane cuts a triangle, or none. */
  cut({ triangles: p }: Tree, triangle: number): Touch[] {
    const { normal, axis, outward } = this;
    const ends: Touch[] = [];
    let a = 9 * triangle + 6;
    let aAboveM = this.offsetM(p, a, normal);
    for (let corner = 0; corner < 3; corner++) {
      const b = 9 * triangle + 3 * corner;
      const bAboveM = this.offsetM(p, b, normal);
      if (aAboveM < 0 !== bAboveM < 0) {
        const share = aAboveM / (aAboveM - bAboveM);
        ends.push({
          xM: (1 - share) * this.offsetM(p, a, axis) + share * this.offsetM(p, b, axis),
          rM: (1 - share) * this.offsetM(p, a, outward) + share * this.offsetM(p, b, outward),
          triangle,
          corner,
        });
      }
      a = b;
      aAboveM = bAboveM;
    }
    return ends;
  }

  /** How far the point that starts at `p[i]` is from the first antenna, along a direction. */
  private offsetM(p: Float64Array, i: number, direction: Vec3): number {
    const { origin } = this;
    return (
      (p[i] - origin[0]) * direction[0] + (p[i + 1] - origin[1]) * direction[1] + (p[i + 2] - origin[2]) * direction[2]
    );
  }
}
