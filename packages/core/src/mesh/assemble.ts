import { joinTrees } from "../accel/build.ts";
import type { Facets } from "../accel/surface.ts";
import { areaOf, type Tree } from "../accel/tree.ts";
import { idOf } from "../math/memo.ts";
import { sharedFloats, sharedInts } from "../math/shared.ts";
import { scale, type Vec3, vectorAt } from "../math/vector.ts";
import { isCoating, type Material } from "../model/material.ts";
import { buildWedges } from "./build-wedges.ts";
import { joinEdges } from "./join-edges.ts";
import type { Part } from "./part.ts";
import { findCurves } from "./smooth/curves.ts";
import { linksOfParts } from "./thin/known-links.ts";
import { withThinRims } from "./thin/rims.ts";
import type { World } from "./world.ts";

export interface Member {
  readonly part: Part;
  /** The object's position in the scene's list. */
  readonly object: number;
  readonly material?: Material;
  /** As in `SceneObject`. */
  readonly smooth?: boolean;
}

/** Puts prepared parts together. Only the edges on facets where parts touch are worked out again. */
export function assemble(listed: readonly Member[]): World {
  // Of facets that lie on each other the lowest-numbered reflects, and that must be the coating.
  const members = listed.toSorted((a, b) => Number(isCoating(b.material)) - Number(isCoating(a.material)));
  const parts = members.map(({ part }) => part);
  const firstFacets = runningTotals(parts.map(({ facets }) => facets.planes.length / 4));
  const tree = joinTrees(parts.map((part) => part.tree));
  const facets = joinFacets(parts, firstFacets);
  const objectOfFacet = sharedInts(firstFacets[parts.length]);
  for (const [i, { object }] of members.entries()) objectOfFacet.fill(object, firstFacets[i], firstFacets[i + 1]);
  const { runs, altered } = joinEdges(parts, firstFacets, { tree, facets });
  const real = buildWedges(runs, facets.planes);
  const objectCount = members.reduce((most, { object }) => Math.max(most, object + 1), 0);
  const materials = new Array<Material | null>(objectCount).fill(null);
  for (const { object, material } of members) materials[object] = material ?? null;
  const { wedges, thinRims } = withThinRims(real, facets, linksOfParts(parts, real, facets, altered));
  const faceted = members.flatMap(({ object, smooth }) => (smooth === false ? [object] : []));
  const curves = findCurves(facets, wedges, (facet) => !faceted.includes(objectOfFacet[facet]));
  const { centre, radiusM } = enclosingSphere(tree);
  const boxes = Float64Array.from(parts.flatMap((part) => [part.id, ...part.tree.boxes.subarray(0, 6)]));
  const id = idOf(tree);
  // Object spread would give each world its own hidden class in V8, which would deoptimise the code that reads it.
  return { id, tree, facets, wedges, thinRims, curves, objectOfFacet, materials, parts: boxes, centre, radiusM };
}

function runningTotals(counts: readonly number[]): number[] {
  const totals = [0];
  for (const count of counts) totals.push(totals[totals.length - 1] + count);
  return totals;
}

function joinFacets(parts: readonly Part[], firstFacets: readonly number[]): Facets {
  const join = (key: "planes" | "sizes" | "hulls"): Float64Array => {
    const starts = runningTotals(parts.map(({ facets }) => facets[key].length));
    const joined = sharedFloats(starts[parts.length]);
    for (const [i, { facets }] of parts.entries()) joined.set(facets[key], starts[i]);
    return joined;
  };
  const firstTriangles = runningTotals(parts.map(({ facets }) => facets.ofTriangle.length));
  const firstCorners = runningTotals(parts.map(({ facets }) => facets.hulls.length / 3));
  const ofTriangle = sharedInts(firstTriangles[parts.length]);
  const hullStart = sharedInts(firstFacets[parts.length] + 1);
  for (const [i, { facets }] of parts.entries()) {
    copyWithOffset(facets.ofTriangle, firstFacets[i], ofTriangle, firstTriangles[i]);
    copyWithOffset(facets.hullStart, firstCorners[i], hullStart, firstFacets[i]);
  }
  return { ofTriangle, planes: join("planes"), sizes: join("sizes"), hullStart, hulls: join("hulls") };
}

function copyWithOffset(numbers: Int32Array, offset: number, out: Int32Array, start: number): void {
  for (let i = 0; i < numbers.length; i++) out[start + i] = numbers[i] + offset;
}

/** About the centre of area, which unlike a bounding box turns with the scene. */
function enclosingSphere(tree: Tree): { centre: Vec3; radiusM: number } {
  const p = tree.triangles;
  const moment = new Float64Array(3);
  let total = 0;
  for (let i = 0; i < p.length; i += 9) {
    const weight = areaOf(tree, i / 9);
    for (let axis = 0; axis < 3; axis++)
      moment[axis] += weight * ((p[i + axis] + p[i + 3 + axis] + p[i + 6 + axis]) / 3);
    total += weight;
  }
  const centre = scale(vectorAt(moment, 0), total > 0 ? 1 / total : 0);
  let mostSquared = 0;
  for (let i = 0; i < p.length; i += 3) {
    const squared = (p[i] - centre[0]) ** 2 + (p[i + 1] - centre[1]) ** 2 + (p[i + 2] - centre[2]) ** 2;
    if (squared > mostSquared) mostSquared = squared;
  }
  return { centre, radiusM: Math.sqrt(mostSquared) };
}
