// One face of a wedge, where that face stands for a smooth surface.
import { normalOf, planeAt } from "../../../math/plane.ts";
import {
  across,
  along,
  cross,
  distance,
  dot,
  norm,
  scale,
  subtract,
  unit,
  type Vec3,
  vectorAt,
} from "../../../math/vector.ts";
import { inFrame, patchOf } from "../../../mesh/smooth/patch.ts";
import { SurfacePoint } from "../../../mesh/smooth/surface-point.ts";
import { EDGE_STRIDE, edgeDirection } from "../../../mesh/wedges.ts";
import type { World } from "../../../mesh/world.ts";
import { smoothWeight } from "./hand-over.ts";
import { PathCurvature, windowAt } from "./window.ts";

/** A path's point on an edge, between the two points that its rays come from. */
export type Corner = readonly [before: Vec3, at: Vec3, after: Vec3];

export class Face {
  private readonly facet: number;
  /** Unit vectors from the edge into the face, and from the face into the wedge. */
  private readonly inward: Vec3;
  private readonly outward: Vec3;
  private readonly side: number;
  private readonly cosines: number;

  /** `face` is 0 for the wedge's first face and 1 for its last. */
  constructor(
    private readonly world: World,
    private readonly wedge: number,
    face: number,
    private readonly corner: Corner,
  ) {
    const { wedges, facets } = world;
    const edge = wedges.edgeOf[wedge];
    const direction = edgeDirection(wedges, edge);
    const zero = vectorAt(wedges.edges, EDGE_STRIDE * edge + 6);
    const angleRad = wedges.anglesRad[2 * wedge] + face * wedges.anglesRad[2 * wedge + 1];
    this.facet = wedges.facets[2 * wedge + face];
    this.inward = along(scale(zero, Math.cos(angleRad)), cross(direction, zero), Math.sin(angleRad));
    this.outward = scale(cross(direction, this.inward), 1 - 2 * face);
    this.side = Math.sign(dot(this.outward, normalOf(planeAt(facets.planes, this.facet))));
    this.cosines = cosinesAt(corner, this.outward);
  }

  weightAt(k: number): number {
    return smoothWeight(this.world, this.facet, this.side, k, this.cosines);
  }

  /** How far the smooth surface is turned from the facet into the wedge, about the edge. */
  tiltRad(): number {
    const { slopeX, slopeY, patch } = this.surfacePoint();
    return Math.atan(this.side * (slopeX * dot(this.inward, patch.xAxis) + slopeY * dot(this.inward, patch.yAxis)));
  }

  /** The window of the surface integral at the edge, for a surface that is tilted so far. It is 1 for a specular ray. */
  windowAt(k: number, tiltRad: number): number {
    const { world, inward, outward } = this;
    const [before, at, after] = this.corner;
    const direction = edgeDirection(world.wedges, world.wedges.edgeOf[this.wedge]);
    const tangent = along(scale(inward, Math.cos(tiltRad)), outward, Math.sin(tiltRad));
    // The rays are taken on the Keller cone, as the edge's own poles are.
    const [a, b] = [before, after].map((end) => across(subtract(end, at), direction));
    const acrossM = norm(a) + norm(b);
    const sine = acrossM / Math.hypot(acrossM, dot(subtract(after, before), direction));
    const gradient = sine * (dot(unit(a), tangent) + dot(unit(b), tangent));
    const point = this.surfacePoint();
    const curvature = new PathCurvature();
    curvature.set(point, this.cosines, 1 / distance(before, at) + 1 / distance(after, at));
    const { xAxis, yAxis } = point.patch;
    return windowAt(curvature.phaseAcross(dot(inward, xAxis), dot(inward, yAxis), gradient, k));
  }

  private surfacePoint(): SurfacePoint {
    const point = new SurfacePoint(patchOf(this.world, this.facet));
    const [x, y] = inFrame(point.patch, this.corner[1]);
    point.place(x, y);
    return point;
  }
}

/** The sum of the two rays' cosines with a normal. */
export const cosinesAt = ([before, at, after]: Corner, normal: Vec3): number =>
  dot(unit(subtract(before, at)), normal) + dot(unit(subtract(after, at)), normal);
