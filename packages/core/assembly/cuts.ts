// AssemblyScript. The rays of a fan that a triangle hides, in double precision and by the steps of its plain twin,
// `FanFrame.shadeBy` in src/accel/fan-frame.ts. Every point is measured from the apex.
import { At } from "../src/accel/frame-layout";
import { FACET_PLANE, FRAME, SHORTEST, TOLERANCE } from "../src/accel/shortlist/layout";

function frame(at: i32): f64 {
  return load<f64>(8 * at, FRAME);
}

function along(row: i32, x: f64, y: f64, z: f64): f64 {
  return frame(row) * x + frame(row + 1) * y + frame(row + 2) * z;
}

function gammaOf(corner: usize): f64 {
  return along(At.Gamma, load<f64>(corner), load<f64>(corner, 8), load<f64>(corner, 16));
}

function between(from: usize, to: usize, fraction: f64): f64 {
  return load<f64>(from) + fraction * (load<f64>(to) - load<f64>(from));
}

/** Shades by the triangle at an address the intervals from `first` up to `end`, and returns their new end. */
export function shadeBy(triangle: usize, endsOnSegment: bool, first: usize, end: usize): usize {
  const gammaA = gammaOf(triangle);
  const gammaB = gammaOf(triangle + 24);
  const gammaC = gammaOf(triangle + 48);
  const crossesAB = gammaA > 0 !== gammaB > 0;
  const crossesCA = gammaC > 0 !== gammaA > 0;
  if (!(<i32>crossesAB | <i32>crossesCA)) return end;

  // The cut starts on AB or else BC, and ends on CA or else BC.
  const onBC = gammaB / (gammaB - gammaC);
  let i = select(triangle, triangle + 24, crossesAB);
  let j = i + 24;
  let fraction = select(gammaA / (gammaA - gammaB), onBC, crossesAB);
  const startX = between(i, j, fraction);
  const startY = between(i + 8, j + 8, fraction);
  const startZ = between(i + 16, j + 16, fraction);
  i = select(triangle + 48, triangle + 24, crossesCA);
  j = select(triangle, triangle + 48, crossesCA);
  fraction = select(gammaC / (gammaC - gammaA), onBC, crossesCA);
  const endX = between(i, j, fraction);
  const endY = between(i + 8, j + 8, fraction);
  const endZ = between(i + 16, j + 16, fraction);
  let startAlpha = along(At.Alpha, startX, startY, startZ);
  let endAlpha = along(At.Alpha, endX, endY, endZ);
  let startBeta = along(At.Beta, startX, startY, startZ);
  let endBeta = along(At.Beta, endX, endY, endZ);

  // Trim the cut to each bound.
  for (let bound = At.Bounds; bound < At.End; bound += 4) {
    const atStart = along(bound, 1, startAlpha, startBeta);
    const atEnd = along(bound, 1, endAlpha, endBeta);
    if (atStart <= frame(bound + 3) && atEnd <= frame(bound + 3)) return end;
    if (atStart >= 0 && atEnd >= 0) continue;
    fraction = atStart / (atStart - atEnd);
    const alpha = startAlpha + fraction * (endAlpha - startAlpha);
    const beta = startBeta + fraction * (endBeta - startBeta);
    if (atStart < 0) {
      startAlpha = alpha;
      startBeta = beta;
    } else {
      endAlpha = alpha;
      endBeta = beta;
    }
  }
  if (endsOnSegment && holdsSegment(triangle + FACET_PLANE)) return end;
  const from = startBeta / (startAlpha + startBeta);
  const to = endBeta / (endAlpha + endBeta);
  return from < to || to < from ? remove(min(from, to), max(from, to), first, end) : end;
}

/** The plane alone is in the world's own coordinates, as the segment's ends are. */
function holdsSegment(plane: usize): bool {
  for (let end = At.Ends; end < At.Ends + 6; end += 3) {
    const aboveM = along(end, load<f64>(plane), load<f64>(plane, 8), load<f64>(plane, 16)) - load<f64>(plane, 24);
    if (abs(aboveM) > load<f64>(TOLERANCE)) return false;
  }
  return true;
}

/** As `Intervals.remove`, on pairs of float64. */
function remove(from: f64, to: f64, first: usize, oldEnd: usize): usize {
  let end = oldEnd;
  for (let i = end - 16; i >= first && load<f64>(i, 8) > from; i -= 16) {
    if (load<f64>(i) >= to) continue;
    const keepsStart = from - load<f64>(i) >= load<f64>(SHORTEST);
    const keepsEnd = load<f64>(i, 8) - to >= load<f64>(SHORTEST);
    if (keepsStart && keepsEnd) {
      for (let j = end; j > i; j -= 16) v128.store(j, v128.load(j - 16));
      end += 16;
      store<f64>(i, from, 8);
      store<f64>(i, to, 16);
    } else if (keepsStart) store<f64>(i, from, 8);
    else if (keepsEnd) store<f64>(i, to);
    else {
      end -= 16;
      for (let j = i; j < end; j += 16) v128.store(j, v128.load(j, 16));
    }
  }
  return end;
}
