import type { LRUCache } from "lru-cache";
import { type Branches, branchesOf } from "../../../accel/branches.ts";
import { FanCaster } from "../../../accel/fan.ts";
import { RayCaster } from "../../../accel/rays.ts";
import { RegionFinder } from "../../../accel/region.ts";
import { Shaft } from "../../../accel/shaft.ts";
import { Shortlists } from "../../../accel/shortlist/shortlists.ts";
import { SightFinder } from "../../../accel/sight.ts";
import { reachesAbove, STACK_SIZE } from "../../../accel/tree.ts";
import { Intervals } from "../../../math/intervals.ts";
import { type Plane, packPlanes } from "../../../math/plane.ts";
import type { Polygon } from "../../../math/polygon.ts";
import type { Vec3 } from "../../../math/vector.ts";
import type { World } from "../../../mesh/world.ts";

/** A world with one thread's scratch space for querying it. */
export class QueryContext {
  readonly rays: RayCaster;
  readonly fans: FanCaster;
  readonly regions: RegionFinder;
  readonly shaft: Shaft;
  /** The rays of a fan that miss a reflecting facet. */
  readonly missed = new Intervals();
  private readonly facetStamps: Int32Array;
  private readonly edgeStamps: Int32Array;
  private lists: Shortlists | null | undefined;
  private branchTable: Branches | undefined;
  private sightFinder: SightFinder | undefined;
  private readonly stack = new Int32Array(STACK_SIZE);
  private stamp = 0;

  /** `memo` holds work that may serve in another world. */
  constructor(
    readonly world: World,
    readonly memo?: LRUCache<number, object>,
  ) {
    this.rays = new RayCaster(world.tree);
    this.fans = new FanCaster(world);
    this.regions = new RegionFinder(world.tree);
    this.shaft = new Shaft(world);
    this.facetStamps = new Int32Array(world.objectOfFacet.length);
    this.edgeStamps = new Int32Array(world.wedges.firstOfEdge.length);
  }

  /** Only the search for a view needs these two, so they are made when it asks. */
  private get branches(): Branches {
    this.branchTable ??= branchesOf(this.world);
    return this.branchTable;
  }

  get sight(): SightFinder {
    this.sightFinder ??= new SightFinder(this.world, this.branches);
    return this.sightFinder;
  }

  /** Null in a small world, whose tree is walked too quickly to repay them, and where their kernel cannot run. */
  get shortlists(): Shortlists | null {
    if (this.lists === undefined) this.lists = this.world.tree.wide ? Shortlists.open(this.world) : null;
    return this.lists;
  }

  /** The facets that may reach above all of `planes`, with neighbours in space near each other in the list. */
  facetsWithin(planes: readonly Plane[]): number[] {
    const { stack, facetStamps, branches } = this;
    const { boxes, links } = this.world.tree;
    const { ofTriangle } = this.world.facets;
    const packed = packPlanes(planes);
    const stamp = ++this.stamp;
    const facets: number[] = [];
    stack[0] = 0;
    for (let size = links.length > 0 ? 1 : 0; size > 0; ) {
      const node = stack[--size];
      const only = branches.facets[node];
      if ((only >= 0 && facetStamps[only] === stamp) || !reachesAbove(boxes, node, packed, packed.length)) continue;
      const first = links[2 * node];
      const second = links[2 * node + 1];
      if (first >= 0) {
        stack[size++] = second;
        stack[size++] = first;
        continue;
      }
      for (let triangle = ~first; triangle < second; triangle++) {
        if (facetStamps[ofTriangle[triangle]] !== stamp) facets.push(ofTriangle[triangle]);
        facetStamps[ofTriangle[triangle]] = stamp;
      }
    }
    return facets;
  }

  /** The edges that a beam may light, once each, in the terms of `SightFinder.find`. Its shadows stay in `sight`. */
  edgesInSight(apex: Vec3, window: Polygon, bounds: Float64Array): number[] {
    const { sight, facetStamps, edgeStamps } = this;
    const { ofTriangle } = this.world.facets;
    const { facetEdgeStart, facetEdges } = this.world.wedges;
    sight.find(apex, window, bounds);
    const stamp = ++this.stamp;
    const edges: number[] = [];
    for (let run = 0; run < sight.end; run += 2) {
      const facet = ofTriangle[sight.runs[run]];
      if (facetStamps[facet] === stamp) continue;
      facetStamps[facet] = stamp;
      for (let i = facetEdgeStart[facet], end = facetEdgeStart[facet + 1]; i < end; i++) {
        const edge = facetEdges[i];
        if (edgeStamps[edge] !== stamp) edges.push(edge);
        edgeStamps[edge] = stamp;
      }
    }
    return edges;
  }
}
