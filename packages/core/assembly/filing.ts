// AssemblyScript. Indexes triangles by direction and distance from an apex, in a tree with eight members to a node.
import {
  BRANCH_BYTES,
  ENDS,
  LEAF_BYTES,
  MEMBER_IDS,
  MEMBERS,
  PLANE_ROW_BYTES,
  PLANES,
  ROW_BYTES,
  TRIANGLE_BYTES,
  TRIANGLES,
} from "../src/accel/shortlist/layout";
import { bearings, isClear, lengthOf, limits, pointOf } from "./ranges";

/** Completes a leaf whose `count` triangles and their numbers the caller has written. */
export function indexLeaf(leaf: usize, count: i32): void {
  empty(leaf);
  for (let i = 0; i < count; i++) {
    writeRanges(leaf + 2 * i, leaf + TRIANGLES + TRIANGLE_BYTES * i);
    writePlanes(leaf + PLANES + 4 * i, leaf + TRIANGLES + TRIANGLE_BYTES * i);
  }
}

/** Writes levels of branches behind a row of leaves, and returns the last, which is the root. */
export function indexBranches(leaves: usize, branches: usize): usize {
  let branch = branches;
  let node = leaves;
  do {
    for (const levelEnd = branch; node < levelEnd; branch += BRANCH_BYTES) {
      empty(branch);
      for (let i = 0; i < MEMBERS && node < levelEnd; i++) {
        store<usize>(branch + 4 * i, node, MEMBER_IDS);
        enclose(branch + 2 * i, node);
        node += node < branches ? LEAF_BYTES : BRANCH_BYTES;
      }
    }
  } while (branch - node > <usize>BRANCH_BYTES);
  return node;
}

/** Gives every member ranges that are inside out, which nothing overlaps. */
function empty(node: usize): void {
  for (let row = node; row < node + ENDS; row += ROW_BYTES) {
    v128.store(row, i16x8.splat(0x7fff));
    v128.store(row, i16x8.splat(-0x7fff), ENDS);
  }
}

function enclose(column: usize, node: usize): void {
  for (let row: usize = 0; row < <usize>ENDS; row += ROW_BYTES) {
    let start = 0x7fff;
    let end = -0x7fff;
    for (let i = 0; i < MEMBERS; i++) {
      start = min<i32>(start, load<i16>(node + row + 2 * i));
      end = max<i32>(end, load<i16>(node + row + 2 * i, ENDS));
    }
    store<i16>(column + row, start);
    store<i16>(column + row, end, ENDS);
  }
}

function cornerAt(corner: usize): v128 {
  return pointOf(load<f64>(corner), load<f64>(corner, 8), load<f64>(corner, 16));
}

function writeRanges(column: usize, triangle: usize): void {
  const a = cornerAt(triangle);
  const b = cornerAt(triangle + 24);
  const c = cornerAt(triangle + 48);
  const low = f32x4.pmin(f32x4.pmin(a, b), c);
  const high = f32x4.pmax(f32x4.pmax(a, b), c);
  const clear = isClear(low, high);
  const nearestM = lengthOf(f32x4.pmax(f32x4.pmax(low, f32x4.neg(high)), f32x4.splat(0)));
  const first = bearings(a);
  const second = bearings(b);
  const third = bearings(c);
  writeColumn(column, limits(f32x4.pmin(f32x4.pmin(first, second), third), clear, nearestM, -1));
  writeColumn(column + ENDS, limits(f32x4.pmax(f32x4.pmax(first, second), third), clear, 0, 1));
}

function writeColumn(column: usize, values: v128): void {
  store<i16>(column, i32x4.extract_lane(values, 0));
  store<i16>(column + ROW_BYTES, i32x4.extract_lane(values, 1));
  store<i16>(column + 2 * ROW_BYTES, i32x4.extract_lane(values, 2));
  store<i16>(column + 3 * ROW_BYTES, i32x4.extract_lane(values, 3));
}

/** A triangle's shadow lies above all four planes. No component of their normals exceeds 1. */
function writePlanes(column: usize, triangle: usize): void {
  const x = load<f64>(triangle);
  const y = load<f64>(triangle, 8);
  const z = load<f64>(triangle, 16);
  const ux = load<f64>(triangle, 24) - x;
  const uy = load<f64>(triangle, 32) - y;
  const uz = load<f64>(triangle, 40) - z;
  const vx = load<f64>(triangle, 48) - x;
  const vy = load<f64>(triangle, 56) - y;
  const vz = load<f64>(triangle, 64) - z;
  const nx = uy * vz - uz * vy;
  const ny = uz * vx - ux * vz;
  const nz = ux * vy - uy * vx;
  const volume = nx * x + ny * y + nz * z;
  const winding = copysign<f64>(1, volume);
  writeSide(column, triangle, triangle + 24, winding);
  writeSide(column + 3 * PLANE_ROW_BYTES, triangle + 24, triangle + 48, winding);
  writeSide(column + 6 * PLANE_ROW_BYTES, triangle + 48, triangle, winding);
  const per = winding / (abs(nx) + abs(ny) + abs(nz));
  writeNormal(column + 9 * PLANE_ROW_BYTES, per * nx, per * ny, per * nz);
  store<f32>(column + 12 * PLANE_ROW_BYTES, <f32>(per * volume));
}

/** Scaled by the factors and not by their product, so that a side in line with the apex rules nothing out. */
function writeSide(column: usize, from: usize, to: usize, winding: f64): void {
  const x = load<f64>(from);
  const y = load<f64>(from, 8);
  const z = load<f64>(from, 16);
  const dx = load<f64>(to) - x;
  const dy = load<f64>(to, 8) - y;
  const dz = load<f64>(to, 16) - z;
  const per = winding / ((abs(x) + abs(y) + abs(z)) * (abs(dx) + abs(dy) + abs(dz)));
  writeNormal(column, per * (y * dz - z * dy), per * (z * dx - x * dz), per * (x * dy - y * dx));
}

function writeNormal(column: usize, x: f64, y: f64, z: f64): void {
  store<f32>(column, <f32>x);
  store<f32>(column + PLANE_ROW_BYTES, <f32>y);
  store<f32>(column + 2 * PLANE_ROW_BYTES, <f32>z);
}
