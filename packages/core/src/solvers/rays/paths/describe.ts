// Where a path runs, as a result lists it.
import { diffractionPointBetweenM } from "../../../em/keller.ts";
import { distance, type Vec3, vectorAt } from "../../../math/vector.ts";
import { edgeDirection, pointOnEdge } from "../../../mesh/wedges.ts";
import type { World } from "../../../mesh/world.ts";
import type { PathSummary } from "../../sums.ts";
import { imageIn, reflectionPoints } from "../visibility/images.ts";
import { diffractionsOf, legsOf, type RayPath } from "./path.ts";

/** `onEdges` has the point of each diffraction. A single one is by default the point of the shortest path. */
export function describePath(
  world: World,
  from: Vec3,
  path: RayPath,
  to: Vec3,
  onEdges: readonly Vec3[] = singleDiffractionPoint(world, from, path, to),
): PathSummary {
  const stops = [from, ...onEdges, to];
  const points = legsOf(path).flatMap((facets, leg) => [
    ...reflectionPoints(world, stops[leg], facets, stops[leg + 1]),
    ...onEdges.slice(leg, leg + 1),
  ]);
  return {
    kind: path.map(({ kind }) => kind).join("") || "LOS",
    lengthM: [...points, to].reduce((sum, point, i) => sum + distance(point, points[i - 1] ?? from), 0),
    points,
    objects: path.map(
      (step) => world.objectOfFacet[step.kind === "R" ? step.facet : world.wedges.facets[2 * step.wedge]],
    ),
    axes: path.map((step) =>
      step.kind === "R"
        ? vectorAt(world.facets.planes, 4 * step.facet)
        : edgeDirection(world.wedges, world.wedges.edgeOf[step.wedge]),
    ),
  };
}

function singleDiffractionPoint(world: World, from: Vec3, path: RayPath, to: Vec3): Vec3[] {
  const { wedges } = world;
  const [before, after] = legsOf(path);
  return diffractionsOf(path).map(({ wedge, fromM, toM }) => {
    const edge = wedges.edgeOf[wedge];
    const ends = [imageIn(world, from, before), imageIn(world, to, after.toReversed())] as const;
    const zM = diffractionPointBetweenM(pointOnEdge(wedges, edge, 0), edgeDirection(wedges, edge), ...ends);
    return pointOnEdge(wedges, edge, Math.min(toM, Math.max(fromM, zM)));
  });
}
