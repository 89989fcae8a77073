// Which convex edges run side by side across a narrow face, as the two rims of sheet metal do.

import type { Facets } from "../../accel/surface.ts";
import { along, cross, scale, type Vec3, vectorAt } from "../../math/vector.ts";
import { facetWidthM } from "../facets.ts";
import { EDGE_STRIDE, type Wedges } from "../wedges.ts";

/** One face of a wedge. Face 2w is the first of wedge w, and 2w + 1 its last. */
export interface Face {
  readonly start: Vec3;
  readonly end: Vec3;
  /** From the edge along the face, and from the face into the wedge. */
  readonly wing: Vec3;
  readonly normal: Vec3;
}

export interface EdgeBond {
  readonly faces: readonly [number, number];
  readonly widthM: number;
}

/** No rim wider than this is thin at 400 MHz. */
export const WIDEST_RIM_M = 0.12;
/** The search on a facet takes the square of its edges. */
const MOST_EDGES = 2000;

export function faceOf({ edges, edgeOf, anglesRad }: Wedges, face: number): Face {
  const i = EDGE_STRIDE * edgeOf[face >> 1];
  const start = vectorAt(edges, i);
  const direction = vectorAt(edges, i + 3);
  const first = vectorAt(edges, i + 6);
  const across = cross(direction, first);
  const angleRad = anglesRad[face & ~1] + (face & 1) * anglesRad[face | 1];
  const cosine = Math.cos(angleRad);
  const sine = Math.sin(angleRad);
  return {
    start,
    end: along(start, direction, edges[i + 9]),
    wing: along(scale(first, cosine), across, sine),
    normal: scale(along(scale(across, cosine), first, -sine), face & 1 ? -1 : 1),
  };
}

/** `faceOf`, into a flat array. */
function writeFace({ edges: e, edgeOf, anglesRad }: Wedges, face: number, out: Float64Array, offset: number): void {
  const first = EDGE_STRIDE * edgeOf[face >> 1];
  const angleRad = anglesRad[face & ~1] + (face & 1) * anglesRad[face | 1];
  const cosine = Math.cos(angleRad);
  const sine = Math.sin(angleRad);
  for (let i = 0, j = 1, k = 2; i < 3; j = k, k = i++) {
    const across = e[first + 3 + j] * e[first + 6 + k] - e[first + 3 + k] * e[first + 6 + j];
    out[offset + At.Start + i] = e[first + i];
    out[offset + At.End + i] = e[first + i] + e[first + 9] * e[first + 3 + i];
    out[offset + At.Wing + i] = cosine * e[first + 6 + i] + sine * across;
    out[offset + At.Normal + i] = (face & 1 ? -1 : 1) * (cosine * across - sine * e[first + 6 + i]);
  }
}

/** Offsets into the numbers of a face. */
enum At {
  Start = 0,
  End = 3,
  Wing = 6,
  Normal = 9,
  Stride = 12,
}

export class BondFinder {
  private readonly numbers = new Float64Array(2 * MOST_EDGES * At.Stride);
  private readonly gapsM = new Float64Array(2 * MOST_EDGES);
  private readonly nearest = new Int32Array(2 * MOST_EDGES);

  constructor(
    private readonly wedges: Wedges,
    private readonly facets: Facets,
  ) {}

  /** The pairs of faces that are each other's nearest across a facet. */
  find(facet: number): EdgeBond[] {
    const { wedges, numbers, gapsM, nearest } = this;
    const from = wedges.facetEdgeStart[facet];
    const to = wedges.facetEdgeStart[facet + 1];
    if (to - from < 4 || to - from > MOST_EDGES || facetWidthM(this.facets, facet) > 4 * WIDEST_RIM_M) return [];

    const faces: number[] = [];
    for (let n = from; n < to; n++) {
      const edge = wedges.facetEdges[n];
      if (n > from && wedges.facetEdges[n - 1] === edge) continue;
      for (let face = 2 * wedges.firstOfEdge[edge]; face < 2 * wedges.firstOfEdge[edge + 1]; face++) {
        if (wedges.facets[face] !== facet || wedges.anglesRad[face | 1] <= Math.PI) continue;
        writeFace(wedges, face, numbers, At.Stride * faces.length);
        faces.push(face);
      }
    }
    for (let i = 0; i < faces.length; i++) {
      gapsM[i] = WIDEST_RIM_M;
      nearest[i] = -1;
      for (let j = 0; j < faces.length; j++) {
        const widthM = gapM(numbers, At.Stride * i, At.Stride * j);
        if (widthM >= gapsM[i]) continue;
        gapsM[i] = widthM;
        nearest[i] = j;
      }
    }
    const links: EdgeBond[] = [];
    for (let i = 0; i < faces.length; i++) {
      if (nearest[i] > i && nearest[nearest[i]] === i)
        links.push({ faces: [faces[i], faces[nearest[i]]], widthM: gapsM[i] });
    }
    return links;
  }
}

/** The distance between two edges that face each other and end together, or infinity. */
function gapM(f: Float64Array, a: number, b: number): number {
  if (dot(f, a + At.Wing, b + At.Wing) > -0.999 || dot(f, a + At.Normal, b + At.Normal) < 0)
    return Number.POSITIVE_INFINITY;
  const widthM = dot(f, b + At.Start, a + At.Wing) - dot(f, a + At.Start, a + At.Wing);
  // A mitre leaves one edge longer than the other by a few widths.
  const slipM = Math.min(
    Math.max(distance(f, a + At.Start, b + At.Start), distance(f, a + At.End, b + At.End)),
    Math.max(distance(f, a + At.Start, b + At.End), distance(f, a + At.End, b + At.Start)),
  );
  const isStrip = widthM > 0 && slipM < 5 * widthM && distance(f, a + At.Start, a + At.End) > widthM;
  return isStrip ? widthM : Number.POSITIVE_INFINITY;
}

const dot = (f: Float64Array, i: number, j: number): number => f[i] * f[j] + f[i + 1] * f[j + 1] + f[i + 2] * f[j + 2];

const distance = (f: Float64Array, i: number, j: number): number =>
  Math.sqrt((f[i] - f[j]) ** 2 + (f[i + 1] - f[j + 1]) ** 2 + (f[i + 2] - f[j + 2]) ** 2);
