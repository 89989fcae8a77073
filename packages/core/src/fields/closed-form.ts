// The methods that need no search: Friis, and the gain-extended knife edge.
import type { Pattern } from "../antennas/pattern.ts";
import { type KnifeEdgeGeometry, knifeEdge, knifeEdgeField } from "../knife-edge/index.ts";
import { polar, times } from "../math/complex.ts";
import { add, along, distance, dot, scale, subtract, unit, type Vec3 } from "../math/vector.ts";
import { SPEED_OF_LIGHT_M_PER_S } from "../math/waves.ts";
import { coupleRay, scaleMatrix } from "./ray.ts";
import { type Route, type Sums, Tally } from "./tally.ts";

export interface Placed {
  readonly position: Vec3;
  readonly pattern: Pattern;
}

/** The matrix of ports along the line of sight, without spreading or delay. */
export function directMatrix(tx: Placed, rx: Placed): Float64Array {
  const direction = unit(subtract(rx.position, tx.position));
  return coupleRay(tx.pattern, direction, rx.pattern, scale(direction, -1), (field) => field);
}

/** The same with both antennas looking at `corner`, where the wave is turned and loses nothing. */
export function bentMatrix(tx: Placed, corner: Vec3, rx: Placed): Float64Array {
  const departure = unit(subtract(corner, tx.position));
  const onward = unit(subtract(rx.position, corner));
  const halfway = add(departure, onward);
  const turn = (field: Vec3) => along(field, halfway, -dot(field, onward) / (1 + dot(departure, onward)));
  return coupleRay(tx.pattern, departure, rx.pattern, scale(onward, -1), turn);
}

/** Free space, less the loss at `edge` if there is one. `index` is that baffle's position in the scene's list. */
export function closedFormSums(
  tx: Placed,
  rx: Placed,
  wavenumbersPerM: readonly number[],
  listed: number,
  edge?: KnifeEdgeGeometry & { readonly index: number },
): Sums {
  const spanM = distance(tx.position, rx.position);
  const matrix = edge ? bentMatrix(tx, edge.point, rx) : directMatrix(tx, rx);
  const evaluate = (k: number, out: Float64Array): void => {
    const frequencyHz = (k * SPEED_OF_LIGHT_M_PER_S) / (2 * Math.PI);
    const free = polar(1 / spanM, -k * spanM);
    scaleMatrix(matrix, edge ? times(free, knifeEdgeField(knifeEdge({ ...edge, frequencyHz }).v)) : free, out);
  };
  const route: Route = edge
    ? {
        kind: "D",
        lengthM: distance(tx.position, edge.point) + distance(edge.point, rx.position),
        points: [edge.point],
        objects: [edge.index],
      }
    : { kind: "LOS", lengthM: spanM, points: [], objects: [] };
  const tally = new Tally(wavenumbersPerM, tx.pattern.ports, rx.pattern.ports, listed);
  tally.add({ evaluate }, () => route);
  return tally.sums;
}
