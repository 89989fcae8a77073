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
import { gapTraits } from "./describe.ts";
import { Integrand } from "./integrand.ts";
import { areEqual } from "./mark.ts";
import { type Pair, pathOver } from "./pair.ts";
import { Quadrature } from "./quadrature.ts";
import { TIE } from "./ranking.ts";
import { type Kept, partsBetween } from "./recall.ts";
import type { Rim } from "./rim.ts";

/** Integrates pairs of rims for the band round `k`, and adds each to a tally as one path. */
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
    const [sent, heard] = [tx, rx].map((end) => new WedgeEnd(context.world, placedOf(end)));
    this.positions = [sent.position, heard.position];
    this.integrand = new Integrand(context.world, k, sent, heard);
    this.matrix = new Float64Array(2 * tx.pattern.ports * rx.pattern.ports);
    this.delays = new Delays(this.matrix.length);
    const resolutionRad = Math.min(tx.pattern.resolutionRad, rx.pattern.resolutionRad);
    this.quadrature = new Quadrature(context, this.integrand, this.delays, k, resolutionRad);
  }

  /** Returns what it added at `k`, if anything. */
  add(pair: Pair, fade: number): Float64Array | null {
    const { delays, k } = this;
    const { world } = this.context;
    const { sent, heard } = pair;
    // Which rim is the outer integral's must not depend on which antenna sends.
    const swapped = heard.rhoM > TIE * sent.rhoM || (TIE * heard.rhoM >= sent.rhoM && heard.wedge < sent.wedge);
    const nearestM = pair.kept ? this.recall(pair, pair.kept, swapped) : this.integrate(pair, swapped);
    if (delays.isEmpty) return null;

    const from = pointOn(sent, nearestM[+swapped]);
    const to = pointOn(heard, nearestM[1 - +swapped]);
    const deepest = sent.level + heard.level === this.reflections;
    const traits = gapTraits(world, pair, from, to, k) | (+deepest << Trait.Deepest);
    const wedges = [sent.wedge, heard.wedge];
    const thin = wedges.some((wedge) => isThin(world, wedge));
    const path = pathOver(sent, heard);
    const source = this.positions[0];
    const target = this.positions[1];
    const weightAt = (own: number) =>
      fade *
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

  /** `integrate`, unless the kept integral has the same outer rim and the same parts between the rims. */
  private recall(pair: Pair, kept: Kept, swapped: boolean): readonly number[] {
    const { delays } = this;
    const between = [+swapped, ...partsBetween(this.context.world, pair.sent, pair.heard)];
    if (kept.integral && areEqual(kept.integral.between, between)) delays.restore(this.k, kept.integral.samples);
    else kept.integral = { between, nearestM: this.integrate(pair, swapped), samples: delays.save() };
    return kept.integral.nearestM;
  }

  /** Fills `delays`, and returns the places of the shortest way. */
  private integrate(pair: Pair, swapped: boolean): readonly number[] {
    const { context, integrand, delays } = this;
    const { span } = integrand;
    const rims = swapped ? ([pair.heard, pair.sent] as const) : ([pair.sent, pair.heard] as const);
    span.set(rims[0], rims[1]);
    delays.start(this.k, span.seek());
    const nearestM = [span.nearestM[0], span.nearestM[1]];
    for (const side of sidesBetween(rims[0], rims[1])) {
      if (side && !keepsToFace(context, rims, nearestM, side)) continue;
      integrand.start(rims[0], rims[1], side);
      integrand.attach(swapped);
      this.quadrature.integrate(rims, side);
    }
    return nearestM;
  }
}

/** Whether a leg in the plane of a face has surface under it, between the segments' middles or on the shortest path. */
function keepsToFace(
  context: QueryContext,
  [a, b]: readonly [Rim, Rim],
  nearestM: readonly number[],
  side: Vec3,
): boolean {
  return (
    staysOnFace(context, [a, (a.fromM + a.toM) / 2], [b, (b.fromM + b.toM) / 2], side) ||
    staysOnFace(context, [a, nearestM[0]], [b, nearestM[1]], side)
  );
}
