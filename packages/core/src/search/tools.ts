import { FanCaster } from "../bvh/fan.ts";
import { RayCaster } from "../bvh/rays.ts";
import { RegionFinder } from "../bvh/region.ts";
import type { World } from "../geometry/world.ts";
import type { Plane } from "../math/plane.ts";

/** A world with one thread's scratch space for querying it. */
export class Tools {
  readonly rays: RayCaster;
  readonly fans: FanCaster;
  readonly regions: RegionFinder;
  private readonly facetStamps: Int32Array;
  private readonly edgeStamps: Int32Array;
  private stamp = 0;

  constructor(readonly world: World) {
    this.rays = new RayCaster(world.tree);
    this.fans = new FanCaster(world);
    this.regions = new RegionFinder(world.tree);
    this.facetStamps = new Int32Array(world.objectOfFacet.length);
    this.edgeStamps = new Int32Array(world.wedges.firstOfEdge.length);
  }

  /** The facets that may reach above all of `planes`, with neighbours in space near each other in the list. */
  facetsWithin(planes: readonly Plane[]): number[] {
    const stamp = ++this.stamp;
    const facets: number[] = [];
    const count = this.regions.find([], planes);
    for (let i = 0; i < count; i++) {
      const facet = this.world.facets.ofTriangle[this.regions.found[i]];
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
