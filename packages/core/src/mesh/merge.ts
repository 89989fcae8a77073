import { groupBy } from "../math/groups.ts";
import { TOLERANCE_M } from "../math/tolerance.ts";
import { across, dot, norm, subtract, unit, type Vec3 } from "../math/vector.ts";
import { EdgeList } from "./edge-list.ts";
import { weld } from "./weld.ts";

/** Joins edges that continue each other in a straight line between the same faces. */
export function mergeEdges(edges: EdgeList): EdgeList {
  // A tip is one end of an edge: 2·edge or 2·edge + 1.
  const { positions, numbers: vertexOfTip } = weld(edges.ends.subarray(0, 6 * edges.count));
  const { start, items: tips } = groupBy(vertexOfTip, positions.length / 3);
  const used = new Uint8Array(edges.count);

  /** Whether `other` has the faces of `edge`, given that it runs the same way (0) or the other (1). */
  const sameFaces = (edge: number, other: number, reversed: number): boolean => {
    const { faces, faceStart } = edges;
    if (faces[faceStart[edge]] >> 1 !== faces[faceStart[other]] >> 1) return false;
    const mine = edges.facesOf(edge);
    const theirs = edges.facesOf(other);
    return mine.length === theirs.length && theirs.every((face) => mine.includes(face ^ reversed));
  };

  /** Extends `line`, whose last point is the given end of `edge`, for as long as it stays straight. */
  const extend = (edge: number, end: number, line: Vec3[]): void => {
    let vertex = vertexOfTip[2 * edge + end];
    for (let i = start[vertex]; i < start[vertex + 1]; i++) {
      const other = tips[i] >> 1;
      const farEnd = 1 - (tips[i] & 1);
      if (used[other] || !sameFaces(edge, other, farEnd ^ end)) continue;
      const point = edges.endOf(other, farEnd);
      if (!continues(line, point)) continue;
      used[other] = 1;
      line.push(point);
      vertex = vertexOfTip[2 * other + farEnd];
      i = start[vertex] - 1;
    }
  };

  const merged = new EdgeList(edges.count);
  for (let edge = 0; edge < edges.count; edge++) {
    if (used[edge]) continue;
    used[edge] = 1;
    const line = [edges.endOf(edge, 1), edges.endOf(edge, 0)];
    extend(edge, 0, line);
    extend(edge, 1, line.reverse());
    merged.add(line[0], line[line.length - 1], edges.facesOf(edge));
  }
  return merged;
}

function continues(line: readonly Vec3[], point: Vec3): boolean {
  const direction = unit(subtract(point, line[0]));
  if (!(dot(subtract(point, line[line.length - 1]), direction) > 0)) return false;
  return line.every((joint) => norm(across(subtract(joint, line[0]), direction)) <= TOLERANCE_M / 4);
}
