// AssemblyScript. Walks a wide tree: four single-precision boxes at a time, and triangles in double precision with
// the very arithmetic of its plain twin, src/accel/plain-walk.ts. It keeps nothing in memory but the caller's scratch.
import {
  CHILDREN,
  LEAF_ENDS,
  NO_HIT,
  ORIGIN,
  OUT_OF_RANGE,
  REACH,
  ROOT,
  ROW_BYTES,
  STACK,
  TRIANGLES,
} from "../src/accel/wide/layout";
import { crossings, differInSign, lanesOfLeast, pair, sheared, splat, turn } from "./lanes";

declare function isIgnored(triangle: i32): bool;

/**
 * A crossing is (wall − start)·(1/step). Rounding the wall, the start, their difference, the reciprocal, the product
 * and the limit each move it by at most ε = 2⁻²⁴ of (reach + |start|), along that axis. Every box is widened by 8ε.
 */
const SLACK: f64 = 8.0 / 16_777_216.0;

/** From farther than this many times the reach, the slack would swallow the boxes. */
const FARTHEST: f64 = 1000;

/** Keeps reciprocals finite. The boxes are padded by far more than so short a step. */
const LEAST_STEP_M: f64 = 1e-20;

function perStep(step: f64): v128 {
  return splat(1 / (abs(step) < LEAST_STEP_M ? copysign(LEAST_STEP_M, step) : step));
}

/** The offset of the row of walls by which a ray enters along an axis. */
function nearRow(axis: i32, step: f64): usize {
  return ROW_BYTES * (2 * axis + <i32>(reinterpret<u64>(step) >> 63));
}

/** Pushes a child's column on the stack, and returns the new top. It stays only if the lowest bit of `keep` is set. */
function push(top: usize, column: usize, keep: i32): usize {
  store<usize>(top, column);
  return top + 4 * (keep & 1);
}

function pick(axis: i32, x: f64, y: f64, z: f64): f64 {
  return select(x, select(y, z, axis === 1), axis === 0);
}

/** The number of a triangle strictly between two points: the first, or with `anyHit` whichever is met soonest. */
export function walk(
  scratch: usize,
  ox: f64,
  oy: f64,
  oz: f64,
  tx: f64,
  ty: f64,
  tz: f64,
  anyHit: bool,
  mayIgnore: bool,
): i32 {
  const dx = tx - ox;
  const dy = ty - oy;
  const dz = tz - oz;
  const localX = ox - load<f64>(ORIGIN);
  const localY = oy - load<f64>(ORIGIN + 8);
  const localZ = oz - load<f64>(ORIGIN + 16);
  const reach = load<f64>(REACH);
  const away = abs(localX) + abs(localY) + abs(localZ);
  if (!(away + abs(dx) + abs(dy) + abs(dz) < FARTHEST * reach)) return OUT_OF_RANGE;

  // Widen the boxes by moving the start forward for their near walls, and back for their far ones.
  const slack = SLACK * (reach + away);
  const aheadX = splat(localX + copysign(slack, dx));
  const aheadY = splat(localY + copysign(slack, dy));
  const aheadZ = splat(localZ + copysign(slack, dz));
  const behindX = splat(localX - copysign(slack, dx));
  const behindY = splat(localY - copysign(slack, dy));
  const behindZ = splat(localZ - copysign(slack, dz));
  const perX = perStep(dx);
  const perY = perStep(dy);
  const perZ = perStep(dz);
  const nearX = nearRow(0, dx);
  const nearY = nearRow(1, dy);
  const nearZ = nearRow(2, dz);

  // Shear space so that the ray runs along the axis kz.
  const kz = select(select(0, 2, abs(dx) > abs(dz)), select(1, 2, abs(dy) > abs(dz)), abs(dx) > abs(dy));
  const kx = select(0, kz + 1, kz === 2);
  const ky = 3 - kx - kz;
  const fromX = f64x2.splat(pick(kx, ox, oy, oz));
  const fromY = f64x2.splat(pick(ky, ox, oy, oz));
  const fromZ = f64x2.splat(pick(kz, ox, oy, oz));
  const scaleZ = 1 / pick(kz, dx, dy, dz);
  const shearX = f64x2.splat(pick(kx, dx, dy, dz) * scaleZ);
  const shearY = f64x2.splat(pick(ky, dx, dy, dz) * scaleZ);

  let hit = NO_HIT;
  let limit: f64 = 1;
  let limits = splat(1);
  // The stack holds children, each as the address of its column in its parent.
  const bottom = scratch + STACK;
  let top = bottom;
  let column: usize = 0;
  let child: i32 = ROOT;
  while (true) {
    if (child > 0) {
      const node = <usize>child;
      const enter = f32x4.pmax(
        f32x4.pmax(crossings(node + nearX, aheadX, perX), crossings(node + nearY, aheadY, perY)),
        f32x4.pmax(crossings(node + nearZ, aheadZ, perZ), splat(0)),
      );
      const leave = f32x4.pmin(
        f32x4.pmin(
          crossings(node + (nearX ^ ROW_BYTES), behindX, perX),
          crossings(node + (nearY ^ ROW_BYTES), behindY, perY),
        ),
        f32x4.pmin(crossings(node + (nearZ ^ ROW_BYTES), behindZ, perZ), limits),
      );
      const meets = f32x4.le(enter, leave);
      const met = i32x4.bitmask(meets);
      if (met !== 0) {
        // Go on with one child, and stack the others with no branch for the processor to guess.
        const next = ctz(anyHit ? met : met & lanesOfLeast(v128.bitselect(enter, splat(2), meets)));
        const others = met ^ (1 << next);
        top = push(top, node + 12, others >> 3);
        top = push(top, node + 8, others >> 2);
        top = push(top, node + 4, others >> 1);
        top = push(top, node, others);
        column = node + 4 * next;
        child = load<i32>(column, CHILDREN);
        continue;
      }
    } else {
      // Two triangles at a time. An odd one out is paired with itself.
      const last = load<i32>(column, LEAF_ENDS) - 1;
      for (let first = ~child; first <= last; first += 2) {
        const corners = load<usize>(TRIANGLES) + 72 * first;
        const apart: usize = first < last ? 72 : 0;
        const xs = corners + 8 * kx;
        const ys = corners + 8 * ky;
        const zs = corners + 8 * kz;
        const az = f64x2.sub(pair(zs, apart), fromZ);
        const bz = f64x2.sub(pair(zs + 24, apart), fromZ);
        const cz = f64x2.sub(pair(zs + 48, apart), fromZ);
        const ax = sheared(pair(xs, apart), fromX, shearX, az);
        const ay = sheared(pair(ys, apart), fromY, shearY, az);
        const bx = sheared(pair(xs + 24, apart), fromX, shearX, bz);
        const by = sheared(pair(ys + 24, apart), fromY, shearY, bz);
        const cx = sheared(pair(xs + 48, apart), fromX, shearX, cz);
        const cy = sheared(pair(ys + 48, apart), fromY, shearY, cz);
        const u = turn(cx, cy, bx, by);
        const v = turn(ax, ay, cx, cy);
        const w = turn(bx, by, ax, ay);
        let pierced = ~i64x2.bitmask(differInSign(u, v, w)) & 3;
        if (pierced === 0) continue;
        const depth = f64x2.add(f64x2.add(f64x2.mul(u, az), f64x2.mul(v, bz)), f64x2.mul(w, cz));
        const fractions = f64x2.div(f64x2.mul(depth, f64x2.splat(scaleZ)), f64x2.add(f64x2.add(u, v), w));
        for (; pierced !== 0; pierced &= pierced - 1) {
          const triangle = min(first + ctz(pierced), last);
          const t = select(f64x2.extract_lane(fractions, 0), f64x2.extract_lane(fractions, 1), pierced & 1);
          if (!(t > 0 && (t < limit || (t === limit && triangle < hit)))) continue;
          if (mayIgnore && isIgnored(triangle)) continue;
          if (anyHit) return triangle;
          hit = triangle;
          limit = t;
          limits = splat(t);
        }
      }
    }

    if (top === bottom) break;
    top -= 4;
    column = load<usize>(top);
    child = load<i32>(column, CHILDREN);
  }
  store<f64>(scratch, limit);
  return hit;
}
