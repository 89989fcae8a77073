import { diffractionPointM } from "../../../em/keller.ts";
import { WedgeFaces } from "../../../em/wedge-faces.ts";
import { TOLERANCE_M } from "../../../math/tolerance.ts";
import { edgeLengthM } from "../../../mesh/wedges.ts";
import { facesOf } from "../../../mesh/world.ts";
import type { QueryContext } from "../visibility/context.ts";
import { traceRay } from "../visibility/trace-ray.ts";
import type { WedgeEnd } from "./wedge-end.ts";

/** A ray that misses an edge by less than this is too close to call from the edge's own angles. */
const CLOSE_CALL_M = 2 * TOLERANCE_M;

/** The geometry of a path over one wedge: what the edge integral and the UTD ray have in common. */
export class WedgePassage {
  /** π over the open angle. */
  nu = 0;
  /** The length of the shortest path by the edge's line, and its diffraction point on that line. */
  shortestM = 0;
  diffractionPointM = 0;
  /**
   * The four angles x of theory.md (3): two for the incident wave, then two for the reflected. Each is reduced to
   * its distance from the nearest shadow boundary, and is positive on the lit side.
   */
  readonly offsetsRad = new Float64Array(4);
  /** Whether a face or a reflecting facet has a material, so that the path's amplitude depends on frequency. */
  lossy = false;
  private readonly faces = new WedgeFaces();

  constructor(
    private readonly context: QueryContext,
    readonly tx: WedgeEnd,
    readonly rx: WedgeEnd,
  ) {}

  /** `before` and `after` are the reflecting facets on either side of the wedge, in the path's order. */
  place(before: readonly number[], wedge: number, after: readonly number[]): void {
    const { tx, rx, offsetsRad } = this;
    tx.place(wedge, before);
    rx.place(wedge, after.toReversed());
    const { wedges } = this.context.world;
    const openRad = wedges.anglesRad[2 * wedge + 1];
    const sumM = tx.rhoM + rx.rhoM;
    const closeM = CLOSE_CALL_M + this.context.world.thinRims.widthsM[wedge];
    this.nu = Math.PI / openRad;
    this.shortestM = Math.sqrt(sumM * sumM + (rx.zM - tx.zM) ** 2);
    this.diffractionPointM = diffractionPointM(tx.rhoM, tx.zM, rx.rhoM, rx.zM);

    for (let term = 0; term < 4; term++) {
      const turnRad = term < 2 ? tx.thetaRad - rx.thetaRad : tx.thetaRad + rx.thetaRad;
      const x = Math.PI + (term % 2 === 0 ? turnRad : -turnRad);
      const laps = Math.round(x / (2 * openRad));
      offsetsRad[term] = x - 2 * openRad * laps;
      if ((Math.abs(offsetsRad[term]) * tx.rhoM * rx.rhoM) / sumM < closeM) this.settle(wedge, term, laps);
    }
    this.faces.place(...facesOf(this.context.world, wedge));
    this.lossy = this.faces.lossy || tx.lossy || rx.lossy;
    if (this.lossy) this.faces.aim(tx.thetaRad, rx.thetaRad);
  }

  /** After `place`: keeps only the term of the wave that one face reflects, with that face turned into the wedge. */
  isolate(face: number, tiltRad: number): void {
    const term = 3 - face;
    const offsetRad = this.offsetsRad[term] + 2 * tiltRad;
    // B is zero half way between its poles.
    this.offsetsRad.fill(Math.PI / this.nu);
    this.offsetsRad[term] = offsetRad;
  }

  /** `couple` for a lossy path, from its four complex terms. Both ends need a fresh `look` before each call. */
  coupleLossy(terms: Float64Array, wavenumberPerM: number, pathM: number, out: Float64Array, offset: number): void {
    const { tx, rx, faces } = this;
    tx.absorb(wavenumberPerM, pathM);
    rx.absorb(wavenumberPerM, pathM);
    faces.weigh(terms, (tx.along - rx.along) / 2, wavenumberPerM, pathM);
    faces.kernel.couple(tx, tx.pattern.ports, rx, rx.pattern.ports, out, offset);
  }

  /** Takes the side of a shadow boundary from the ray's own test, so that the two can never disagree. */
  private settle(wedge: number, term: number, laps: number): void {
    const { tx, rx, offsetsRad } = this;
    const { wedges } = this.context.world;
    // Near a corner the ray may pass the edge's end, and the angles alone know that.
    const marginM = Math.min(
      this.diffractionPointM,
      edgeLengthM(wedges, wedges.edgeOf[wedge]) - this.diffractionPointM,
    );
    const face = term === 3 && laps === 0 ? 0 : term === 2 && laps === 1 ? 1 : -1;
    if (
      marginM < 100 * CLOSE_CALL_M + 3 * this.context.world.thinRims.widthsM[wedge] ||
      !(face >= 0 || (term < 2 && laps === 0))
    )
      return;
    // At grazing incidence the ray runs along a face, whose far edge may be what stops it.
    const openRad = wedges.anglesRad[2 * wedge + 1];
    if (Math.min(tx.thetaRad, rx.thetaRad, openRad - tx.thetaRad, openRad - rx.thetaRad) < 1e-3) return;

    const bounce = face >= 0 ? [wedges.facets[2 * wedge + face]] : [];
    const facets = [...tx.reflections, ...bounce, ...rx.reflections.toReversed()];
    const lit = traceRay(this.context, tx.position, rx.position, facets) !== null;
    offsetsRad[term] = (lit ? 1 : -1) * Math.max(Math.abs(offsetsRad[term]), 1e-15);
  }
}
