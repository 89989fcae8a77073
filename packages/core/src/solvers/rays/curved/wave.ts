// The wave from one antenna where it meets a smooth surface, straight or by flat reflections.
import type { Placed } from "../../../em/direct.ts";
import { scaleMatrix, specularRay } from "../../../em/ray.ts";
import type { ReflectingPlane } from "../../../em/reflected-ray.ts";
import { polar } from "../../../math/complex.ts";
import { mirrorDirection, planeAt } from "../../../math/plane.ts";
import { scale, type Vec3 } from "../../../math/vector.ts";
import { materialOf } from "../../../mesh/world.ts";
import { PROBE } from "../../../model/antennas/probe.ts";
import type { QueryContext } from "../visibility/context.ts";
import { imageIn } from "../visibility/images.ts";
import { traceRay } from "../visibility/trace-ray.ts";

/** A wave is scratch space. `aim` takes it to a point, and all else is then about that point. */
export interface Wave {
  readonly antenna: Placed;
  /** The flat facets that it reflects in, from the antenna on. */
  readonly reflections: readonly number[];
  /** Where the antenna appears to be after those. */
  readonly image: Vec3;
  /** The length of the ray, and the unit vector back along it. */
  readonly lengthM: number;
  readonly back: Vec3;
  /** The greater curvature of the wavefront, as the window takes it. `field` may lower it. */
  readonly curvaturePerM: number;
  /** Where the ray leaves its edge: 0 on the segment's middle, and ±1 where the wave has died away past its ends. */
  readonly offSegment: number;
  aim(point: Vec3, k: number): void;
  /** Aims at the centre of a ball, and errs toward yes. */
  mayReach(centre: Vec3, radiusM: number, k: number): boolean;
  /** 0 where the ray does not reach `near`, a point on it in front of the facet. The field jumps only where this does. */
  region(near: Vec3): number;
  /** Writes the field as a probe reads it: for x, y and z in turn, a complex number for each port. */
  field(k: number, out: Float64Array): void;
}

/** Writes the unit vector from `point` to `source`, and returns their distance. */
export function lookBack(point: Vec3, source: Vec3, back: [number, number, number]): number {
  for (let i = 0; i < 3; i++) back[i] = source[i] - point[i];
  const lengthM = Math.sqrt(back[0] * back[0] + back[1] * back[1] + back[2] * back[2]);
  for (let i = 0; i < 3; i++) back[i] /= lengthM;
  return lengthM;
}

/** The geometrical-optics field of theory.md (2). */
export class SphericalWave implements Wave {
  readonly image: Vec3;
  readonly back: [number, number, number] = [0.5, 0.5, 0.5];
  readonly offSegment = 0;
  lengthM = 0;
  curvaturePerM = 0;
  private readonly planes: readonly ReflectingPlane[];
  private readonly lossy: boolean;
  private readonly pattern = new Float64Array(18);

  constructor(
    private readonly context: QueryContext,
    readonly antenna: Placed,
    readonly reflections: readonly number[],
  ) {
    const { world } = context;
    this.image = imageIn(world, antenna.position, reflections);
    this.planes = reflections.map((facet) => ({
      plane: planeAt(world.facets.planes, facet),
      material: materialOf(world, facet),
    }));
    this.lossy = this.planes.some(({ material }) => material);
  }

  aim(point: Vec3): void {
    this.lengthM = lookBack(point, this.image, this.back);
    this.curvaturePerM = 1 / this.lengthM;
  }

  mayReach(centre: Vec3): boolean {
    this.aim(centre);
    return true;
  }

  region(near: Vec3): number {
    return +(traceRay(this.context, this.antenna.position, near, this.reflections) !== null);
  }

  field(k: number, out: Float64Array): void {
    const { planes, pattern, back, lengthM, antenna } = this;
    if (this.lossy) {
      specularRay(antenna.pattern, planes, PROBE, back, lengthM).evaluate(k, out);
      return;
    }
    // The same ray between perfect conductors, without the allocations: this runs for every sample of the surface.
    let source: Vec3 = back;
    for (let i = planes.length - 1; i >= 0; i--) source = mirrorDirection(planes[i].plane, source);
    antenna.pattern.field(-source[0], -source[1], -source[2], pattern);
    const parts = 2 * antenna.pattern.ports;
    for (let part = 0; part < parts; part++) {
      const i = 6 * (part >> 1) + (part & 1);
      let vector: Vec3 = [pattern[i], pattern[i + 2], pattern[i + 4]];
      for (const { plane } of planes) vector = scale(mirrorDirection(plane, vector), -1);
      for (let axis = 0; axis < 3; axis++) out[parts * axis + part] = vector[axis];
    }
    scaleMatrix(out, polar(1 / lengthM, -k * lengthM), out);
  }
}
