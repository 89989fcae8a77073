// The triangles of AP242's triangulated faces and surface sets (ISO 10303-42, tessellated geometry).
import type { TriangleMesh } from "@baffletrace/core";
import type { Entities, Value } from "./entities.ts";

export const TRIANGULATED = /^(COMPLEX_)?TRIANGULATED_(?:FACE|SURFACE_SET)$/;

/** Gives a reader of such an entity, from its number, type and attributes. Lengths stay in the file's unit. */
export function triangulatedReader(
  entities: Entities,
): (id: number, type: string, values: readonly Value[]) => TriangleMesh {
  // The faces of a solid share one list of coordinates.
  let shared: { id: number; points: readonly Value[] } | undefined;
  return (id, type, values) => {
    const listId = entities.idOf(values[1], id);
    if (shared?.id !== listId) shared = { id: listId, points: entities.listOf(entities.attributes(listId)[2], listId) };
    const { points } = shared;
    const lists = (value: Value | undefined) => entities.listOf(value, id).map((list) => entities.numbersOf(list, id));
    const isComplex = type.startsWith("COMPLEX_");
    const triangles = isComplex
      ? [...lists(values.at(-2)).flatMap(ofStrip), ...lists(values.at(-1)).flatMap(ofFan)]
      : lists(values.at(-1));
    // Corners count from 1 in `pnindex`, which counts from 1 in the coordinates. With none, they count in those.
    const pnindex = entities.numbersOf(values.at(isComplex ? -3 : -2), id);

    const positions: number[] = [];
    const vertices = new Map<number, number>();
    const vertexOf = (corner: number): number => {
      if (!vertices.has(corner)) {
        const point = points[(pnindex.length > 0 ? pnindex[corner - 1] : corner) - 1];
        const xyz = entities.numbersOf(
          point ?? entities.refuse(id, `it uses point ${corner}, which it does not have`),
          listId,
        );
        if (xyz.length !== 3) entities.refuse(listId, "a point needs three numbers");
        positions.push(...xyz);
        vertices.set(corner, vertices.size);
      }
      return vertices.get(corner) as number;
    };
    if (triangles.some((corners) => corners.length !== 3)) entities.refuse(id, "a triangle needs three corners");
    // A strip repeats a corner to change direction.
    const indices = triangles
      .filter((corners) => new Set(corners).size === 3)
      .flatMap((corners) => corners.map(vertexOf));
    return { positions: Float64Array.from(positions), indices: Uint32Array.from(indices) };
  };
}

const ofStrip = (strip: readonly number[]): number[][] =>
  strip.slice(2).map((last, t) => (t % 2 === 0 ? [strip[t], strip[t + 1], last] : [strip[t + 1], strip[t], last]));

const ofFan = (fan: readonly number[]): number[][] => fan.slice(2).map((last, t) => [fan[0], fan[t + 1], last]);
