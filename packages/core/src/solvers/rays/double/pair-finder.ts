// The pairs of segments that a straight leg may join, each with an estimate of its amplitude.
import type { World } from "../../../mesh/world.ts";
import { creepWeight } from "../paths/curves.ts";
import { shareFacet, sidesBetween } from "../paths/leg.ts";
import { mostThinWeight } from "../paths/weights.ts";
import type { RaySettings } from "../settings.ts";
import type { QueryContext } from "../visibility/context.ts";
import type { Slice } from "../visibility/slice.ts";
import { comesFirst } from "../visibility/view.ts";
import { PairCuller, type Round } from "./culling.ts";
import { estimate } from "./estimate.ts";
import type { Integrand } from "./integrand.ts";
import type { LitSegment } from "./lit-segment.ts";
import type { Pair } from "./pair.ts";
import { PairCache } from "./pair-cache.ts";
import type { SegmentTable } from "./table.ts";

/** Lists one slice's pairs. Both directions of a link get the same slices. */
export class PairFinder {
  private readonly world: World;
  private readonly reflections: number;
  /** Whether the slices divide the receiver's segments, and not the transmitter's. */
  private readonly reversed: boolean;
  private culler: PairCuller | undefined;
  private cache: PairCache | undefined;
  private pairs: Pair[] = [];
  private floor = 0;

  constructor(
    private readonly context: QueryContext,
    private readonly integrand: Integrand,
    private readonly tables: readonly SegmentTable[],
    settings: RaySettings,
    private readonly slice: Slice,
  ) {
    this.reflections = settings.depth - 1;
    this.world = context.world;
    this.reversed = comesFirst(context.world, tables[1].end.view, tables[0].end.view);
  }

  /** Returns the pairs listed since the last call, strongest first. */
  take(): Pair[] {
    const { pairs } = this;
    this.pairs = [];
    return pairs.sort((a, b) => b.score - a.score);
  }

  /** Lists every pair of the slice. */
  findAll(): void {
    const [outer, inner] = this.reversed ? this.tables.toReversed() : this.tables;
    for (let row = this.slice.index; row < outer.count; row += this.slice.count) {
      for (let other = 0; other < inner.count; other++) this.offerRows(row, other);
    }
  }

  /** Lists the pairs of one round that survive culling. */
  findSome(round: Round): void {
    this.floor = round.floor;
    const { tables, reversed } = this;
    this.culler ??= new PairCuller(this.context, tables[+reversed], tables[1 - +reversed], this.reflections);
    this.cache ??= this.context.memo && new PairCache(this.world, this.context.memo, tables);
    this.culler.cull(round, this.slice, (row, other) => this.offerRows(row, other));
  }

  private offerRows(outer: number, inner: number): void {
    const { world } = this;
    const txRow = this.reversed ? inner : outer;
    const rxRow = this.reversed ? outer : inner;
    const tx = this.tables[0].segmentAt(txRow);
    const rx = this.tables[1].segmentAt(rxRow);
    if (tx.level + rx.level > this.reflections) return;
    if (world.wedges.edgeOf[tx.wedge] === world.wedges.edgeOf[rx.wedge]) return;
    const weight = shareFacet(tx, rx) ? 1 - creepWeight(world.wedges, tx.wedge, rx.wedge) : 1;
    const thin = weight > 0 ? mostThinWeight(world, [tx.wedge, rx.wedge], this.tables[0].k) : 0;
    if (thin === 0) return;
    const score = weight * thin * tx.gain * rx.gain * this.amplitudeOf(tx, rx);
    if (score * tx.inPhaseCount * rx.inPhaseCount > this.floor)
      this.pairs.push({ tx, rx, weight, score, cached: this.cache?.pairOf(txRow, rxRow) });
  }

  private amplitudeOf(tx: LitSegment, rx: LitSegment): number {
    const { integrand } = this;
    const sides = sidesBetween(tx, rx);
    let amplitude = 0;
    for (let i = 0; i < sides.length; i++) {
      integrand.start(tx, rx, sides[i]);
      amplitude += estimate(integrand, this.tables[0].k);
    }
    return amplitude;
  }
}
