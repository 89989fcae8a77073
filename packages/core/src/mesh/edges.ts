import type { Surface } from "../accel/surface.ts";
import { largestFirst } from "../math/groups.ts";
import { SHORTEST_SEGMENT_M, TOLERANCE_M } from "../math/tolerance.ts";
import { across, along, dot, norm, scale, subtract, type Vec3, vectorAt } from "../math/vector.ts";
import { type Contact, ContactFinder } from "./contacts.ts";
import { EdgeList } from "./edge-list.ts";

/**
 * Turns candidate segments, which may overlap, into edges: cut wherever the set of faces changes, and each segment
 * of a line given once. The longest candidate along a segment has the most exact line, so its line is the one kept.
 */
export function resolveEdges(surface: Surface, segments: readonly number[]): EdgeList {
  const finder = new ContactFinder(surface);
  const lengths = new Float64Array(segments.length / 6).map((_, s) =>
    Math.sqrt(
      (segments[6 * s] - segments[6 * s + 3]) ** 2 +
        (segments[6 * s + 1] - segments[6 * s + 4]) ** 2 +
        (segments[6 * s + 2] - segments[6 * s + 5]) ** 2,
    ),
  );
  const order = largestFirst(lengths);
  const claims = new Claims(surface.facets.ofTriangle.length);
  const edges = new EdgeList(order.length);

  for (const segment of order) {
    const lengthM = lengths[segment];
    if (lengthM <= SHORTEST_SEGMENT_M) break;
    const start = vectorAt(segments, 6 * segment);
    const end = vectorAt(segments, 6 * segment + 3);
    const direction = scale(subtract(end, start), 1 / lengthM);
    const pointAt = (z: number) => (z === lengthM ? end : along(start, direction, z));
    const contacts = finder.find(start, direction, lengthM).sort((p, q) => p.fromM - q.fromM);

    const stops = stopsAlong(contacts, lengthM);
    let present: Contact[] = [];
    for (let i = 1, next = 0; i < stops.length; i++) {
      const middle = (stops[i - 1] + stops[i]) / 2;
      while (next < contacts.length && contacts[next].fromM < middle) present.push(contacts[next++]);
      present = present.filter((contact) => contact.toM > middle);
      if (present.length === 0) continue;
      const from = pointAt(stops[i - 1]);
      const to = pointAt(stops[i]);
      if (claims.any(present, (edge) => covers(edges, edge, from, to))) continue;
      claims.add(present, edges.count);
      const faces = present.map((contact) => contact.face).sort((f, g) => f - g);
      const distinct = faces.filter((face, n) => face !== faces[n - 1]);
      edges.add(from, to, distinct);
    }
  }
  return edges;
}

/** The distances along a segment at which contacts start or end. Those that nearly coincide are given once. */
function stopsAlong(contacts: readonly Contact[], lengthM: number): number[] {
  const inner: number[] = [];
  for (const { fromM, toM } of contacts) {
    if (fromM > SHORTEST_SEGMENT_M) inner.push(fromM);
    if (toM < lengthM - SHORTEST_SEGMENT_M) inner.push(toM);
  }
  const stops = [0];
  for (const z of inner.sort((p, q) => p - q)) if (z - stops[stops.length - 1] > SHORTEST_SEGMENT_M) stops.push(z);
  stops.push(lengthM);
  return stops;
}

/** Whether an edge runs along the segment between two points, and through its middle. */
function covers(edges: EdgeList, edge: number, from: Vec3, to: Vec3): boolean {
  const start = edges.endOf(edge, 0);
  const span = subtract(edges.endOf(edge, 1), start);
  const lengthM = norm(span);
  const direction = scale(span, 1 / lengthM);
  const first = subtract(from, start);
  const last = subtract(to, start);
  const middle = (dot(first, direction) + dot(last, direction)) / 2;
  const offLineM = Math.max(norm(across(first, direction)), norm(across(last, direction)));
  return middle >= 0 && middle <= lengthM && offLineM <= 2 * TOLERANCE_M;
}

/** For each triangle, the edges that already run along it, as linked lists. */
class Claims {
  private readonly heads: Int32Array;
  private readonly counts: Int32Array;
  /** Pairs of an edge and the position of the next pair. */
  private readonly cells: number[] = [];

  constructor(triangleCount: number) {
    this.heads = new Int32Array(triangleCount).fill(-1);
    this.counts = new Int32Array(triangleCount);
  }

  add(contacts: readonly Contact[], edge: number): void {
    for (const { triangle } of contacts) {
      this.heads[triangle] = this.cells.push(edge, this.heads[triangle]) - 2;
      this.counts[triangle]++;
    }
  }

  /** An edge along this segment claimed all of its triangles, so the shortest of their lists is enough. */
  any(contacts: readonly Contact[], test: (edge: number) => boolean): boolean {
    const { triangle } = contacts.reduce((p, q) => (this.counts[q.triangle] < this.counts[p.triangle] ? q : p));
    for (let cell = this.heads[triangle]; cell >= 0; cell = this.cells[cell + 1]) {
      if (test(this.cells[cell])) return true;
    }
    return false;
  }
}
