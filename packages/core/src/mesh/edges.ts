import type { Surface } from "../accel/surface.ts";
import { largestFirst } from "../math/groups.ts";
import { SHORTEST_SEGMENT_M, TOLERANCE_M } from "../math/tolerance.ts";
import { along, distance, scale, subtract, type Vec3, vectorAt } from "../math/vector.ts";
import { type Contact, ContactFinder } from "./contacts.ts";
import { EdgeList } from "./edge-list.ts";

/**
 * Turns candidate segments, which may overlap, into edges: cut wherever the set of faces changes, and each segment
 * of a line given once. The longest candidate along a segment has the most exact line, so its line is the one kept.
 */
export function resolveEdges(surface: Surface, candidates: readonly number[]): EdgeList {
  const segments = new Float64Array(candidates);
  const lengths = new Float64Array(segments.length / 6).map((_, s) =>
    distance(vectorAt(segments, 6 * s), vectorAt(segments, 6 * s + 3)),
  );
  const order = largestFirst(lengths);
  const finder = new ContactFinder(surface);
  const claims = new Claims(surface.facets.ofTriangle.length);
  const edges = new EdgeList(order.length);
  for (let i = 0; i < order.length && lengths[order[i]] > SHORTEST_SEGMENT_M; i++)
    addSegment(finder, claims, edges, segments, 6 * order[i]);
  return edges;
}

/** Adds the pieces of the segment that starts at `segments[offset]` that no earlier edge covers. */
function addSegment(
  finder: ContactFinder,
  claims: Claims,
  edges: EdgeList,
  segments: Float64Array,
  offset: number,
): void {
  const start = vectorAt(segments, offset);
  const end = vectorAt(segments, offset + 3);
  const lengthM = distance(start, end);
  const direction = scale(subtract(end, start), 1 / lengthM);
  const contacts = finder.find(start, direction, lengthM);
  const stops = stopsAlong(contacts, lengthM);
  contacts.sort((p, q) => p.fromM - q.fromM);

  let present: Contact[] = [];
  for (let i = 1, next = 0; i < stops.length; i++) {
    const middle = (stops[i - 1] + stops[i]) / 2;
    while (next < contacts.length && contacts[next].fromM < middle) present.push(contacts[next++]);
    present = present.filter(({ toM }) => toM > middle);
    if (present.length === 0) continue;
    const from = along(start, direction, stops[i - 1]);
    const to = i === stops.length - 1 ? end : along(start, direction, stops[i]);
    if (claims.cover(present, edges, from, to)) continue;
    claims.add(present, edges.count);
    edges.add(from, to, facesOf(present));
  }
}

/** The distinct faces of some contacts, in rising order. */
function facesOf(contacts: readonly Contact[]): number[] {
  const faces: number[] = [];
  for (const { face } of contacts) {
    if (faces.includes(face)) continue;
    let place = faces.push(face) - 1;
    for (; place > 0 && faces[place - 1] > face; place--) faces[place] = faces[place - 1];
    faces[place] = face;
  }
  return faces;
}

/** The distances along a segment at which contacts start or end. Those that nearly coincide are given once. */
function stopsAlong(contacts: readonly Contact[], lengthM: number): number[] {
  const inner: number[] = [];
  for (const { fromM, toM } of contacts) {
    if (fromM > SHORTEST_SEGMENT_M) inner.push(fromM);
    if (toM < lengthM - SHORTEST_SEGMENT_M) inner.push(toM);
  }
  const stops = [0];
  if (inner.length > 1) inner.sort((p, q) => p - q);
  for (const z of inner) if (z - stops[stops.length - 1] > SHORTEST_SEGMENT_M) stops.push(z);
  stops.push(lengthM);
  return stops;
}

/** Whether an edge runs along the segment between two points, and through its middle. */
function covers({ ends }: EdgeList, edge: number, from: Vec3, to: Vec3): boolean {
  const i = 6 * edge;
  const lengthM = Math.sqrt(
    (ends[i + 3] - ends[i]) ** 2 + (ends[i + 4] - ends[i + 1]) ** 2 + (ends[i + 5] - ends[i + 2]) ** 2,
  );
  const ex = (ends[i + 3] - ends[i]) * (1 / lengthM);
  const ey = (ends[i + 4] - ends[i + 1]) * (1 / lengthM);
  const ez = (ends[i + 5] - ends[i + 2]) * (1 / lengthM);
  let middleM = 0;
  for (let n = 0; n < 2; n++) {
    const point = n === 0 ? from : to;
    const x = point[0] - ends[i];
    const y = point[1] - ends[i + 1];
    const z = point[2] - ends[i + 2];
    const alongM = x * ex + y * ey + z * ez;
    if (Math.sqrt((x - alongM * ex) ** 2 + (y - alongM * ey) ** 2 + (z - alongM * ez) ** 2) > 2 * TOLERANCE_M)
      return false;
    middleM += alongM / 2;
  }
  return middleM >= 0 && middleM <= lengthM;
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

  /** Whether an edge covers a segment. Such an edge claimed all of the segment's triangles, so the shortest list is enough. */
  cover(contacts: readonly Contact[], edges: EdgeList, from: Vec3, to: Vec3): boolean {
    const { triangle } = contacts.reduce((p, q) => (this.counts[q.triangle] < this.counts[p.triangle] ? q : p));
    for (let cell = this.heads[triangle]; cell >= 0; cell = this.cells[cell + 1]) {
      if (covers(edges, this.cells[cell], from, to)) return true;
    }
    return false;
  }
}
