import type { Facets } from "../../accel/surface.ts";
import { appendShared, sharedFloats, sharedInts } from "../../math/shared.ts";
import { add, along, cross, distance, dot, scale, subtract, unit, type Vec3 } from "../../math/vector.ts";
import { facetWidthM } from "../facets.ts";
import { pointOnEdge, type Wedges } from "../wedges.ts";
import { type EdgeBond, faceOf, WIDEST_RIM_M } from "./links.ts";

/**
 * Sheet metal, bevels and rounded rims: runs of edges far closer to each other than their outer faces are wide.
 * Each run has one equivalent wedge between those outer faces, listed after the real ones and on no facet's list.
 * It takes the place of its members as far as the run is narrow in wavelengths. Runs may lie within wider runs.
 */
export interface ThinRims {
  /** For each wedge, the equivalent wedge of the narrowest run round it, or −1. */
  readonly parents: Int32Array;
  /** For each wedge, the width of the run that it stands for. Zero for a real wedge. */
  readonly widthsM: Float64Array;
  /** For each facet, the equivalent wedge of the narrowest run that it lies within, or −1. */
  readonly ofFacet: Int32Array;
}

/** Both outer faces of a run are at least this many times as wide as the run. */
const SLENDERNESS = 4;

interface Run {
  /** The outer faces. */
  readonly ends: readonly [number, number];
  readonly wedges: readonly number[];
  /** The wedges, real or equivalent, and the facets in it that have no parent yet. */
  readonly orphans: readonly number[];
  readonly facets: readonly number[];
  readonly turnRad: number;
}

/** The equivalent wedges go in the spare room behind the real ones, if that is enough. */
export function withThinRims(
  real: Wedges,
  facets: Facets,
  unsorted: readonly EdgeBond[],
): { wedges: Wedges; thinRims: ThinRims } {
  const links = unsorted.toSorted((a, b) => a.widthM - b.widthM);
  const linkWidthsM = new Float64Array(real.facets.length);
  for (const { faces, widthM } of links) linkWidthsM[faces[0]] = linkWidthsM[faces[1]] = widthM;
  const faceWidthM = (face: number) => linkWidthsM[face] || facetWidthM(facets, real.facets[face]);

  // Join runs across the narrowest links first. A run is known by the wedges at its two ends.
  const runs = new Map<number, Run>();
  const runAt = (face: number): Run => {
    const wedge = face >> 1;
    const turnRad = real.anglesRad[2 * wedge + 1] - Math.PI;
    return (
      runs.get(wedge) ?? {
        ends: [face, face ^ 1],
        wedges: [wedge],
        orphans: [wedge],
        facets: [],
        turnRad,
      }
    );
  };
  const found: { run: Run; widthM: number }[] = [];
  for (const link of links) {
    const [first, second] = link.faces.map(runAt);
    const run = first === second ? null : joined(real, first, link, second);
    if (!run) continue;
    const widestM = Math.min(
      WIDEST_RIM_M,
      faceWidthM(run.ends[0]) / SLENDERNESS,
      faceWidthM(run.ends[1]) / SLENDERNESS,
    );
    // A run is at least half as wide as any link in it, which rules most out at once.
    const widthM = link.widthM > 2 * widestM ? Number.POSITIVE_INFINITY : widthOf(real, run);
    const isRim = widthM <= widestM;
    const parent = real.edgeOf.length + found.length;
    if (isRim) found.push({ run, widthM });
    const onward = isRim ? { ...run, orphans: [parent], facets: [] } : run;
    for (const face of run.ends) runs.set(face >> 1, onward);
  }

  const count = real.edgeOf.length + found.length;
  const thinRims = {
    parents: sharedInts(count).fill(-1),
    widthsM: sharedFloats(count),
    ofFacet: sharedInts(facets.planes.length / 4).fill(-1),
  };
  found.forEach(({ run, widthM }, i) => {
    const wedge = real.edgeOf.length + i;
    thinRims.widthsM[wedge] = widthM;
    for (const orphan of run.orphans) thinRims.parents[orphan] = wedge;
    for (const facet of run.facets) if (thinRims.ofFacet[facet] < 0) thinRims.ofFacet[facet] = wedge;
  });
  return {
    wedges:
      found.length > 0
        ? extended(
            real,
            found.map(({ run }) => run),
          )
        : real,
    thinRims,
  };
}

/** Null where the faces would turn by more than a sheet's do. */
function joined(real: Wedges, first: Run, { faces }: EdgeBond, second: Run): Run | null {
  const turnRad = first.turnRad + second.turnRad;
  if (turnRad > Math.PI + 0.01) return null;
  const outer = (run: Run, inner: number) => run.ends[run.ends[0] === inner ? 1 : 0];
  return {
    ends: [outer(first, faces[0]), outer(second, faces[1])],
    wedges: [...first.wedges, ...second.wedges],
    orphans: [...first.orphans, ...second.orphans],
    facets: [...first.facets, real.facets[faces[0]], ...second.facets],
    turnRad,
  };
}

/** The farthest that any of a run's edges is from either outer edge. */
function widthOf(real: Wedges, { ends, wedges }: Run): number {
  let most = 0;
  for (const end of ends) {
    const { start, wing, normal } = faceOf(real, end);
    for (const wedge of wedges) {
      const offset = subtract(pointOnEdge(real, real.edgeOf[wedge], 0), start);
      most = Math.max(most, Math.hypot(dot(offset, wing), dot(offset, normal)));
    }
  }
  return most;
}

/** The equivalent edge, as in `Wedges.edges`: where the outer faces would meet, or for a sheet midway between them. */
function equivalentEdge(real: Wedges, { ends, wedges, turnRad }: Run): number[] {
  const [a, b] = [faceOf(real, ends[0]), faceOf(real, ends[1])];
  const e = cross(a.wing, a.normal);
  const [from, to] = [a, b]
    .map(({ start, end }) => (dot(subtract(end, start), e) > 0 ? [start, end] : [end, start]))
    .reduce((p, q) => p.map((point, i): Vec3 => scale(add(point, q[i]), 0.5)));
  let start: Vec3;
  if (turnRad < 2) {
    const corner = along(a.start, a.wing, dot(subtract(b.start, a.start), b.normal) / dot(a.wing, b.normal));
    start = along(corner, e, dot(subtract(from, corner), e));
  } else {
    const outward = unit(scale(add(a.wing, b.wing), -1));
    const reachesM = wedges.map((wedge) => dot(subtract(pointOnEdge(real, real.edgeOf[wedge], 0), from), outward));
    start = along(from, outward, Math.max(...reachesM));
  }
  return [...start, ...e, ...a.wing, distance(from, to)];
}

function extended(real: Wedges, runs: readonly Run[]): Wedges {
  const edgeCount = real.firstOfEdge.length - 1;
  return {
    edges: appendShared(
      real.edges,
      runs.flatMap((run) => equivalentEdge(real, run)),
    ),
    firstOfEdge: appendShared(
      real.firstOfEdge,
      runs.map((_, i) => real.edgeOf.length + i + 1),
    ),
    edgeOf: appendShared(
      real.edgeOf,
      runs.map((_, i) => edgeCount + i),
    ),
    // Faces within rounding of parallel are a sheet's.
    anglesRad: appendShared(
      real.anglesRad,
      runs.flatMap(({ turnRad }) => [0, Math.PI + (turnRad > Math.PI - 0.01 ? Math.PI : turnRad)]),
    ),
    facets: appendShared(
      real.facets,
      runs.flatMap(({ ends }) => ends.map((face) => real.facets[face])),
    ),
    facetEdgeStart: real.facetEdgeStart,
    facetEdges: real.facetEdges,
  };
}
