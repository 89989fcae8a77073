import { reflectionOf } from "../../../em/reflection.ts";
import { smoothstep } from "../../../math/smoothstep.ts";
import { TOLERANCE_M } from "../../../math/tolerance.ts";
import { add, along, cross, dot, norm, scale, type Vec3 } from "../../../math/vector.ts";
import type { Patch } from "../../../mesh/smooth/patch.ts";
import { SurfacePoint } from "../../../mesh/smooth/surface-point.ts";
import { materialOf, type World } from "../../../mesh/world.ts";
import { GRAZING_BENDS, smoothWeight } from "./hand-over.ts";
import type { Wave } from "./wave.ts";
import { PathCurvature, WINDOW_RAD, windowAt } from "./window.ts";

/** What `survey` writes about a point. */
export enum Survey {
  Phase = 0,
  /** Two numbers whose squares add up to the window's phase. */
  Gradient = 1,
  /** The integrand fades out as either of these two grows to ±1. */
  OffSegment = 3,
  Grazing = 4,
  /** The directions of the two rays, in units of their patterns' resolution. */
  Rays = 5,
  Stride = 11,
}

/** Rays are tested up to this far in front of the facet. */
const LIFT_M = 4 * TOLERANCE_M;

/** The integrand of curved-surfaces.md (3) for two waves, in the frame of one patch after another. */
export class Integrand {
  /** The integral so far, as a matrix of ports. */
  readonly sum: Float64Array;
  /** Where the phase was nearest to stationary. */
  nearest = { phaseRad: Number.POSITIVE_INFINITY, point: [0, 0, 0] as Vec3, facet: -1 };
  private readonly surface: SurfacePoint;
  private side = 1;
  private readonly curvature = new PathCurvature();
  private readonly gradient = new Float64Array(2);
  private readonly fields: readonly Float64Array[];
  /** Each wave's field along two unit vectors, for each port. */
  private readonly parts = new Float64Array(24);

  constructor(
    private readonly world: World,
    private readonly waves: readonly [tx: Wave, rx: Wave],
    private readonly k: number,
    patch: Patch,
  ) {
    const [txPorts, rxPorts] = waves.map(({ antenna }) => antenna.pattern.ports);
    this.sum = new Float64Array(2 * txPorts * rxPorts);
    this.fields = [txPorts, rxPorts].map((ports) => new Float64Array(6 * ports));
    this.surface = new SurfacePoint(patch);
  }

  moveTo(patch: Patch, side: number): void {
    this.surface.patch = patch;
    this.side = side;
  }

  survey(x: number, y: number, out: Float64Array, offset: number): void {
    const { waves, k } = this;
    this.aim(x, y);
    this.scaleGradient(out, offset + Survey.Gradient);
    out[offset + Survey.Phase] = k * (waves[0].lengthM + waves[1].lengthM);
    out[offset + Survey.OffSegment] = waves[0].offSegment + waves[1].offSegment;
    const { facet, normal } = this.surface.patch;
    const bends =
      (this.side * (dot(waves[0].back, normal) + dot(waves[1].back, normal))) / this.world.curves.bendsRad[facet];
    out[offset + Survey.Grazing] = Math.min(
      1.5,
      Math.max(0, (GRAZING_BENDS[1] - bends) / (GRAZING_BENDS[1] - GRAZING_BENDS[0])),
    );
    for (let i = 0; i < 6; i++) {
      const { back, antenna } = waves[i & 1];
      out[offset + Survey.Rays + i] = back[i >> 1] / antenna.pattern.resolutionRad;
    }
  }

  /** 0 where either wave does not reach the point. The integrand jumps only where this does. */
  region(x: number, y: number): number {
    const { surface, side } = this;
    this.aim(x, y);
    let region = 1;
    for (const wave of this.waves) {
      // On a hollow the surface lies behind the facet, so the ray is tested only as far as that.
      const cosine = side * dot(wave.back, surface.patch.normal);
      if (!(cosine > 0)) return 0;
      region *= wave.region(along(surface.position, wave.back, Math.max(0, LIFT_M - side * surface.heightM) / cosine));
      if (region === 0) break;
    }
    return region;
  }

  /** Adds a sample that stands for an area of the facet. */
  add(x: number, y: number, areaM2: number): void {
    const { surface, side, k, world, waves } = this;
    const { facet, normal } = surface.patch;
    this.aim(x, y);
    if (this.windowPhaseRad() >= WINDOW_RAD || Math.abs(waves[0].offSegment + waves[1].offSegment) >= 1) return;
    const txCosine = side * dot(waves[0].back, normal);
    const rxCosine = side * dot(waves[1].back, normal);
    // The facets' horizon is not the surface's, so the wave is faded out before it.
    const lit = smoothstep(Math.min(txCosine, rxCosine) / world.curves.bendsRad[facet]);
    const weight = lit * smoothWeight(world, facet, side, k, txCosine + rxCosine);
    if (weight === 0) return;
    waves[0].field(k, this.fields[0]);
    waves[1].field(k, this.fields[1]);
    const phaseRad = this.windowPhaseRad();
    if (phaseRad < this.nearest.phaseRad) this.nearest = { phaseRad, point: [...surface.position], facet };
    const bisector = add(waves[0].back, waves[1].back);
    const obliquity = side * dot(bisector, surface.normal);
    this.reflect(bisector, (weight * windowAt(phaseRad) * obliquity * k * areaM2) / (4 * Math.PI));
  }

  private aim(x: number, y: number): void {
    const { surface, waves, k } = this;
    surface.place(x, y);
    waves[0].aim(surface.position, k);
    waves[1].aim(surface.position, k);
  }

  private scaleGradient(out: Float64Array, offset: number): void {
    const { surface, waves, curvature } = this;
    const { xAxis, yAxis, normal } = surface.patch;
    const bisector = add(waves[0].back, waves[1].back);
    const cosines = dot(bisector, normal);
    curvature.set(surface, cosines, waves[0].curvaturePerM + waves[1].curvaturePerM);
    const gradientX = dot(bisector, xAxis) + cosines * surface.slopeX;
    curvature.scale(gradientX, dot(bisector, yAxis) + cosines * surface.slopeY, this.k, out, offset);
  }

  private windowPhaseRad(): number {
    const { gradient } = this;
    this.scaleGradient(gradient, 0);
    return gradient[0] * gradient[0] + gradient[1] * gradient[1];
  }

  /** Adds j·size·E_rx·T·E_tx, where T reflects in the plane whose normal bisects the two rays. */
  private reflect(bisector: Vec3, size: number): void {
    const { waves, fields, parts, sum } = this;
    const cosIncidence = norm(bisector) / 2;
    const material = materialOf(this.world, this.surface.patch.facet);
    const { soft, hard } = reflectionOf(material, cosIncidence, this.k);
    // At normal incidence any plane of incidence will do.
    let across = cross(waves[0].back, waves[1].back);
    if (dot(across, across) < 1e-16) across = cross(bisector, this.surface.patch.xAxis);
    across = scale(across, 1 / norm(across));
    for (let end = 0; end < 2; end++) {
      const inPlane = cross(across, waves[end].back);
      const field = fields[end];
      const count = field.length / 3;
      for (let n = 0; n < count; n++) {
        const vector: Vec3 = [field[n], field[count + n], field[2 * count + n]];
        parts[12 * end + n] = dot(vector, across);
        parts[12 * end + 6 + n] = dot(vector, inPlane);
      }
    }
    for (let polarisation = 0; polarisation < 12; polarisation += 6) {
      // The two in-plane vectors are mirror images of opposite sign, which turns `hard` over.
      const re = polarisation === 0 ? -size * soft[1] : size * hard[1];
      const im = polarisation === 0 ? size * soft[0] : -size * hard[0];
      let i = 0;
      for (let r = 12 + polarisation; r < 12 + polarisation + fields[1].length / 3; r += 2) {
        const rxRe = re * parts[r] - im * parts[r + 1];
        const rxIm = re * parts[r + 1] + im * parts[r];
        for (let t = polarisation; t < polarisation + fields[0].length / 3; t += 2) {
          sum[i++] += rxRe * parts[t] - rxIm * parts[t + 1];
          sum[i++] += rxRe * parts[t + 1] + rxIm * parts[t];
        }
      }
    }
  }
}
