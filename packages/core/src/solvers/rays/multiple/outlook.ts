// How strongly each edge is joined to the antenna that the search ends at, by any path. It guides that search.
import { subtract, type Vec3 } from "../../../math/vector.ts";
import { inFrame, type WedgeFrame } from "../paths/wedge-frame.ts";
import { bestFirst } from "./best-first.ts";
import { type Arrival, type Bearing, edgeGain, mostGain, onward } from "./estimate.ts";
import type { EdgeGraph } from "./graph.ts";

/** Directions round an edge are told apart to this angle. */
const SECTOR_RAD = Math.PI / 32;

/** A path may have to turn this much more than straight toward an antenna. */
const DETOUR_RAD = 0.3;

const sectorOf = (angleRad: number): number => Math.max(0, Math.floor(angleRad / SECTOR_RAD));

export class Outlook {
  /** By wedge and sector, the strongest arrival from the antenna. */
  private readonly arrivals = new Map<number, Map<number, Arrival>>();
  private readonly onwards = new Map<number, number[]>();

  /**
   * Spreads the arrivals from the last antenna over the graph, toward the `first` antenna. Only the strongest arrival
   * from each direction goes on, so the work grows with the number of legs and not of paths.
   */
  constructor(
    private readonly graph: EdgeGraph,
    roots: readonly Arrival[],
    first: Vec3,
    least: number,
    budget: number,
  ) {
    const { k } = graph;
    const ranked = (arrival: Arrival, most: number) => {
      const { frame, amplitude, legM, lengthM } = arrival;
      const [x, y] = inFrame(frame, subtract(first, frame.origin));
      // Of the directions in the wedge, the nearest to that of the antenna.
      const halfRad = frame.openRad / 2;
      const offRad = Math.atan2(
        y * Math.cos(halfRad) - x * Math.sin(halfRad),
        x * Math.cos(halfRad) + y * Math.sin(halfRad),
      );
      const toward = { angleRad: halfRad + Math.min(halfRad, Math.max(-halfRad, offRad)), spreadRad: DETOUR_RAD };
      const awayM = graph.distanceTo(0, frame);
      const promise = (amplitude * edgeGain(frame, arrival, toward, legM, k)) / Math.sqrt(awayM * (awayM + lengthM));
      return { arrival, promise: Math.min(most, promise) };
    };
    bestFirst(
      roots.filter((arrival) => this.offer(arrival)).map((arrival) => ranked(arrival, Infinity)),
      ({ arrival, promise }) => {
        if (this.arrivals.get(arrival.frame.wedge)?.get(sectorOf(arrival.angleRad)) !== arrival) return [];
        return (graph.legsFrom(arrival.frame) ?? []).flatMap((leg) => {
          const next = onward(arrival, leg, k);
          return next && this.offer(next) ? [ranked(next, promise)] : [];
        });
      },
      least,
      budget,
    );
  }

  /** Keeps an arrival if it is the strongest from its direction. */
  private offer(arrival: Arrival): boolean {
    const { wedge } = arrival.frame;
    const sectors = this.arrivals.get(wedge) ?? new Map<number, Arrival>();
    this.arrivals.set(wedge, sectors);
    const sector = sectorOf(arrival.angleRad);
    if (!(arrival.amplitude > (sectors.get(sector)?.amplitude ?? 0))) return false;
    sectors.set(sector, arrival);
    return true;
  }

  /** The most that an amplitude which arrives at an edge from a bearing is multiplied by, on its way to the antenna. */
  from(frame: WedgeFrame, { angleRad, spreadRad }: Bearing): number {
    const sectors = this.arrivals.get(frame.wedge);
    if (!sectors) return 0;
    const known = this.onwards.get(frame.wedge) ?? [];
    this.onwards.set(frame.wedge, known);
    let most = 0;
    for (let sector = sectorOf(angleRad - spreadRad); sector <= sectorOf(angleRad + spreadRad); sector++) {
      known[sector] ??= this.best(sectors, { angleRad: (sector + 0.5) * SECTOR_RAD, spreadRad: SECTOR_RAD });
      most = Math.max(most, known[sector]);
    }
    return most;
  }

  private best(sectors: ReadonlyMap<number, Arrival>, bearing: Bearing): number {
    let most = 0;
    for (const arrival of sectors.values()) {
      const { frame, amplitude, legM } = arrival;
      if (amplitude * mostGain(legM) > most)
        most = Math.max(most, amplitude * edgeGain(frame, bearing, arrival, legM, this.graph.k));
    }
    return most;
  }
}
