// Finds the chains between two antennas, the strongest first, until the rest are slight or the work is spent.
import { creepWeight } from "../paths/curves.ts";
import { carriedShare, chainShare } from "../paths/ownership.ts";
import type { WedgeFrame } from "../paths/wedge-frame.ts";
import type { RaySettings } from "../settings.ts";
import type { QueryContext } from "../visibility/context.ts";
import { directSegmentsOf } from "../visibility/eclipses.ts";
import { placedOf, type ViewedAntenna } from "../visibility/view.ts";
import { type Arrival, amplitudeOf, type Bearing, clamp, everyBearing } from "./arrival.ts";
import { bestFirst } from "./best-first.ts";
import type { Chain } from "./chain.ts";
import type { EdgeLeg } from "./edge-legs.ts";
import { bearingOf, joinedAmplitude, onward } from "./estimate.ts";
import { largerGain, mostGain } from "./gain.ts";
import { EdgeGraph, type FirstArrival } from "./graph.ts";
import { Outlook } from "./outlook.ts";
import { footOn, legLengthM } from "./stretch.ts";

/** Times the root of `prune`, and over the field: the estimate under which no chain is sought. */
const SLIGHT = 0.3;
/** The nodes that a search may keep, times the root of `prune`, and the most for any `prune`. */
const NODES = 40;
const MOST_NODES = 200_000;
/** The share of that which the `Outlook` may use. */
const OUTLOOK_SHARE = 1 / 16;
/** The beams that may be followed from edges, for each node of the budget. */
const BEAMS_PER_NODE = 2;
/** Where the antennas light this many segments directly, a beam takes twice the work, and so on. */
const DEARER_SEGMENTS = 200;

/** A chain as far as one of its edges, or with `end` a whole one. */
interface Node {
  readonly promise: number;
  readonly arrival: Arrival;
  readonly start: FirstArrival;
  readonly legs: readonly EdgeLeg[];
  readonly reflections: number;
  readonly end: FirstArrival | null;
}

/** A leg with the most that it can lead to, whatever arrives at its edge. */
interface Lead {
  readonly leg: EdgeLeg;
  readonly leaving: Bearing;
  readonly factor: number;
  /** What the creeping waves leave of it. */
  readonly share: number;
}

export interface FoundChain {
  readonly chain: Chain;
  /** Its estimate over the least that was kept, which is 1 or more. */
  readonly margin: number;
  /** Its `chainShare`, times the `Beam.weight` of all the beams that found it. */
  readonly weight: number;
}

/** `firstOrder` is the `referenceAmplitude` of the link. The strongest chains come first. */
export function findChains(
  context: QueryContext,
  [first, last]: readonly ViewedAntenna[],
  settings: RaySettings,
  k: number,
  firstOrder: number,
): FoundChain[] {
  const slight = SLIGHT * Math.sqrt(settings.prune);
  const budget = Math.ceil(Math.min(MOST_NODES, NODES / Math.sqrt(settings.prune)));
  // Counted in what is lit, not in triangles, so that hidden parts and finer meshes of one shape change nothing.
  const lit = directSegmentsOf(first.view) + directSegmentsOf(last.view);
  const dearness = 2 ** Math.floor(Math.log2(1 + lit / DEARER_SEGMENTS));
  const work = (budget * BEAMS_PER_NODE) / dearness;
  const positions = [first, last].map((antenna) => placedOf(antenna).position);
  const graph = new EdgeGraph(context, positions, { ...settings, prune: dearness * settings.prune }, k);
  const starts = graph.arrivalsFrom(first);
  const ends = graph.arrivalsFrom(last);
  if (starts.length === 0 || ends.length === 0) return [];

  graph.workLeft = work / 2;
  const outlook = new Outlook(
    graph,
    ends.map(({ arrival }) => arrival),
    positions[0],
    (slight * firstOrder) / first.pattern.peak,
    Math.ceil(OUTLOOK_SHARE * budget),
  );
  graph.workLeft = work / 2 + Math.max(0, graph.workLeft);
  const tree = new ChainTree(context, graph, outlook, ends, settings);
  const { floor, kept } = bestFirst(
    starts.map((start) => tree.root(start)),
    tree.expand,
    () => slight * Math.max(firstOrder, tree.strongest / 2),
    budget,
  );
  const grazed = [starts, ends].map((all) => all.filter(({ eclipse }) => eclipse.byOwnFace > 0));
  /** At one end of a chain, whose leg there runs to or from `wedge`. */
  const carriedAt = (
    side: number,
    { beam }: FirstArrival,
    leg: EdgeLeg,
    wedge: number,
    rest: readonly EdgeLeg[],
  ): number => {
    const lit =
      leg.side && leg.facets.length === 0 && grazed[side].find((it) => it.beam === beam && it.segment.wedge === wedge);
    return lit ? carriedShare(rest, lit.eclipse) : 0;
  };
  return kept.flatMap(({ start, legs, end, promise }) => {
    if (!end) return [];
    const carried = [
      carriedAt(0, start, legs[0], legs[0].target.wedge, legs.slice(1)),
      carriedAt(1, end, legs[legs.length - 1], (legs.at(-2)?.target ?? start.segment).wedge, legs.slice(0, -1)),
    ] as const;
    const chain = {
      carried,
      before: start.reflections,
      first: start.segment,
      legs,
      last: end.segment,
      after: end.reflections,
    };
    const share = chainShare(legs, start.eclipse, end.eclipse) * start.weight * end.weight;
    return [{ chain, margin: promise / floor, weight: legs.reduce((product, leg) => product * leg.weight, share) }];
  });
}

/** Grows chains from the first antenna, edge by edge, and ends them on the segments that the last one lights. */
class ChainTree {
  /** The highest estimate so far of a whole path with two edges or more, which in deep shadow stands for the field. */
  strongest = 0;
  private readonly endings = new Map<number, FirstArrival[]>();
  private readonly leads = new Map<number, Lead[]>();

  constructor(
    private readonly context: QueryContext,
    private readonly graph: EdgeGraph,
    private readonly outlook: Outlook,
    ends: readonly FirstArrival[],
    private readonly settings: RaySettings,
  ) {
    for (const end of ends.toSorted((a, b) => amplitudeOf(b.arrival) - amplitudeOf(a.arrival))) {
      const { wedge } = end.segment;
      if (!this.endings.get(wedge)?.push(end)) this.endings.set(wedge, [end]);
    }
  }

  root(start: FirstArrival): Node {
    const { arrival, reflections } = start;
    const promise = this.scaleOf(arrival) * this.outlook.from(arrival.frame, arrival);
    return { promise, arrival, start, legs: [], reflections: reflections.length, end: null };
  }

  readonly expand = (node: Node, floor: number, offer: (child: Node) => void): void => {
    const { arrival, start, legs, reflections, promise } = node;
    const { k, isCoated } = this.graph;
    const { depth, diffractions } = this.settings;
    if (node.end) return;
    const scale = this.scaleOf(arrival);
    const most = scale * mostGain(arrival.legM);
    for (const end of legs.length > 0 ? (this.endings.get(arrival.frame.wedge) ?? []) : []) {
      if (!(2 * most * amplitudeOf(end.arrival) > floor)) break;
      if (reflections + end.reflections.length >= depth) continue;
      const whole = joinedAmplitude(arrival, end.arrival, k, isCoated);
      this.strongest = Math.max(this.strongest, Math.min(promise, whole));
      const amplitude = chainShare(legs, start.eclipse, end.eclipse) * whole;
      if (amplitude > floor) offer({ promise: Math.min(promise, amplitude), arrival, start, legs, reflections, end });
    }
    if (legs.length > 0 && diffractions < 3) return;

    for (const { leg, leaving, factor, share } of this.leadsFrom(arrival.frame)) {
      if (!(most * factor > floor)) break;
      if (reflections + leg.facets.length >= depth) continue;
      if (!(scale * largerGain(arrival.frame, arrival, leaving, arrival.legM, k) * factor > floor)) continue;
      const next = onward(arrival, leg, k, isCoated);
      if (!next) continue;
      const longer = [...legs, leg];
      const left = share * (1 - carriedShare(longer, start.eclipse));
      const own = Math.min(promise, left * this.scaleOf(next) * this.outlook.from(next.frame, next));
      if (own > floor)
        offer({
          promise: own,
          arrival: next,
          start,
          legs: longer,
          reflections: reflections + leg.facets.length,
          end: null,
        });
    }
  };

  /** An arrival's amplitude over the root of the least length of its whole path. */
  private scaleOf(arrival: Arrival): number {
    return amplitudeOf(arrival) / Math.sqrt(arrival.lengthM + this.graph.distanceTo(1, arrival.frame));
  }

  /** The most promising first. */
  private leadsFrom(frame: WedgeFrame): Lead[] {
    let leads = this.leads.get(frame.wedge);
    if (!leads) {
      leads = (this.graph.legsFrom(frame) ?? [])
        .map((leg) => this.leadOf(frame, leg))
        .sort((a, b) => b.factor - a.factor);
      this.leads.set(frame.wedge, leads);
    }
    return leads;
  }

  private leadOf(frame: WedgeFrame, leg: EdgeLeg): Lead {
    const { target, side, facets, lines } = leg;
    // The nearest two places, by projecting from one edge to the other and back.
    const secondM = clamp(footOn(leg, frame.toM / 2), 0, target.toM);
    const firstM = clamp(lines[2] + secondM * lines[5], 0, frame.toM);
    const legM = Math.max(1 / this.graph.k, legLengthM(leg, firstM, clamp(footOn(leg, firstM), 0, target.toM)));
    const share =
      side && facets.length === 0 ? 1 - creepWeight(this.context.world.wedges, frame.wedge, target.wedge) : 1;
    const onwards = this.outlook.from(target, bearingOf(target, leg, 1, 0, frame.toM) ?? everyBearing(target));
    const leaving = bearingOf(frame, leg, 0, 0, target.toM) ?? everyBearing(frame);
    return { leg, leaving, factor: (share * leg.weight * (side ? 0.5 : 1) * onwards) / Math.sqrt(legM), share };
  }
}
