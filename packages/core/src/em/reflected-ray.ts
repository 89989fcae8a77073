import { mirrorDirection, normalOf, type Plane } from "../math/plane.ts";
import { cross, dot, perpendicular, scale, type Vec3 } from "../math/vector.ts";
import type { Material } from "../model/material.ts";
import { bounce, Jones } from "./bounce.ts";
import { reflectionOf } from "./reflection.ts";

export interface ReflectingPlane {
  readonly plane: Plane;
  readonly material: Material | null;
}

/**
 * A ray that is reflected by some planes in turn. Its ray-fixed basis (β, φ) is reflected as a perfect conductor
 * reflects a field, so `matrixAt` holds only what the materials change.
 */
export class ReflectedRay {
  /** β and φ as the ray leaves, and as it arrives. */
  readonly transmitted: readonly Vec3[];
  readonly received: readonly Vec3[];
  /** The components of each plane's normal along β, φ and the ray. */
  private readonly normals: number[][] = [];
  private readonly matrix = new Jones();

  constructor(
    private readonly planes: readonly ReflectingPlane[],
    departure: Vec3,
    private readonly lengthM: number,
  ) {
    const beta = perpendicular(departure);
    this.transmitted = [beta, cross(departure, beta)];
    let frame = [...this.transmitted, departure];
    for (const { plane } of planes) {
      this.normals.push(frame.map((axis) => dot(axis, normalOf(plane))));
      frame = frame.map((axis) => scale(mirrorDirection(plane, axis), -1));
    }
    this.received = frame.slice(0, 2);
  }

  /** The product of materials.md (6) over the planes. It is overwritten by the next call. */
  matrixAt(wavenumberPerM: number): Jones {
    const { matrix, lengthM } = this;
    matrix.reset(1);
    this.normals.forEach(([beta, phi, ray], i) => {
      bounce(matrix, 2, reflectionOf(this.planes[i].material, Math.abs(ray), wavenumberPerM, lengthM), beta, phi);
    });
    return matrix;
  }
}
