import { Jones, type Transverse } from "../../../em/bounce.ts";
import { WedgeFaces } from "../../../em/wedge-faces.ts";
import { facesOf, type World } from "../../../mesh/world.ts";
import type { WedgeEnd } from "../fields/wedge-end.ts";
import type { Kernel } from "./kernel.ts";
import { At, type PairGeometry } from "./pair-geometry.ts";

/** The integrand of two edges where a face has a material. */
export class Losses {
  /** After `place`: whether there is any such material. */
  any = false;
  private readonly faces = [new WedgeFaces(), new WedgeFaces()];
  /** Each antenna's ports as they leave its segment along the leg. */
  private readonly waves: readonly Transverse[] = [0, 1].map(() => ({
    beta: new Float64Array(6),
    phi: new Float64Array(6),
  }));
  /** For each segment, what each of its four terms is multiplied by. */
  private readonly weights = [0, 1].map(() => [0, 1, 2, 3].map(() => new Jones()));
  private readonly kernel = new Jones();
  private fixed = false;

  constructor(
    private readonly world: World,
    readonly wavenumberPerM: number,
    private readonly geometry: PairGeometry,
    private readonly kernels: readonly Kernel[],
  ) {}

  place(): void {
    const { first, second } = this.geometry;
    this.faces[0].place(...facesOf(this.world, first.wedge));
    this.faces[1].place(...facesOf(this.world, second.wedge));
    this.fixed = false;
    this.any = this.faces[0].lossy || this.faces[1].lossy;
  }

  /**
   * Finds the faces' weights once for the whole pair, on the first path that it is called with. That is the shortest
   * path, unless it leaves a wedge. The weights vary slowly, and cost far more than the rest of the integrand.
   */
  fix(placesM: readonly number[], pathM: number): void {
    if (this.fixed || !this.any) return;
    this.fixed = true;
    const { geometry } = this;
    this.faces.forEach((faces, which) => {
      const { thetaRad, zM } = this.kernels[which].segment;
      const along =
        ((placesM[which] - zM) / geometry.lengthsM[2 * which] +
          geometry.leg[At.Second * which + At.Z] / geometry.lengthsM[1]) /
        2;
      faces.aim(thetaRad, this.kernels[which].angleRad);
      this.weights[which].forEach((weight, term) => {
        // `Kernel` treats the leg as the incident ray, so the first two terms change places.
        faces.weighTerm(term < 2 ? 1 - term : term, along, this.wavenumberPerM, pathM, weight);
      });
    });
  }

  /** Writes the matrix of ports: the product of the kernels' even parts, plus that of their odd parts. */
  couple(ends: readonly WedgeEnd[], receiverFirst: boolean, factors: Float64Array, out: Float64Array): void {
    const size = factors[0];
    const cosine = factors[1];
    const sine = factors[2];
    const [a, b] = this.waves;
    const firstPorts = ends[0].pattern.ports;
    const secondPorts = ends[1].pattern.ports;
    out.fill(0);
    for (let part = 0; part < 2; part++) {
      for (let i = 0; i < 2; i++) this.diffract(ends[i], i, part);
      for (let p = 0; p < 2 * firstPorts; p += 2) {
        const betaRe = size * (cosine * a.beta[p] + sine * a.phi[p]);
        const betaIm = size * (cosine * a.beta[p + 1] + sine * a.phi[p + 1]);
        const phiRe = size * (sine * a.beta[p] - cosine * a.phi[p]);
        const phiIm = size * (sine * a.beta[p + 1] - cosine * a.phi[p + 1]);
        for (let q = 0; q < 2 * secondPorts; q += 2) {
          const i = receiverFirst ? p * secondPorts + q : q * firstPorts + p;
          out[i] += betaRe * b.beta[q] - betaIm * b.beta[q + 1] + phiRe * b.phi[q] - phiIm * b.phi[q + 1];
          out[i + 1] += betaRe * b.beta[q + 1] + betaIm * b.beta[q] + phiRe * b.phi[q + 1] + phiIm * b.phi[q];
        }
      }
    }
  }

  /** Diffracts an antenna's ports at its edge, by the even (0) or the odd (1) part of the kernel. */
  private diffract(end: WedgeEnd, which: number, part: number): void {
    const { kernel } = this;
    kernel.reset(0);
    for (let term = 0; term < 4; term++)
      kernel.add(this.weights[which][term], this.kernels[which].terms[2 * term + part], 0, 1);
    for (let row = 0; row < 2; row++) {
      const k = row === 0 ? kernel.beta : kernel.phi;
      const wave = row === 0 ? this.waves[which].beta : this.waves[which].phi;
      for (let p = 0; p < 2 * end.pattern.ports; p += 2) {
        wave[p] = k[0] * end.beta[p] - k[1] * end.beta[p + 1] + k[2] * end.phi[p] - k[3] * end.phi[p + 1];
        wave[p + 1] = k[0] * end.beta[p + 1] + k[1] * end.beta[p] + k[2] * end.phi[p + 1] + k[3] * end.phi[p];
      }
    }
  }
}
