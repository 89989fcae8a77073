// The rims that one antenna lights, at one frequency.

import { facetWidthM } from "../../../mesh/facets.ts";
import { EDGE_STRIDE } from "../../../mesh/wedges.ts";
import { isCoated, type World } from "../../../mesh/world.ts";
import { WedgeEnd } from "../fields/wedge-end.ts";
import { isCurved } from "../paths/curves.ts";
import { pairShare } from "../paths/ownership.ts";
import { facetSizeWeight, litFacets, mostThinWeight, thinRimWeight } from "../paths/weights.ts";
import { reflectionsOf } from "../visibility/beams.ts";
import { eclipsesOf } from "../visibility/eclipses.ts";
import type { ViewedAntenna } from "../visibility/view.ts";
import { placedOf, type View } from "../visibility/view.ts";
import { groupRows } from "./groups.ts";
import { Column } from "./layout.ts";
import type { Mark } from "./mark.ts";
import { MANY_PAIRS } from "./pruning.ts";
import { type Rim, rimOf } from "./rim.ts";
import { ANY_TURN_RAD, kernelAt, liftFor } from "./row.ts";

/** The facets of a curve within one Fresnel zone add in step, however weak each is alone. */
function crowdOf({ wedges, facets }: World, wedge: number, zoneM: number): number {
  const widthM = Math.max(...[0, 1].map((face) => facetWidthM(facets, wedges.facets[2 * wedge + face])));
  return widthM < zoneM && isCurved(wedges, wedges.facets[2 * wedge]) ? zoneM / widthM : 1;
}

const known = new WeakMap<View, RimTable>();

/** The table is kept for the next link or slice of the same antenna. */
export function tableOf(world: World, end: ViewedAntenna, k: number): RimTable {
  const last = known.get(end.view);
  const table = last?.end.pattern === end.pattern && last.k === k ? last : new RimTable(world, end, k);
  known.set(end.view, table);
  return table;
}

export class RimTable {
  readonly rows: Float64Array;
  readonly groups: Float64Array;
  /** By row, as `Recall` finds them. */
  readonly marks: (Mark | undefined)[];
  count = 0;
  bestScore = 0;
  private readonly placed: WedgeEnd;
  private readonly rims: (Rim | undefined)[];

  constructor(
    private readonly world: World,
    readonly end: ViewedAntenna,
    readonly k: number,
  ) {
    const { beams, segments } = end.view;
    this.placed = new WedgeEnd(world, placedOf(end));
    const shares = Array.from(beams.levels, (_, beam) => {
      const mirrors = litFacets(world, this.placed.position, reflectionsOf(beams, beam));
      return beams.weights[beam] * facetSizeWeight(world, mirrors, 2, k) * thinRimWeight(world, [], mirrors, k);
    });
    const counted = Array.from(segments.beams.keys()).filter((segment) => shares[segments.beams[segment]] > 0);
    this.rows = new Float64Array(Column.Stride * counted.length);
    const mostCrowd = MANY_PAIRS / counted.length ** 2;
    const eclipses = eclipsesOf(world, end.view);
    for (const segment of counted)
      this.addRow(segment, shares[segments.beams[segment]] * pairShare(eclipses[segment]), mostCrowd);
    this.groups = groupRows(this.rows, this.count);
    this.rims = new Array(this.count).fill(undefined);
    this.marks = new Array(this.count).fill(undefined);
  }

  rimAt(row: number): Rim {
    const made = this.rims[row];
    if (made) return made;
    const { wedges, beams, spansM } = this.end.view.segments;
    const segment = this.rows[Column.Stride * row + Column.Segment];
    const share = this.rows[Column.Stride * row + Column.Share];
    const crowd = this.rows[Column.Stride * row + Column.Crowd];
    this.placed.place(wedges[segment], reflectionsOf(this.end.view.beams, beams[segment]));
    const rim = rimOf(
      this.world,
      this.placed,
      wedges[segment],
      beams[segment],
      spansM[2 * segment],
      spansM[2 * segment + 1],
      share,
      crowd,
    );
    this.rims[row] = rim;
    return rim;
  }

  private addRow(segment: number, share: number, mostCrowd: number): void {
    const { world, placed, rows, k } = this;
    const { segments, beams } = this.end.view;
    const wedge = segments.wedges[segment];
    const beam = segments.beams[segment];
    const thin = mostThinWeight(world, [wedge], k);
    if (thin === 0) return;
    placed.place(wedge, reflectionsOf(beams, beam));
    const fromM = segments.spansM[2 * segment];
    const toM = segments.spansM[2 * segment + 1];
    const awayM = Math.sqrt(placed.rhoM ** 2 + Math.max(0, fromM - placed.zM, placed.zM - toM) ** 2);
    const openRad = world.wedges.anglesRad[2 * wedge + 1];
    const zoneM = Math.sqrt((2 * Math.PI * awayM) / k);
    const crowd = mostCrowd > 1 ? Math.min(mostCrowd, crowdOf(world, wedge, zoneM)) : 1;
    const r = Column.Stride * this.count++;
    rows[r + Column.Crowd] = crowd;
    rows[r + Column.HalfM] = (toM - fromM) / 2;
    rows[r + Column.RhoM] = placed.rhoM;
    rows[r + Column.FootM] = placed.zM - (fromM + toM) / 2;
    rows[r + Column.Field] = (crowd * share * thin * placed.gainToward(fromM, toM)) / (2 * Math.PI * awayM);
    rows[r + Column.Sharpness] = isCoated(world, wedge) ? 2 : 2 * Math.abs(Math.sin(Math.PI ** 2 / openRad));
    rows[r + Column.BlurRad] = 1 / Math.sqrt(k * awayM);
    rows[r + Column.TurnRad] = openRad < 0.75 * Math.PI ? ANY_TURN_RAD : (toM - fromM) / (2 * awayM);
    rows[r + Column.ZoneM] = Math.min(toM - fromM, zoneM);
    rows[r + Column.OpenRad] = openRad;
    rows[r + Column.Level] = beams.levels[beam];
    const size = rows[r + Column.Field] * rows[r + Column.ZoneM];
    rows[r + Column.Score] = size * kernelAt(rows[r + Column.Sharpness], 1 / 3);
    rows[r + Column.Peak] = size * kernelAt(rows[r + Column.Sharpness], rows[r + Column.BlurRad]);
    rows[r + Column.Segment] = segment;
    rows[r + Column.Share] = share;
    rows[r + Column.WidthM] = world.thinRims.widthsM[wedge];
    this.bestScore = Math.max(this.bestScore, rows[r + Column.Score]);
    this.addVectors(r, wedge, beam, (fromM + toM) / 2);
  }

  private addVectors(r: number, wedge: number, beam: number, middleM: number): void {
    const { rows } = this;
    const { edges, edgeOf, anglesRad } = this.world.wedges;
    const e = EDGE_STRIDE * edgeOf[wedge];
    /** Writes the direction at an angle round the edge from the wedge's first face, times `size`. */
    const round = (column: Column, angleRad: number, size: number): void => {
      const cosine = size * Math.cos(anglesRad[2 * wedge] + angleRad);
      const sine = size * Math.sin(anglesRad[2 * wedge] + angleRad);
      for (let i = 0, j = 1, n = 2; i < 3; j = n, n = i++) {
        const across = edges[e + 3 + j] * edges[e + 6 + n] - edges[e + 3 + n] * edges[e + 6 + j];
        rows[r + column + i] = cosine * edges[e + 6 + i] + sine * across;
      }
    };
    const openRad = rows[r + Column.OpenRad];
    round(Column.FirstNormal, Math.PI / 2, 1);
    round(Column.LastNormal, openRad - Math.PI / 2, 1);
    round(Column.Lift, openRad / 2, liftFor(this.world.thinRims.widthsM[wedge]));

    const perM = 1 / Math.sqrt(rows[r + Column.RhoM] ** 2 + rows[r + Column.FootM] ** 2);
    for (let axis = 0; axis < 3; axis++) {
      rows[r + Column.Along + axis] = edges[e + 3 + axis];
      rows[r + Column.Middle + axis] = edges[e + axis] + middleM * edges[e + 3 + axis];
      rows[r + Column.Incident + axis] =
        perM * (rows[r + Column.Middle + axis] - this.end.view.beams.images[3 * beam + axis]);
    }
    for (let face = r; face < r + 6; face += 3) {
      let twice = 0;
      for (let axis = 0; axis < 3; axis++)
        twice += 2 * rows[r + Column.Incident + axis] * rows[face + Column.FirstNormal + axis];
      for (let axis = 0; axis < 3; axis++)
        rows[face + Column.FirstReflected + axis] =
          rows[r + Column.Incident + axis] - twice * rows[face + Column.FirstNormal + axis];
    }
  }
}
