// How much of a link passes over each short piece of the baffles' edges.
import { strongestCoupling } from "../../em/polarization.ts";
import { along, distance, dot, subtract, type Vec3 } from "../../math/vector.ts";
import { wavenumberPerM } from "../../math/waves.ts";
import { edgeDirection, edgeLengthM, pointOnEdge } from "../../mesh/wedges.ts";
import type { World } from "../../mesh/world.ts";
import { patternAt } from "../patterns.ts";
import type { RimAmplitudes } from "../solver.ts";
import { MATRIX_STRIDE } from "../sums.ts";
import type { Watcher } from "../tally.ts";
import { type AntennaView, familiesOf, sumFamily } from "./families.ts";
import type { RaySettings } from "./settings.ts";
import { imageOf } from "./visibility/beams.ts";
import type { QueryContext } from "./visibility/context.ts";
import { WHOLE } from "./visibility/slice.ts";
import type { View } from "./visibility/view.ts";

/** At least so many pieces, and none longer than this share of the path over it. */
const PIECES = 120;
const LONGEST_SHARE = 1 / 20;
/** Pieces stop this far short of each other, so that a path at the end of one is not taken for its neighbour's. */
const GAP_M = 1e-6;

interface Piece {
  readonly object: number;
  readonly edge: number;
  readonly fromM: number;
  readonly toM: number;
}

/** Traces the link again with the baffles' edges cut into pieces. Those that no path touches are left out. */
export function rimAmplitudes(
  context: QueryContext,
  tx: AntennaView,
  rx: AntennaView,
  { frequenciesHz, settings }: { frequenciesHz: readonly number[]; settings: RaySettings },
  baffles: readonly number[],
): RimAmplitudes[] {
  const { world } = context;
  const pieces = piecesOf(world, [tx.view, rx.view], baffles);
  const wavenumbersPerM = frequenciesHz.map(wavenumberPerM);
  const sums = new Map<Piece, Float64Array>();
  const all = [...pieces.values()].flat();
  const watch: Watcher = ({ kind, points, objects }, k, matrix) => {
    const bends = points.filter((_, i) => kind[i] !== "R" && baffles.includes(objects[i]));
    for (const piece of new Set(bends.flatMap((point) => nearestOf(world, all, point) ?? []))) {
      const sum = sums.get(piece) ?? new Float64Array(MATRIX_STRIDE * frequenciesHz.length);
      const offset = MATRIX_STRIDE * wavenumbersPerM.indexOf(k);
      for (let i = 0; i < matrix.length; i++) sum[offset + i] += matrix[i];
      sums.set(piece, sum);
    }
  };

  const [cutTx, cutRx] = [tx, rx].map(({ view, antenna }) => ({ view: cutView(world, view, pieces), antenna }));
  const scope = {
    frequenciesHz: [...new Set(frequenciesHz)],
    settings: { ...settings, paths: 0 },
    slice: WHOLE,
    watch,
  };
  for (const family of all.length > 0 ? familiesOf(settings) : []) sumFamily(family, context, cutTx, cutRx, scope);
  return [...sums].map(([{ object, edge, fromM, toM }, sum]) => ({
    object,
    from: pointOnEdge(world.wedges, edge, fromM),
    to: pointOnEdge(world.wedges, edge, toM),
    amplitudesPerM: frequenciesHz.map((frequencyHz) => {
      const offset = MATRIX_STRIDE * frequenciesHz.indexOf(frequencyHz);
      return strongestCoupling(sum.subarray(offset, offset + MATRIX_STRIDE), patternAt(tx.antenna, frequencyHz).ports);
    }),
  }));
}

/** By edge, for those of the baffles that either view lights. */
function piecesOf(
  { wedges, objectOfFacet }: World,
  views: readonly View[],
  baffles: readonly number[],
): Map<number, Piece[]> {
  const objects = new Map<number, number>();
  for (const wedge of views.flatMap(({ segments }) => [...segments.wedges])) {
    const owners = [0, 1].map((face) => objectOfFacet[wedges.facets[2 * wedge + face]]);
    if (owners.every((object) => baffles.includes(object))) objects.set(wedges.edgeOf[wedge], owners[0]);
  }
  const longestM = [...objects.keys()].reduce((sum, edge) => sum + edgeLengthM(wedges, edge), 0) / PIECES;
  const [from, to] = views.map(({ beams }) => imageOf(beams, 0));
  return new Map(
    [...objects].map(([edge, object]) => {
      const lengthM = edgeLengthM(wedges, edge);
      const marksM = [0];
      for (let zM = 0; zM < lengthM; marksM.push(zM)) {
        const point = pointOnEdge(wedges, edge, zM);
        zM += Math.min(longestM, LONGEST_SHARE * (distance(from, point) + distance(point, to)));
      }
      const fit = lengthM / marksM[marksM.length - 1];
      const pieceTo = (zM: number, i: number): Piece => ({
        object,
        edge,
        fromM: fit * marksM[i] + GAP_M,
        toM: fit * zM - GAP_M,
      });
      return [edge, marksM.slice(1).map(pieceTo)];
    }),
  );
}

function cutView({ wedges }: World, view: View, pieces: ReadonlyMap<number, readonly Piece[]>): View {
  const { segments } = view;
  const rows = Array.from(segments.wedges).flatMap((wedge, i) => {
    const [fromM, toM] = segments.spansM.subarray(2 * i, 2 * i + 2);
    return (pieces.get(wedges.edgeOf[wedge]) ?? [{ fromM, toM }])
      .map((piece) => ({
        wedge,
        beam: segments.beams[i],
        spanM: [Math.max(fromM, piece.fromM), Math.min(toM, piece.toM)],
      }))
      .filter(({ spanM }) => spanM[1] - spanM[0] > GAP_M);
  });
  return {
    ...view,
    segments: {
      wedges: Int32Array.from(rows, ({ wedge }) => wedge),
      beams: Int32Array.from(rows, ({ beam }) => beam),
      spansM: Float64Array.from(rows.flatMap(({ spanM }) => spanM)),
    },
  };
}

function nearestOf({ wedges }: World, pieces: readonly Piece[], point: Vec3): Piece | undefined {
  let nearest: Piece | undefined;
  let leastM = Number.POSITIVE_INFINITY;
  for (const piece of pieces) {
    const start = pointOnEdge(wedges, piece.edge, 0);
    const direction = edgeDirection(wedges, piece.edge);
    const zM = Math.min(piece.toM, Math.max(piece.fromM, dot(subtract(point, start), direction)));
    const awayM = distance(point, along(start, direction, zM));
    if (awayM < leastM) [nearest, leastM] = [piece, awayM];
  }
  return nearest;
}
