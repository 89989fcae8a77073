import { FanCaster } from "../bvh/fan.ts";
import { RayCaster } from "../bvh/rays.ts";
import { RegionFinder } from "../bvh/region.ts";
import { SightFinder } from "../bvh/sight.ts";
import type { World } from "../geometry/world.ts";
import type { Plane } from "../math/plane.ts";
import type { Polygon } from "../math/polygon.ts";
import type { Vec3 } from "../math/vector.ts";

/** A world with one thread's scratch space for querying it. */
export class Tools {
  readonly rays: RayCaster;
  readonly fans: FanCaster;
  readonly regions: RegionFinder;
  readonly sight: SightFinder;
  private readonly facetStamps: Int32Array;
  private readonly edgeStamps: Int32Array;
  private stamp = 0;

  constructor(readonly world: World) {
    this.rays = new RayCaster(world.tree);
    this.fans = new FanCaster(world);
    this.regions = new RegionFinder(world.tree);
    this.sight = new SightFinder(world);
    this.facetStamps = new Int32Array(world.objectOfFacet.length);
    this.edgeStamps = new Int32Array(world.wedges.firstOfEdge.length);
  }

  /** The facets that may reach above all of `planes`, with neighbours in space near each other in the list. */
  facetsWithin(planes: readonly Plane[]): number[] {
    return this.facetsOf(this.regions.found, this.regions.find([], planes));
  }

  /** The facets that a beam may light, in the terms of `SightFinder.find`. Their shadows stay in `sight`. */
  facetsInSight(apex: Vec3, window: Polygon, bounds: Float64Array): number[] {
    return this.facetsOf(this.sight.found, this.sight.find(apex, window, bounds));
  }

  /** The facets of the first `count` of some triangles, once each. */
  private facetsOf(triangles: Int32Array, count: number): number[] {
    const stamp = ++this.stamp;
    const facets: number[] = [];
    for (let i = 0; i < count; i++) {
      const facet = this.world.facets.ofTriangle[triangles[i]];
      if (this.facetStamps[facet] !== stamp) facets.push(facet);
      this.facetStamps[facet] = stamp;
    }
    return facets;
  }

  /** The edges of some facets, once each. */
  edgesOf(facets: readonly number[]): number[] {
    const { facetEdgeStart, facetEdges } = this.world.wedges;
    const stamp = ++this.stamp;
    const edges: number[] = [];
    for (const facet of facets) {
      for (let i = facetEdgeStart[facet]; i < facetEdgeStart[facet + 1]; i++) {
        if (this.edgeStamps[facetEdges[i]] !== stamp) edges.push(facetEdges[i]);
        this.edgeStamps[facetEdges[i]] = stamp;
      }
    }
    return edges;
  }
}
