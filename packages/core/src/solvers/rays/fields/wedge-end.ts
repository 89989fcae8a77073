import { bounce } from "../../../em/bounce.ts";
import type { Placed } from "../../../em/direct.ts";
import { reflectionOf } from "../../../em/reflection.ts";
import type { Vec3 } from "../../../math/vector.ts";
import { EDGE_STRIDE } from "../../../mesh/wedges.ts";
import { materialOf, type World } from "../../../mesh/world.ts";
import type { Pattern } from "../../../model/antennas/pattern.ts";
import type { Material } from "../../../model/material.ts";
import { imageIn } from "../visibility/images.ts";

/** Offsets into `frame`. */
enum At {
  Radial = 0,
  Around = 3,
  Axial = 6,
}

/** An antenna, or its image, in the cylindrical coordinates of a wedge. */
export class WedgeEnd {
  readonly position: Vec3;
  readonly pattern: Pattern;
  /** After `place`: the facets that the wave reflects in, from the antenna to the edge. */
  reflections: readonly number[] = [];
  rhoM = 0;
  zM = 0;
  /** From the wedge's first face. */
  thetaRad = 0;
  /** After `look`: each port's complex pattern along β and along φ, the ray-fixed basis of theory.md (4). */
  readonly beta = new Float64Array(6);
  readonly phi = new Float64Array(6);
  /** The unit vectors of the coordinates, carried back through the reflections to the real antenna. */
  private readonly frame = new Float64Array(9);
  private readonly field = new Float64Array(18);
  /** A conductor turns the image's field over at each bounce. */
  private sign = 1;
  /** The ray of the last `look`. */
  across = 0;
  along = 0;
  /** The reflecting facets that have a material, from the edge back to the antenna, and their normals in these coordinates. */
  private lossyReflections = 0;
  private readonly materials: Material[] = [];
  private readonly normals: number[] = [];

  constructor(
    private readonly world: World,
    antenna: Placed,
  ) {
    this.position = antenna.position;
    this.pattern = antenna.pattern;
  }

  /** Whether a reflecting facet on the way has a material, so that each `look` needs an `absorb`. */
  get lossy(): boolean {
    return this.lossyReflections > 0;
  }

  place(wedge: number, reflections: readonly number[]): void {
    const { frame } = this;
    const image = imageIn(this.world, this.position, reflections);
    const { edges: e, edgeOf, anglesRad } = this.world.wedges;
    const i = EDGE_STRIDE * edgeOf[wedge];
    let x = image[0] - e[i];
    let y = image[1] - e[i + 1];
    let z = image[2] - e[i + 2];
    this.reflections = reflections;
    this.zM = x * e[i + 3] + y * e[i + 4] + z * e[i + 5];
    x -= this.zM * e[i + 3];
    y -= this.zM * e[i + 4];
    z -= this.zM * e[i + 5];
    this.rhoM = Math.sqrt(x * x + y * y + z * z);
    frame[At.Radial] = x /= this.rhoM;
    frame[At.Radial + 1] = y /= this.rhoM;
    frame[At.Radial + 2] = z /= this.rhoM;
    frame[At.Around] = e[i + 4] * z - e[i + 5] * y;
    frame[At.Around + 1] = e[i + 5] * x - e[i + 3] * z;
    frame[At.Around + 2] = e[i + 3] * y - e[i + 4] * x;
    for (let axis = 0; axis < 3; axis++) frame[At.Axial + axis] = e[i + 3 + axis];

    const sine = -(frame[At.Around] * e[i + 6] + frame[At.Around + 1] * e[i + 7] + frame[At.Around + 2] * e[i + 8]);
    const angle = Math.atan2(sine, x * e[i + 6] + y * e[i + 7] + z * e[i + 8]);
    this.thetaRad = (angle < 0 ? angle + 2 * Math.PI : angle) - anglesRad[2 * wedge];

    const { planes } = this.world.facets;
    this.sign = reflections.length % 2 === 0 ? 1 : -1;
    this.lossyReflections = 0;
    for (let b = reflections.length - 1; b >= 0; b--) {
      const n = 4 * reflections[b];
      for (let v = 0; v < 9; v += 3) {
        const twice = 2 * (frame[v] * planes[n] + frame[v + 1] * planes[n + 1] + frame[v + 2] * planes[n + 2]);
        for (let axis = 0; axis < 3; axis++) frame[v + axis] -= twice * planes[n + axis];
        this.normals[3 * this.lossyReflections + v / 3] = twice / 2;
      }
      const material = materialOf(this.world, reflections[b]);
      if (material) this.materials[this.lossyReflections++] = material;
    }
  }

  /** Takes the pattern toward the edge as if every reflection were perfect, on a ray with the given parts across the edge and along it. */
  look(across: number, along: number): void {
    const { frame: f, field, beta, phi, sign } = this;
    this.across = across;
    this.along = along;
    this.pattern.field(
      along * f[At.Axial] - across * f[At.Radial],
      along * f[At.Axial + 1] - across * f[At.Radial + 1],
      along * f[At.Axial + 2] - across * f[At.Radial + 2],
      field,
    );
    const betaX = across * f[At.Axial] + along * f[At.Radial];
    const betaY = across * f[At.Axial + 1] + along * f[At.Radial + 1];
    const betaZ = across * f[At.Axial + 2] + along * f[At.Radial + 2];
    for (let n = 0; n < 2 * this.pattern.ports; n++) {
      const i = 6 * (n >> 1) + (n & 1);
      beta[n] = sign * (field[i] * betaX + field[i + 2] * betaY + field[i + 4] * betaZ);
      phi[n] = sign * (field[i] * f[At.Around] + field[i + 2] * f[At.Around + 1] + field[i + 4] * f[At.Around + 2]);
    }
  }

  /** The largest |f| toward a segment of the edge, from its ends, its middle and its nearest point. */
  gainToward(fromM: number, toM: number): number {
    let most = 0;
    // The nearest point is mostly one of the ends.
    for (let i = 0, count = this.zM > fromM && this.zM < toM ? 4 : 3; i < count; i++) {
      const zM = i === 0 ? fromM : i === 1 ? toM : i === 2 ? (fromM + toM) / 2 : this.zM;
      const awayM = Math.sqrt(this.rhoM ** 2 + (zM - this.zM) ** 2);
      this.look(this.rhoM / awayM, (zM - this.zM) / awayM);
      let power = 0;
      for (let n = 0; n < 2 * this.pattern.ports; n++) power += this.beta[n] ** 2 + this.phi[n] ** 2;
      most = Math.max(most, power);
    }
    return Math.sqrt(most);
  }

  /** Applies the reflecting facets' materials to `beta` and `phi`, once after a `look`. `pathM` is the whole path's length. */
  absorb(wavenumberPerM: number, pathM: number): void {
    const { normals, across, along } = this;
    for (let m = this.lossyReflections - 1; m >= 0; m--) {
      const radial = normals[3 * m];
      const axial = normals[3 * m + 2];
      const cosIncidence = Math.abs(along * axial - across * radial);
      const reflection = reflectionOf(this.materials[m], cosIncidence, wavenumberPerM, pathM);
      bounce(this, this.pattern.ports, reflection, across * axial + along * radial, normals[3 * m + 1]);
    }
  }
}

/** Writes soft·(β·β) − hard·(φ·φ) for each pair of ports, the receiver's running slowest. */
export function couple(
  tx: WedgeEnd,
  rx: WedgeEnd,
  soft: number,
  hard: number,
  out: Float64Array,
  offset: number,
): void {
  let i = offset;
  for (let r = 0; r < 2 * rx.pattern.ports; r += 2) {
    const betaRe = soft * rx.beta[r];
    const betaIm = soft * rx.beta[r + 1];
    const phiRe = hard * rx.phi[r];
    const phiIm = hard * rx.phi[r + 1];
    for (let t = 0; t < 2 * tx.pattern.ports; t += 2) {
      out[i++] = betaRe * tx.beta[t] - betaIm * tx.beta[t + 1] - phiRe * tx.phi[t] + phiIm * tx.phi[t + 1];
      out[i++] = betaRe * tx.beta[t + 1] + betaIm * tx.beta[t] - phiRe * tx.phi[t + 1] - phiIm * tx.phi[t];
    }
  }
}
