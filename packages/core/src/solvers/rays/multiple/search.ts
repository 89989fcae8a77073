// Finds the chains between two antennas, the strongest first, until the rest are slight or the work is spent.
import { creepWeight } from "../paths/curves.ts";
import { chainShare } from "../paths/ownership.ts";
import type { WedgeFrame } from "../paths/wedge-frame.ts";
import type { RaySettings } from "../settings.ts";
import type { QueryContext } from "../visibility/context.ts";
import { placedOf, type ViewedAntenna } from "../visibility/view.ts";
import { bestFirst } from "./best-first.ts";
import { type Chain, legVector } from "./chain.ts";
import type { EdgeLeg } from "./edge-legs.ts";
import {
  type Arrival,
  type Bearing,
  bearingOf,
  edgeGain,
  everyBearing,
  joinedAmplitude,
  mostGain,
  onward,
  shortestLegM,
} from "./estimate.ts";
import { EdgeGraph, type FirstArrival } from "./graph.ts";
import { Outlook } from "./outlook.ts";

/** The nodes that a search may keep, times the root of `prune`, and the most for any `prune`. */
const NODES = Number(process.env.NODES ?? 40);
const MOST_NODES = 200_000;
/** The share of that which the `Outlook` may use. */
const OUTLOOK_SHARE = 1 / 16;
/** The beams that may be followed from edges, for each node of the budget. */
const BEAMS_PER_NODE = Number(process.env.BPN ?? 2);
/** In a mesh of this many triangles a beam takes twice the work, and so on. */
const DEARER_TRIANGLES = 4000;

/** A chain as far as one of its edges, or with `end` a whole one. */
interface Node {
  readonly promise: number;
  readonly arrival: Arrival;
  readonly start: FirstArrival;
  readonly legs: readonly EdgeLeg[];
  readonly reflections: number;
  readonly end?: FirstArrival;
}

/** A leg with the most that it can lead to, whatever arrives at its edge. */
interface Lead {
  readonly leg: EdgeLeg;
  readonly leaving: Bearing;
  readonly factor: number;
}

export interface FoundChain {
  readonly chain: Chain;
  /** Its estimate over the least that was kept, which is 1 or more. */
  readonly margin: number;
  /** Its `chainShare`, times the `Beam.weight` of all the beams that found it. */
  readonly weight: number;
}

/** `least` is the amplitude, in 1/m, under which no chain is sought. */
export function findChains(
  context: QueryContext,
  [first, last]: readonly ViewedAntenna[],
  settings: RaySettings,
  k: number,
  least: number,
): FoundChain[] {
  const { wedges, facets } = context.world;
  const budget = Math.ceil(Math.min(MOST_NODES, NODES / Math.sqrt(settings.prune)));
  const work = (budget * BEAMS_PER_NODE) / (1 + facets.ofTriangle.length / DEARER_TRIANGLES);
  const positions = [first, last].map((antenna) => placedOf(antenna).position);
  const graph = new EdgeGraph(context, positions, settings, k);
  const lastArrivals = graph.arrivalsFrom(last);
  const endings = new Map<number, FirstArrival[]>();
  for (const end of lastArrivals) endings.set(end.frame.wedge, [...(endings.get(end.frame.wedge) ?? []), end]);

  graph.workLeft = work / 2;
  const outlook = new Outlook(
    graph,
    lastArrivals,
    positions[0],
    least / first.pattern.peak,
    Math.ceil(OUTLOOK_SHARE * budget),
  );
  graph.workLeft += work / 2;

  const rootLength = ({ frame, lengthM }: Arrival) => Math.sqrt(lengthM + graph.distanceTo(1, frame));
  const promiseOf = (arrival: Arrival) =>
    (arrival.amplitude * outlook.from(arrival.frame, arrival)) / rootLength(arrival);

  const knownLeads = new Map<number, Lead[]>();
  const leadsFrom = (frame: WedgeFrame): Lead[] => {
    const leads =
      knownLeads.get(frame.wedge) ?? (graph.legsFrom(frame) ?? []).map((leg) => leadOf(frame, leg, outlook, k));
    if (!knownLeads.has(frame.wedge))
      knownLeads.set(
        frame.wedge,
        leads.sort((a, b) => b.factor - a.factor),
      );
    return leads;
  };

  const expand = (node: Node, floor: number): Node[] => {
    const { arrival, start, legs, reflections, promise } = node;
    const { frame } = arrival;
    if (node.end) return [];
    const children: Node[] = [];
    for (const end of legs.length > 0 ? (endings.get(frame.wedge) ?? []) : []) {
      if (reflections + end.reflections.length >= settings.depth) continue;
      const amplitude = chainShare(legs, start.eclipse, end.eclipse) && joinedAmplitude(arrival, end, k);
      if (amplitude > floor) children.push({ ...node, promise: Math.min(promise, amplitude), end });
    }
    if (legs.length > 0 && settings.diffractions < 3) return children;

    const scale = arrival.amplitude / rootLength(arrival);
    for (const { leg, leaving, factor } of leadsFrom(frame)) {
      if (!(scale * mostGain(arrival.legM) * factor > floor)) break;
      if (reflections + leg.facets.length >= settings.depth) continue;
      if (!(scale * edgeGain(frame, arrival, leaving, arrival.legM, k) * factor > floor)) continue;
      const next = onward(arrival, leg, k);
      if (!next) continue;
      const creep = leg.side && leg.facets.length === 0 ? creepWeight(wedges, frame.wedge, leg.target.wedge) : 0;
      const own = Math.min(promise, (1 - creep) * promiseOf(next));
      if (own > floor)
        children.push({
          promise: own,
          arrival: next,
          start,
          legs: [...legs, leg],
          reflections: reflections + leg.facets.length,
        });
    }
    return children;
  };

  const roots = graph.arrivalsFrom(first).map((start): Node => {
    return { promise: promiseOf(start), arrival: start, start, legs: [], reflections: start.reflections.length };
  });
  const { floor, kept } = bestFirst(roots, expand, least, budget);
  (globalThis as any).FL = floor; // DBG
  if (process.env.DBG)
    console.error("search", {
      floor,
      least,
      kept: kept.length,
      whole: kept.filter((n) => n.end).length,
      left: graph.workLeft,
      work,
      legs: [...knownLeads.values()].reduce((s, l) => s + l.length, 0),
      wedges: knownLeads.size,
    });
  return kept.flatMap(({ start, legs, end, promise }) => {
    if (!end) return [];
    const chain = {
      before: start.reflections,
      first: litPart(start),
      legs,
      last: litPart(end),
      after: end.reflections,
    };
    const weight = legs.reduce(
      (product, leg) => product * leg.weight,
      chainShare(legs, start.eclipse, end.eclipse) * start.weight * end.weight,
    );
    return [{ chain, margin: promise / floor, weight }];
  });
}

const litPart = ({ frame, fromM, toM }: FirstArrival): WedgeFrame => ({ ...frame, fromM, toM });

function leadOf(frame: WedgeFrame, leg: EdgeLeg, outlook: Outlook, k: number): Lead {
  const { target } = leg;
  const bearingAt = (end: number, own: WedgeFrame) =>
    bearingOf(own, leg, legVector(leg, end, 0, 0), legVector(leg, end, frame.toM, target.toM)) ?? everyBearing(own);
  const legM = Math.max(1 / k, shortestLegM(leg, 0, frame.toM, 0, target.toM));
  const factor = (leg.weight * outlook.from(target, bearingAt(1, target))) / Math.sqrt(legM);
  return { leg, leaving: bearingAt(0, frame), factor };
}
