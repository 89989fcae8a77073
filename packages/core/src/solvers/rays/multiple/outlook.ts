// How strongly each edge is joined to the antenna that the search ends at, by any path. It guides that search.
import { subtract, type Vec3 } from "../../../math/vector.ts";
import { inFrame, type WedgeFrame } from "../paths/wedge-frame.ts";
import { type Arrival, amplitudeOf, type Bearing, clamp } from "./arrival.ts";
import { bestFirst } from "./best-first.ts";
import { onward } from "./estimate.ts";
import { largerGain, mostGain } from "./gain.ts";
import type { EdgeGraph } from "./graph.ts";

/** Directions round an edge are told apart to this angle. */
const SECTOR_RAD = Math.PI / 32;

/** A path may have to turn this much more than straight toward an antenna. */
const DETOUR_RAD = 0.3;

/** Right angles lie in the middle of a sector, where rounding cannot move them to the next. */
const sectorOf = (angleRad: number): number => Math.max(0, Math.round(angleRad / SECTOR_RAD));

/** What is known at one wedge, by sector. */
interface Sectors {
  /** The strongest arrival from the antenna. */
  readonly arrivals: Map<number, Arrival>;
  /** `Outlook.from`, once it has been asked for. */
  readonly onwards: number[];
}

/** Of the directions in a wedge, the nearest to that of a point. */
function angleToward(frame: WedgeFrame, point: Vec3): number {
  const [x, y] = inFrame(frame, subtract(point, frame.origin));
  const halfRad = frame.openRad / 2;
  const offRad = Math.atan2(
    y * Math.cos(halfRad) - x * Math.sin(halfRad),
    x * Math.cos(halfRad) + y * Math.sin(halfRad),
  );
  return halfRad + clamp(offRad, -halfRad, halfRad);
}

export class Outlook {
  private readonly wedges = new Map<number, Sectors>();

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
      const { frame, legM, lengthM } = arrival;
      const gain = largerGain(frame, arrival, { angleRad: angleToward(frame, first), spreadRad: DETOUR_RAD }, legM, k);
      const awayM = graph.distanceTo(0, frame);
      return { arrival, promise: Math.min(most, (amplitudeOf(arrival) * gain) / Math.sqrt(awayM * (awayM + lengthM))) };
    };
    bestFirst(
      roots.filter((arrival) => this.keep(arrival)).map((arrival) => ranked(arrival, Infinity)),
      ({ arrival, promise }, _, offer) => {
        if (this.wedges.get(arrival.frame.wedge)?.arrivals.get(sectorOf(arrival.angleRad)) !== arrival) return;
        for (const leg of graph.legsFrom(arrival.frame) ?? []) {
          const next = onward(arrival, leg, k, graph.isCoated);
          if (next && this.keep(next)) offer(ranked(next, promise));
        }
      },
      () => least,
      budget,
    );
  }

  /** Keeps an arrival if it is the strongest from its direction. */
  private keep(arrival: Arrival): boolean {
    const { wedge } = arrival.frame;
    if (!this.wedges.has(wedge)) this.wedges.set(wedge, { arrivals: new Map(), onwards: [] });
    const { arrivals } = this.wedges.get(wedge) as Sectors;
    const sector = sectorOf(arrival.angleRad);
    const known = arrivals.get(sector);
    if (known && amplitudeOf(known) >= amplitudeOf(arrival)) return false;
    arrivals.set(sector, arrival);
    return true;
  }

  /** The most that an amplitude which arrives at an edge from a bearing is multiplied by, on its way to the antenna. */
  from(frame: WedgeFrame, { angleRad, spreadRad }: Bearing): number {
    const sectors = this.wedges.get(frame.wedge);
    if (!sectors) return 0;
    let most = 0;
    for (let sector = sectorOf(angleRad - spreadRad), last = sectorOf(angleRad + spreadRad); sector <= last; sector++) {
      sectors.onwards[sector] ??= this.best(sectors, {
        angleRad: sector * SECTOR_RAD,
        spreadRad: SECTOR_RAD / 2,
      });
      most = Math.max(most, sectors.onwards[sector]);
    }
    return most;
  }

  private best({ arrivals }: Sectors, bearing: Bearing): number {
    let most = 0;
    for (const arrival of arrivals.values()) {
      const amplitude = amplitudeOf(arrival);
      if (amplitude * mostGain(arrival.legM) > most)
        most = Math.max(most, amplitude * largerGain(arrival.frame, bearing, arrival, arrival.legM, this.graph.k));
    }
    return most;
  }
}
