// How each facet of a smooth surface departs from that surface, estimated from the bends at its seams.
import { type Facets, SIZE_STRIDE } from "../../accel/surface.ts";
import { sharedFloats, sharedInts } from "../../math/shared.ts";
import { EDGE_STRIDE, edgeLengthM, type Wedges } from "../wedges.ts";
import { facetAcross, findSeams, reachFromM, type Seams } from "./seams.ts";

/** The arrays other than `seams` are by facet, and the sizes are 0 for a flat one. */
export interface Curves {
  readonly seams: Seams;
  /** The weight of its most seamless edge. The sizes count each seam relative to that one. */
  readonly weights: Float64Array;
  /** How far the surface stands off the facet's middle. */
  readonly sagsM: Float64Array;
  /** The sharpest bend at its seams. */
  readonly bendsRad: Float64Array;
  /** The two principal curvatures, the larger in size first. One that curls toward the facet's normal is positive. */
  readonly curvaturesPerM: Float64Array;
  /** The lowest-numbered of the facets that are joined to it by seams, itself included. */
  readonly surfaces: Int32Array;
}

/**
 * Each seam bends the surface across itself, and half of that bend falls to each face. Those bends are added as
 * tensors, so that the ups and downs of a corrugated sheet cancel.
 */
export function findCurves(facets: Facets, wedges: Wedges, maySmooth: (facet: number) => boolean): Curves {
  const seams = findSeams(facets, wedges, maySmooth);
  const count = facets.planes.length / 4;
  const curves = { seams, weights: sharedFloats(count), sagsM: sharedFloats(count), bendsRad: sharedFloats(count) };
  const curvaturesPerM = sharedFloats(2 * count);
  const [curvature, sag] = [new Float64Array(6), new Float64Array(6)];
  for (let face = 0; face < seams.facets.length; face++) {
    const facet = seams.facets[face];
    curves.weights[facet] = Math.max(curves.weights[facet], seams.weights[face >> 1]);
  }
  for (let facet = 0; facet < count; facet++) {
    if (curves.weights[facet] === 0) continue;
    for (let i = wedges.facetEdgeStart[facet]; i < wedges.facetEdgeStart[facet + 1]; i++) {
      const edge = wedges.facetEdges[i];
      const neighbour = facetAcross(seams, edge, facet);
      const isOwn = seams.facets[2 * edge] === facet || seams.facets[2 * edge + 1] === facet;
      if (seams.weights[edge] === 0 || !isOwn) continue;
      const bendRad = (seams.weights[edge] / curves.weights[facet]) * seams.bendsRad[edge];
      const areaM2 = facets.sizes[SIZE_STRIDE * facet + 4];
      const perM = (sideOf(facets, facet, neighbour) * bendRad * edgeLengthM(wedges, edge)) / (2 * areaM2);
      addDyad(curvature, wedges, edge, perM);
      // A chord w of a curve has the sag κw²/8.
      addDyad(sag, wedges, edge, (perM * reachFromM(facets, facet, wedges, edge) ** 2) / 8);
      curves.bendsRad[facet] = Math.max(curves.bendsRad[facet], bendRad);
    }
    curves.sagsM[facet] = Math.sqrt(squareOf(sag));
    // The two eigenvalues add up to the trace, and their squares to the sum of the squared entries.
    const trace = curvature[0] + curvature[1] + curvature[2];
    const gap = (trace < 0 ? -1 : 1) * Math.sqrt(Math.max(0, 2 * squareOf(curvature) - trace * trace));
    curvaturesPerM[2 * facet] = (trace + gap) / 2;
    curvaturesPerM[2 * facet + 1] = (trace - gap) / 2;
    for (let i = 0; i < 6; i++) curvature[i] = sag[i] = 0;
  }
  return { ...curves, curvaturesPerM, surfaces: joinedBy(seams, count) };
}

/** The connected components, by union and find. */
function joinedBy({ weights, facets }: Seams, count: number): Int32Array {
  const parents = sharedInts(count);
  for (let facet = 0; facet < count; facet++) parents[facet] = facet;
  const rootOf = (facet: number): number => {
    let root = facet;
    for (; parents[root] !== root; root = parents[root]) parents[root] = parents[parents[root]];
    return root;
  };
  for (let edge = 0; edge < weights.length; edge++) {
    if (weights[edge] === 0) continue;
    const first = rootOf(facets[2 * edge]);
    const second = rootOf(facets[2 * edge + 1]);
    parents[Math.max(first, second)] = Math.min(first, second);
  }
  for (let facet = 0; facet < count; facet++) parents[facet] = parents[parents[facet]];
  return parents;
}

/** 1 where the neighbour lies on the side that the facet's normal points to, and −1 on the other. */
function sideOf({ planes, sizes }: Facets, facet: number, neighbour: number): number {
  const p = 4 * facet;
  const s = SIZE_STRIDE * neighbour;
  return Math.sign(planes[p] * sizes[s] + planes[p + 1] * sizes[s + 1] + planes[p + 2] * sizes[s + 2] - planes[p + 3]);
}

/** Adds size·eeᵀ, with e along an edge, to a symmetric tensor held as xx, yy, zz, xy, yz, zx. */
function addDyad(tensor: Float64Array, { edges: e }: Wedges, edge: number, size: number): void {
  const i = EDGE_STRIDE * edge + 3;
  for (let axis = 0; axis < 3; axis++) {
    tensor[axis] += size * e[i + axis] * e[i + axis];
    tensor[3 + axis] += size * e[i + axis] * e[i + ((axis + 1) % 3)];
  }
}

const squareOf = (t: Float64Array): number =>
  t[0] * t[0] + t[1] * t[1] + t[2] * t[2] + 2 * (t[3] * t[3] + t[4] * t[4] + t[5] * t[5]);
