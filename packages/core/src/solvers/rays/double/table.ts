// The segments that one antenna lights, as rows of numbers for culling at one wavenumber.

import { facetWidthM } from "../../../mesh/facets.ts";
import { EDGE_STRIDE } from "../../../mesh/wedges.ts";
import { isCoated, type World } from "../../../mesh/world.ts";
import { WedgeEnd } from "../fields/wedge-end.ts";
import { isCurved } from "../paths/curves.ts";
import { pairShare } from "../paths/ownership.ts";
import { facetSizeWeight, litFacets, mostThinWeight, thinRimWeight } from "../paths/weights.ts";
import { reflectionsOf } from "../visibility/beams.ts";
import { eclipsesOf } from "../visibility/eclipses.ts";
import { placedOf, type View, type ViewedAntenna } from "../visibility/view.ts";
import type { Fingerprint } from "./fingerprint.ts";
import { groupRows } from "./groups.ts";
import { Column } from "./layout.ts";
import { type LitSegment, litSegmentOf } from "./lit-segment.ts";
import { MANY_PAIRS } from "./pruning.ts";
import { ANY_TURN_RAD, kernelAt, liftFor } from "./row.ts";

/** How many facets of a curve lie within one Fresnel zone. Their edges add in phase, however weak each is alone. */
function inPhaseCountOf({ wedges, facets }: World, wedge: number, zoneM: number): number {
  const widthM = Math.max(...[0, 1].map((face) => facetWidthM(facets, wedges.facets[2 * wedge + face])));
  return widthM < zoneM && isCurved(wedges, wedges.facets[2 * wedge]) ? zoneM / widthM : 1;
}

const known = new WeakMap<View, SegmentTable>();

/** The table is kept for the next link or slice of the same antenna. */
export function tableOf(world: World, end: ViewedAntenna, k: number): SegmentTable {
  const last = known.get(end.view);
  const table = last?.end.pattern === end.pattern && last.k === k ? last : new SegmentTable(world, end, k);
  known.set(end.view, table);
  return table;
}

export class SegmentTable {
  readonly rows: Float64Array;
  readonly groups: Float64Array;
  /** By row. `PairCache` fills it in as it needs them. */
  readonly fingerprints: (Fingerprint | undefined)[];
  count = 0;
  bestScore = 0;
  private readonly placed: WedgeEnd;
  private readonly litSegments: (LitSegment | undefined)[];

  constructor(
    private readonly world: World,
    readonly end: ViewedAntenna,
    readonly k: number,
  ) {
    const { beams, segments } = end.view;
    this.placed = new WedgeEnd(world, placedOf(end));
    const beamWeights = Array.from(beams.levels, (_, beam) => {
      const facets = litFacets(world, this.placed.position, reflectionsOf(beams, beam));
      return beams.weights[beam] * facetSizeWeight(world, facets, 2, k) * thinRimWeight(world, [], facets, k);
    });
    const counted = Array.from(segments.beams.keys()).filter((segment) => beamWeights[segments.beams[segment]] > 0);
    this.rows = new Float64Array(Column.Stride * counted.length);
    const mostInPhase = MANY_PAIRS / counted.length ** 2;
    const eclipses = eclipsesOf(world, end.view);
    for (const segment of counted)
      this.addRow(segment, beamWeights[segments.beams[segment]] * pairShare(eclipses[segment]), mostInPhase);
    this.groups = groupRows(this.rows, this.count);
    this.litSegments = new Array(this.count).fill(undefined);
    this.fingerprints = new Array(this.count).fill(undefined);
  }

  segmentAt(row: number): LitSegment {
    const made = this.litSegments[row];
    if (made) return made;
    const { wedges, beams, spansM } = this.end.view.segments;
    const segment = this.rows[Column.Stride * row + Column.Segment];
    const weight = this.rows[Column.Stride * row + Column.Weight];
    const inPhaseCount = this.rows[Column.Stride * row + Column.InPhaseCount];
    this.placed.place(wedges[segment], reflectionsOf(this.end.view.beams, beams[segment]));
    const lit = litSegmentOf(
      this.world,
      this.placed,
      wedges[segment],
      beams[segment],
      spansM[2 * segment],
      spansM[2 * segment + 1],
      weight,
      inPhaseCount,
    );
    this.litSegments[row] = lit;
    return lit;
  }

  private addRow(segment: number, weight: number, mostInPhase: number): void {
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
    const inPhaseCount = mostInPhase > 1 ? Math.min(mostInPhase, inPhaseCountOf(world, wedge, zoneM)) : 1;
    const r = Column.Stride * this.count++;
    rows[r + Column.InPhaseCount] = inPhaseCount;
    rows[r + Column.HalfM] = (toM - fromM) / 2;
    rows[r + Column.RhoM] = placed.rhoM;
    rows[r + Column.FootM] = placed.zM - (fromM + toM) / 2;
    rows[r + Column.Field] = (inPhaseCount * weight * thin * placed.gainToward(fromM, toM)) / (2 * Math.PI * awayM);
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
    rows[r + Column.Weight] = weight;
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
