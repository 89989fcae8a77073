// The ways over two rims, each with an estimate of its amplitude.

import { height, type Plane } from "../../../math/plane.ts";
import { centreOf } from "../../../math/polygon.ts";
import { along, scale, subtract, type Vec3 } from "../../../math/vector.ts";
import type { World } from "../../../mesh/world.ts";
import { evaluatorOf } from "../paths/ownership.ts";
import { facetSizeWeight, litFacet } from "../paths/weights.ts";
import type { RaySettings } from "../settings.ts";
import type { QueryContext } from "../visibility/context.ts";
import type { Slice } from "../visibility/slice.ts";
import { comesFirst } from "../visibility/view.ts";
import { estimate } from "./estimate.ts";
import type { Integrand } from "./integrand.ts";
import { Column } from "./layout.ts";
import { legsBetween, type Mirror, takeOff } from "./leg.ts";
import { mirrorChains } from "./mirror-chains.ts";
import { type Pair, pathOver } from "./pair.ts";
import { leading } from "./ranking.ts";
import { type Kept, Recall } from "./recall.ts";
import { above, IN_FACE_M, mirrored, pointOn, type Rim } from "./rim.ts";
import { type Round, Sieve } from "./sieve.ts";
import { mostThinShare, type RimTable } from "./table.ts";

/** Only the best rims of each antenna, at each number of bounces, are tried with mirrors between them. */
const RIMS_WITH_MIRRORS = 30;

const NO_MIRRORS: readonly Mirror[] = [];

/** A rim as it appears at the far end of a leg. */
export const imageAcross = (rim: Rim, mirrors: readonly Mirror[]): Rim =>
  mirrors.reduceRight((image, { plane }) => mirrored(image, plane), rim);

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
    private readonly settings: RaySettings,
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

  /** Every pair with a straight leg. */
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

  /** The pairs whose leg takes mirrors, and whose estimate is above `floor`. */
  findMirrored(floor: number): void {
    const { reflections, slice } = this;
    this.floor = floor;
    const best = this.tables.map((table, end) =>
      Array.from({ length: Math.min(3, reflections) }, (_, level) => bestRims(table, level))
        .flat()
        .filter((row) => end !== +this.reversed || row % slice.count === slice.index)
        .map((row) => table.rimAt(row)),
    );
    for (const mirrors of mirrorChains(this.context)) {
      if (mirrors.length > reflections) break;
      const spare = reflections - mirrors.length;
      const sents = this.partsBefore(best[0], mirrors, mirrors[0]);
      if (sents.length === 0) continue;
      // A soft border would let a leg reach a mirror that is hidden, such as the inside of a wall.
      const hard = mirrors.map((mirror) => ({ ...mirror, outline: null }));
      for (const { rim: heard, open } of this.partsBefore(best[1], mirrors, mirrors[mirrors.length - 1])) {
        const image = imageAcross(heard, mirrors);
        for (const sent of sents) {
          if (sent.rim.level + heard.level <= spare)
            this.offer(sent.rim, heard, image, open && sent.open ? mirrors : hard);
        }
      }
    }
  }

  /** The parts of some rims that lie before the mirror at one end of a chain, and whether each sees that mirror. */
  private partsBefore(
    rims: readonly Rim[],
    chain: readonly Mirror[],
    { plane, outline }: Mirror,
  ): { rim: Rim; open: boolean }[] {
    const { context, world } = this;
    return rims.flatMap((rim) => {
      const part = rim.level + chain.length <= this.reflections ? above(rim, plane) : null;
      if (!part) return [];
      // Each end answers for half of each mirror's size.
      const middle = pointOn(part, (part.fromM + part.toM) / 2);
      const lit = chain.map(({ facet }) => litFacet(world, facet, middle));
      const share = part.share * Math.sqrt(facetSizeWeight(world, lit, 2, this.tables[0].k));
      if (share === 0) return [];
      return [{ rim: { ...part, share }, open: !outline || sees(context, part, centreOf(outline), plane) }];
    });
  }

  private offerRows(outer: number, inner: number): void {
    const { world } = this;
    const sentRow = this.reversed ? inner : outer;
    const heardRow = this.reversed ? outer : inner;
    const sent = this.tables[0].rimAt(sentRow);
    const heard = this.tables[1].rimAt(heardRow);
    if (sent.level + heard.level > this.reflections) return;
    if (world.wedges.edgeOf[sent.wedge] === world.wedges.edgeOf[heard.wedge]) return;
    if (evaluatorOf(world, pathOver(sent, NO_MIRRORS, heard), this.settings) === "edge-pair")
      this.offer(sent, heard, heard, NO_MIRRORS, this.recall?.pairOf(sentRow, heardRow));
  }

  private offer(sent: Rim, heard: Rim, image: Rim, mirrors: readonly Mirror[], kept?: Kept): void {
    const { integrand } = this;
    const { k } = this.tables[0];
    const thin = mostThinShare(this.world, [sent.wedge, heard.wedge], k);
    if (thin === 0) return;
    let amplitude = kept?.amplitude ?? -1;
    if (amplitude < 0) {
      amplitude = 0;
      for (const { lean } of legsBetween(sent, image, mirrors)) {
        integrand.start(sent, image, lean);
        amplitude += estimate(integrand, k);
      }
      if (kept) kept.amplitude = amplitude;
    }
    const score = thin * sent.gain * heard.gain * amplitude;
    if (score * sent.crowd * heard.crowd > this.floor) this.pairs.push({ sent, heard, mirrors, score, kept });
  }
}

function bestRims({ rows, count }: RimTable, level: number): number[] {
  const scores = new Float64Array(count);
  for (let row = 0, r = 0; row < count; row++, r += Column.Stride) {
    if (rows[r + Column.Level] === level) scores[row] = rows[r + Column.Score];
  }
  return leading(scores, RIMS_WITH_MIRRORS);
}

/** Whether the middle of a rim sees a point from above a plane. The ray leans and stops short, to miss exact ties. */
function sees({ rays }: QueryContext, rim: Rim, point: Vec3, plane: Plane): boolean {
  const lean = along(scale(rim.u, Math.cos(rim.thetaRad)), rim.v, Math.sin(rim.thetaRad));
  const start = takeOff(rim, (rim.fromM + rim.toM) / 2, { mirrors: NO_MIRRORS, lean }, point);
  const heightM = height(plane, start);
  return heightM > IN_FACE_M && !rays.blocked(start, along(point, subtract(start, point), IN_FACE_M / heightM));
}
