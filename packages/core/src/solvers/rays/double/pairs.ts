// The pairs of rims that a straight leg may join, each with an estimate of its amplitude.
import type { World } from "../../../mesh/world.ts";
import { creepWeight } from "../paths/curves.ts";
import { shareFacet, sidesBetween } from "../paths/leg.ts";
import { mostThinWeight } from "../paths/weights.ts";
import type { RaySettings } from "../settings.ts";
import type { QueryContext } from "../visibility/context.ts";
import type { Slice } from "../visibility/slice.ts";
import { comesFirst } from "../visibility/view.ts";
import { estimate } from "./estimate.ts";
import type { Integrand } from "./integrand.ts";
import type { Pair } from "./pair.ts";
import { Recall } from "./recall.ts";
import type { Rim } from "./rim.ts";
import { type Round, Sieve } from "./sieve.ts";
import type { RimTable } from "./table.ts";

/** Lists one slice's pairs. Both directions of a link get the same slices. */
export class PairFinder {
  private readonly world: World;
  private readonly reflections: number;
  /** Whether the slices divide the receiver's rims, and not the transmitter's. */
  private readonly reversed: boolean;
  private sieve: Sieve | undefined;
  private recall: Recall | undefined;
  private pairs: Pair[] = [];
  private floor = 0;

  constructor(
    private readonly context: QueryContext,
    private readonly integrand: Integrand,
    private readonly tables: readonly RimTable[],
    settings: RaySettings,
    private readonly slice: Slice,
  ) {
    this.reflections = settings.depth - 1;
    this.world = context.world;
    this.reversed = comesFirst(context.world, tables[1].end.view, tables[0].end.view);
  }

  /** The pairs since the last call, strongest first. */
  take(): Pair[] {
    const { pairs } = this;
    this.pairs = [];
    return pairs.sort((a, b) => b.score - a.score);
  }

  /** Every pair. */
  findAll(): void {
    const [outer, inner] = this.reversed ? this.tables.toReversed() : this.tables;
    for (let row = this.slice.index; row < outer.count; row += this.slice.count) {
      for (let other = 0; other < inner.count; other++) this.offerRows(row, other);
    }
  }

  /** Those of one round that get through the sieve. */
  findSome(round: Round): void {
    this.floor = round.floor;
    const { tables, reversed } = this;
    this.sieve ??= new Sieve(this.context, tables[+reversed], tables[1 - +reversed], this.reflections);
    this.recall ??= this.context.memo && new Recall(this.world, this.context.memo, tables);
    this.sieve.sift(round, this.slice, (row, other) => this.offerRows(row, other));
  }

  private offerRows(outer: number, inner: number): void {
    const { world } = this;
    const sentRow = this.reversed ? inner : outer;
    const heardRow = this.reversed ? outer : inner;
    const sent = this.tables[0].rimAt(sentRow);
    const heard = this.tables[1].rimAt(heardRow);
    if (sent.level + heard.level > this.reflections) return;
    if (world.wedges.edgeOf[sent.wedge] === world.wedges.edgeOf[heard.wedge]) return;
    const weight = shareFacet(sent, heard) ? 1 - creepWeight(world.wedges, sent.wedge, heard.wedge) : 1;
    const thin = weight > 0 ? mostThinWeight(world, [sent.wedge, heard.wedge], this.tables[0].k) : 0;
    if (thin === 0) return;
    const score = weight * thin * sent.gain * heard.gain * this.amplitudeOf(sent, heard);
    if (score * sent.crowd * heard.crowd > this.floor)
      this.pairs.push({ sent, heard, weight, score, kept: this.recall?.pairOf(sentRow, heardRow) });
  }

  private amplitudeOf(sent: Rim, heard: Rim): number {
    const { integrand } = this;
    const sides = sidesBetween(sent, heard);
    let amplitude = 0;
    for (let i = 0; i < sides.length; i++) {
      integrand.start(sent, heard, sides[i]);
      amplitude += estimate(integrand, this.tables[0].k);
    }
    return amplitude;
  }
}
