// The coupling of two antennas with nothing between them, and over a knife edge.
import { polar, times } from "../math/complex.ts";
import { add, along, distance, dot, scale, subtract, unit, type Vec3 } from "../math/vector.ts";
import { frequencyHzOf } from "../math/waves.ts";
import type { Pattern } from "../model/antennas/pattern.ts";
import type { KnifeEdgeGeometry } from "../model/result.ts";
import { knifeEdge, knifeEdgeField } from "./knife-edge.ts";
import { coupleRay, scaleMatrix } from "./ray.ts";
import type { Response } from "./response.ts";

/** An antenna at one frequency. */
export interface Placed {
  readonly position: Vec3;
  readonly pattern: Pattern;
}

/** The coupling f_rx·f_tx of each pair of ports along the line of sight, without spreading or delay. */
export function directMatrix(tx: Placed, rx: Placed): Float64Array {
  const direction = unit(subtract(rx.position, tx.position));
  return coupleRay(tx.pattern, direction, rx.pattern, scale(direction, -1), (field) => field);
}

/** The same with both patterns taken toward `corner`, where the field is rotated with the ray and loses nothing. */
export function bentMatrix(tx: Placed, corner: Vec3, rx: Placed): Float64Array {
  const departure = unit(subtract(corner, tx.position));
  const onward = unit(subtract(rx.position, corner));
  const halfway = add(departure, onward);
  const turn = (field: Vec3) => along(field, halfway, -dot(field, onward) / (1 + dot(departure, onward)));
  return coupleRay(tx.pattern, departure, rx.pattern, scale(onward, -1), turn);
}

/**
 * Free space: H. T. Friis, "A Note on a Simple Transmission Formula", Proc. IRE 34(5), 1946. Over an `edge` it is
 * multiplied by F(v) of theory.md (7), and both gains are taken toward the edge.
 */
export function directResponse(tx: Placed, rx: Placed, edge: KnifeEdgeGeometry | null = null): Response {
  const spanM = distance(tx.position, rx.position);
  const matrix = edge ? bentMatrix(tx, edge.point, rx) : directMatrix(tx, rx);
  return {
    evaluate(k, out) {
      const frequencyHz = frequencyHzOf(k);
      const free = polar(1 / spanM, -k * spanM);
      scaleMatrix(matrix, edge ? times(free, knifeEdgeField(knifeEdge({ ...edge, frequencyHz }).v)) : free, out);
    },
  };
}
