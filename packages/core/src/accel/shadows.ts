import type { Polygon } from "../math/polygon.ts";
import { subtract, type Vec3 } from "../math/vector.ts";
import { Cones, Side, SNAP_RAD } from "./cones.ts";
import type { Occluder } from "./occluder.ts";

/** Room for the numbers of a node's cone, which has about four sides. */
const CONE_ROOM = 16;

/** A query is widened by this much, which is more than `SNAP_RAD` moves a shadow's border within a kilometre. */
const WIDENING_M = 1e-9;

/** An occluder replaces another only where it brings the shadow within this fraction of its distance. */
const NEARER = 0.95;

/**
 * Space that is certainly hidden from an apex. Planes through the apex divide the directions into convex cells, in
 * a binary tree, and a cell that lies wholly in one occluder's shadow is capped by that occluder's plane.
 * Neighbouring triangles leave no gap between their cells, so a wall of many hides as well as a wall of one.
 */
export class ShadowMap {
  private readonly apex = new Float64Array(3);
  private readonly cones: Cones;
  /** For a branch the normal that divides it, and for a cell its cap, measured from the apex. */
  private readonly planes: Float64Array;
  /** For a branch the child above its plane, which the other child follows. For a cell, ~(its cone). */
  private readonly links: Int32Array;
  private readonly parents: Int32Array;
  /** Beyond this distance from the apex, all of a node is hidden. Infinite if it has a cell with no cap. */
  private readonly reachesM: Float64Array;
  private count = 0;
  private readonly stack: Int32Array;
  /** Beside each node on the stack, the part of a segment that it holds. */
  private readonly spans: Float64Array;
  /** For each cut of a cell: the occluder's side, and the cone left outside it. */
  private readonly cuts = new Int32Array(8);

  /** The smallest node that holds all of the last box, and that box's distance from the apex. */
  holder = 0;
  private awayM = 0;

  /** A map that has reached `mostNodes` takes no more occluders, which makes it hide less but never wrongly. */
  constructor(private readonly mostNodes: number) {
    this.cones = new Cones(CONE_ROOM * mostNodes);
    this.planes = new Float64Array(4 * mostNodes);
    this.links = new Int32Array(mostNodes);
    this.parents = new Int32Array(mostNodes);
    this.reachesM = new Float64Array(mostNodes);
    this.stack = new Int32Array(mostNodes);
    this.spans = new Float64Array(mostNodes);
  }

  /** Starts with nothing hidden. Only rays through `window` are asked about, or all rays if it is empty. */
  reset(apex: Vec3, window: Polygon): void {
    this.apex.set(apex);
    this.cones.end = 0;
    this.count = 1;
    this.parents[0] = -1;
    if (window.length > 0) this.open(0, this.cones.add(window.map((corner) => subtract(corner, apex))));
    else this.openOctants(0, []);
  }

  /** Whether all of a tree's box is hidden. `holder` is a node of this map that contains the box: 0 always does. */
  hidesBox(boxes: Float64Array, box: number, holder: number): boolean {
    const { planes, links, reachesM, stack, apex } = this;
    const b = 6 * box;
    const halfX = (boxes[b + 3] - boxes[b]) / 2;
    const halfY = (boxes[b + 4] - boxes[b + 1]) / 2;
    const halfZ = (boxes[b + 5] - boxes[b + 2]) / 2;
    const x = boxes[b] + halfX - apex[0];
    const y = boxes[b + 1] + halfY - apex[1];
    const z = boxes[b + 2] + halfZ - apex[2];
    const gapX = Math.max(0, Math.abs(x) - halfX);
    const gapY = Math.max(0, Math.abs(y) - halfY);
    const gapZ = Math.max(0, Math.abs(z) - halfZ);
    const awayM = Math.sqrt(gapX * gapX + gapY * gapY + gapZ * gapZ);
    this.awayM = awayM;

    let whole = true;
    let size = 1;
    stack[0] = holder;
    while (size > 0) {
      const node = stack[--size];
      if (whole) this.holder = node;
      if (reachesM[node] < awayM) continue;
      const p = 4 * node;
      const middle = planes[p] * x + planes[p + 1] * y + planes[p + 2] * z;
      const spread = Math.abs(planes[p]) * halfX + Math.abs(planes[p + 1]) * halfY + Math.abs(planes[p + 2]) * halfZ;
      const above = links[node];
      if (above < 0) {
        if (middle - spread <= planes[p + 3]) return false;
        continue;
      }
      if (middle + spread >= 0) stack[size++] = above;
      if (middle - spread <= 0) stack[size++] = above + 1;
      if (size > 1) whole = false;
    }
    return true;
  }

  hidesSegment(a: Vec3, b: Vec3): boolean {
    const { planes, links, stack, spans, apex } = this;
    const x = a[0] - apex[0];
    const y = a[1] - apex[1];
    const z = a[2] - apex[2];
    const dx = b[0] - a[0];
    const dy = b[1] - a[1];
    const dz = b[2] - a[2];
    let node = 0;
    let from = 0;
    let to = 1;
    for (let size = 0; ; ) {
      const p = 4 * node;
      const start = planes[p] * x + planes[p + 1] * y + planes[p + 2] * z;
      const slope = planes[p] * dx + planes[p + 1] * dy + planes[p + 2] * dz;
      const atFrom = start + from * slope;
      const atTo = start + to * slope;
      const above = links[node];
      if (above < 0) {
        if (atFrom <= planes[p + 3] || atTo <= planes[p + 3]) return false;
        if (size === 0) return true;
        node = stack[--size];
        from = spans[2 * size];
        to = spans[2 * size + 1];
      } else if (atFrom > WIDENING_M && atTo > WIDENING_M) node = above;
      else if (atFrom < -WIDENING_M && atTo < -WIDENING_M) node = above + 1;
      else {
        // Each child takes what lies on its side or within the widening.
        spans[2 * size] = atFrom > WIDENING_M ? (WIDENING_M - start) / slope : from;
        spans[2 * size + 1] = atTo > WIDENING_M ? (WIDENING_M - start) / slope : to;
        stack[size++] = above + 1;
        if (atFrom < -WIDENING_M) from = (-WIDENING_M - start) / slope;
        if (atTo < -WIDENING_M) to = (-WIDENING_M - start) / slope;
        node = above;
      }
    }
  }

  /** Adds the shadow of a triangle that lies in the box last given to `hidesBox`. */
  add(occluder: Occluder): void {
    const { planes, links, reachesM, stack, awayM } = this;
    const { corners: c } = occluder;
    const snap = SNAP_RAD * awayM;
    let size = 1;
    stack[0] = this.holder;
    while (size > 0) {
      const node = stack[--size];
      if (NEARER * reachesM[node] < awayM) continue;
      const above = links[node];
      if (above < 0) {
        this.cover(node, occluder);
        continue;
      }
      const p = 4 * node;
      const first = planes[p] * c[0] + planes[p + 1] * c[1] + planes[p + 2] * c[2];
      const second = planes[p] * c[3] + planes[p + 1] * c[4] + planes[p + 2] * c[5];
      const third = planes[p] * c[6] + planes[p + 1] * c[7] + planes[p + 2] * c[8];
      if (first > snap || second > snap || third > snap) stack[size++] = above;
      if (first < -snap || second < -snap || third < -snap) stack[size++] = above + 1;
    }
  }

  /** Cuts the part in an occluder's shadow out of a cell and caps it, unless it has as near a cap already. */
  private cover(cell: number, { sides, sideCount, cap }: Occluder): void {
    const { cones, cuts, planes, links, reachesM, parents } = this;
    let inside = ~links[cell];
    if (this.count + 2 * sideCount > this.mostNodes) return;
    const { end } = cones;
    let cutCount = 0;
    for (let side = 0; side < 3 * sideCount; side += 3) {
      const where = cones.sideOf(inside, sides, side);
      if (where === Side.Below || !cones.hasRoom(inside)) {
        cones.end = end;
        return;
      }
      if (where === Side.Above) continue;
      cuts[cutCount++] = side;
      cuts[cutCount++] = cones.part(inside, -1);
      inside = cones.part(inside, 1);
    }
    const reachM = cones.reachM(inside, cap, 0);
    if (!(reachM < NEARER * cones.reachM(inside, planes, 4 * cell))) {
      cones.end = end;
      return;
    }

    // Each cut turns the cell into a branch, and the part left outside keeps the old cap.
    let node = cell;
    for (let cut = 0; cut < cutCount; cut += 2) {
      const above = this.branch(node);
      for (let i = 0; i < 4; i++) planes[4 * above + i] = planes[4 * above + 4 + i] = planes[4 * node + i];
      for (let i = 0; i < 3; i++) planes[4 * node + i] = sides[cuts[cut] + i];
      links[above + 1] = ~cuts[cut + 1];
      reachesM[above + 1] = cones.reachM(cuts[cut + 1], planes, 4 * above);
      reachesM[node] = -1;
      node = above;
    }
    for (let i = 0; i < 4; i++) planes[4 * node + i] = cap[i];
    links[node] = ~inside;
    reachesM[node] = reachM;

    // Carry the reach upward for as long as it changes, as it does in every new branch.
    for (node = parents[node]; node >= 0; node = parents[node]) {
      const mostM = Math.max(reachesM[links[node]], reachesM[links[node] + 1]);
      if (mostM === reachesM[node]) break;
      reachesM[node] = mostM;
    }
  }

  /** Gives a node two children, and returns the first. */
  private branch(node: number): number {
    const above = this.count;
    this.count += 2;
    this.links[node] = above;
    this.parents[above] = this.parents[above + 1] = node;
    return above;
  }

  /** Makes a node a cell with no cap: no point is above a plane of zeros. */
  private open(node: number, cone: number): void {
    this.links[node] = ~cone;
    this.planes.fill(0, 4 * node, 4 * node + 4);
    this.reachesM[node] = Number.POSITIVE_INFINITY;
  }

  /** Divides a node by each axis whose sign is not yet chosen. */
  private openOctants(node: number, signs: readonly number[]): void {
    const [x, y, z] = signs;
    // biome-ignore format: a matrix
    this.open(node, signs.length < 3 ? 0 : this.cones.add([[x, 0, 0], [0, y, 0], [0, 0, z]]));
    if (signs.length === 3) return;
    const above = this.branch(node);
    this.planes[4 * node + signs.length] = 1;
    this.openOctants(above, [...signs, 1]);
    this.openOctants(above + 1, [...signs, -1]);
  }
}
