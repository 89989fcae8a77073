import { spectrumOf } from "../../../em/response.ts";
import type { Vec3 } from "../../../math/vector.ts";
import { Trait } from "../../sums.ts";
import type { Tally } from "../../tally.ts";
import { facetedPairWeight } from "../curved/replaced.ts";
import { WedgeEnd } from "../fields/wedge-end.ts";
import { describePath } from "../paths/describe.ts";
import { sidesBetween, staysOnFace } from "../paths/leg.ts";
import { pointOn } from "../paths/wedge-frame.ts";
import { isThin, thinRimWeight } from "../paths/weights.ts";
import type { QueryContext } from "../visibility/context.ts";
import type { ViewedAntenna } from "../visibility/view.ts";
import { placedOf } from "../visibility/view.ts";
import { Delays } from "./delays.ts";
import { areEqual } from "./fingerprint.ts";
import { Integrand } from "./integrand.ts";
import type { LitSegment } from "./lit-segment.ts";
import { type Pair, pathOver, TIE } from "./pair.ts";
import { type CachedPair, partsBetween } from "./pair-cache.ts";
import { Quadrature } from "./quadrature.ts";
import { gapTraits } from "./traits.ts";

/** Integrates pairs of lit segments for the band round the wavenumber `k`, and adds each to a tally as one path. */
export class PairAdder {
  readonly integrand: Integrand;
  private readonly positions: readonly [tx: Vec3, rx: Vec3];
  private readonly matrix: Float64Array;
  private readonly delays: Delays;
  private readonly quadrature: Quadrature;

  constructor(
    private readonly context: QueryContext,
    tx: ViewedAntenna,
    rx: ViewedAntenna,
    private readonly k: number,
    private readonly reflections: number,
    private readonly tally: Tally,
  ) {
    const [txEnd, rxEnd] = [tx, rx].map((end) => new WedgeEnd(context.world, placedOf(end)));
    this.positions = [txEnd.position, rxEnd.position];
    this.integrand = new Integrand(context.world, k, txEnd, rxEnd);
    this.matrix = new Float64Array(2 * tx.pattern.ports * rx.pattern.ports);
    this.delays = new Delays(this.matrix.length);
    const resolutionRad = Math.min(tx.pattern.resolutionRad, rx.pattern.resolutionRad);
    this.quadrature = new Quadrature(context, this.integrand, this.delays, k, resolutionRad);
  }

  /** Adds a pair with the weight `blend`. Returns its matrix of ports at `k`, or null if no leg joins the segments. */
  add(pair: Pair, blend: number): Float64Array | null {
    const { delays, k } = this;
    const { world } = this.context;
    const { tx, rx } = pair;
    // For reciprocity, the choice of the outer integral's segment must not depend on which antenna transmits.
    const swapped = rx.rhoM > TIE * tx.rhoM || (TIE * rx.rhoM >= tx.rhoM && rx.wedge < tx.wedge);
    const nearestM = pair.cached ? this.integrateOrReuse(pair, pair.cached, swapped) : this.integrate(pair, swapped);
    if (delays.isEmpty) return null;

    const from = pointOn(tx, nearestM[+swapped]);
    const to = pointOn(rx, nearestM[1 - +swapped]);
    const deepest = tx.level + rx.level === this.reflections;
    const traits = gapTraits(world, pair, from, to, k) | (+deepest << Trait.Deepest);
    const wedges = [tx.wedge, rx.wedge];
    const thin = wedges.some((wedge) => isThin(world, wedge));
    const path = pathOver(tx, rx);
    const source = this.positions[0];
    const target = this.positions[1];
    const weightAt = (own: number) =>
      blend *
      pair.weight *
      facetedPairWeight(world, source, path, target, [from, to], own) *
      (thin ? thinRimWeight(world, wedges, [], own) : 1);
    const { wavenumbersPerM, matrixSize } = this.tally;
    this.tally.add({
      spectrum: spectrumOf(delays, wavenumbersPerM, matrixSize),
      weights: wavenumbersPerM.map(weightAt),
      traits,
      describe: () => describePath(world, source, path, target, [from, to]),
    });
    delays.evaluate(k, this.matrix);
    const weight = weightAt(k);
    for (let i = 0; i < matrixSize; i++) this.matrix[i] *= weight;
    return this.matrix;
  }

  /**
   * Like `integrate`, but reuses the cached integral if it has the same outer segment and the same parts in the way.
   */
  private integrateOrReuse(pair: Pair, cached: CachedPair, swapped: boolean): readonly number[] {
    const { delays } = this;
    const between = [+swapped, ...partsBetween(this.context.world, pair.tx, pair.rx)];
    if (cached.integral && areEqual(cached.integral.between, between)) delays.restore(this.k, cached.integral.samples);
    else cached.integral = { between, nearestM: this.integrate(pair, swapped), samples: delays.save() };
    return cached.integral.nearestM;
  }

  /** Fills `delays`, and returns the two diffraction points of the shortest path, the outer segment's first. */
  private integrate(pair: Pair, swapped: boolean): readonly number[] {
    const { context, integrand, delays } = this;
    const { geometry } = integrand;
    const segments = swapped ? ([pair.rx, pair.tx] as const) : ([pair.tx, pair.rx] as const);
    geometry.set(segments[0], segments[1]);
    delays.start(this.k, geometry.findShortest());
    const nearestM = [geometry.nearestM[0], geometry.nearestM[1]];
    for (const side of sidesBetween(segments[0], segments[1])) {
      if (side && !keepsToFace(context, segments, nearestM, side)) continue;
      integrand.start(segments[0], segments[1], side);
      integrand.attach(swapped);
      this.quadrature.integrate(segments, side);
    }
    return nearestM;
  }
}

/** Whether a leg in the plane of a face has surface under it, between the segments' middles or on the shortest path. */
function keepsToFace(
  context: QueryContext,
  [a, b]: readonly [LitSegment, LitSegment],
  nearestM: readonly number[],
  side: Vec3,
): boolean {
  return (
    staysOnFace(context, [a, (a.fromM + a.toM) / 2], [b, (b.fromM + b.toM) / 2], side) ||
    staysOnFace(context, [a, nearestM[0]], [b, nearestM[1]], side)
  );
}
