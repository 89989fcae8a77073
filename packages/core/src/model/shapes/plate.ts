import { along, cross, distance, dot, norm, subtract, unit, type Vec3 } from "../../math/vector.ts";
import { InputError } from "../errors.ts";
import type { TriangleMesh } from "../scene.ts";
import { meshOf, type Outline, outlineOf } from "./outline.ts";
import { spanningNormal, triangulatePolygon } from "./polygon.ts";

/** How far a corner may lie off the plane, as a fraction of the plate's size: enough for four typed digits. */
const FLATNESS = 5e-4;

/** A flat, simple polygon, convex or concave. Its corners stay exactly where they are given. */
export function plateMesh(cornersM: readonly Vec3[]): TriangleMesh {
  const outline = outlineOf(cornersM);
  const points = outline.corners.map((corner) => corner.point);
  if (points.length < 3) throw new InputError("a plate needs at least 3 different corners");
  const normal = spanningNormal(points);
  if (norm(normal) <= outline.toleranceM * outline.sizeM) {
    throw new InputError("the plate has no area: its corners lie on one line");
  }
  requireFlat(outline, unit(normal));
  requireSimple(outline, unit(normal));
  return meshOf(points, triangulatePolygon(points));
}

function requireFlat({ corners, sizeM }: Outline, normal: Vec3): void {
  const offsetsM = corners.map(({ point }) => Math.abs(dot(subtract(point, corners[0].point), normal)));
  const worstM = offsetsM.reduce((a, b) => Math.max(a, b));
  if (worstM <= FLATNESS * sizeM) return;
  throw new InputError(
    `the plate is not flat: corner ${corners[offsetsM.indexOf(worstM)].number} is ${Number(worstM.toPrecision(3))} m ` +
      "off the plane through three others. Use several plates or a mesh for a folded sheet",
  );
}

function requireSimple({ corners, toleranceM }: Outline, normal: Vec3): void {
  const next = (i: number): number => (i + 1) % corners.length;
  const name = (i: number): string => `the side from corner ${corners[i].number} to ${corners[next(i)].number}`;
  const sides = corners.map(({ point }, i) => {
    const run = subtract(corners[next(i)].point, point);
    return { start: point, direction: unit(run), lengthM: norm(run), left: unit(cross(normal, run)) };
  });

  /** -1 or 1 for a corner clearly to one hand of a side's line, else 0. */
  const hand = (side: number, corner: number): number => {
    const offsetM = dot(subtract(corners[corner].point, sides[side].start), sides[side].left);
    return Math.abs(offsetM) > toleranceM ? Math.sign(offsetM) : 0;
  };
  const straddles = (side: number, other: number): boolean => hand(side, other) * hand(side, next(other)) < 0;
  const touches = (side: number, corner: number): boolean => {
    const { start, direction, lengthM } = sides[side];
    const { point } = corners[corner];
    const nearestM = Math.min(lengthM, Math.max(0, dot(subtract(point, start), direction)));
    return distance(point, along(start, direction, nearestM)) <= toleranceM;
  };

  for (let i = 0; i < corners.length; i++) {
    for (let j = 0; j < corners.length; j++) {
      if (j === i || j === next(i)) continue;
      if (touches(i, j)) throw new InputError(`the plate touches itself: corner ${corners[j].number} is on ${name(i)}`);
      if (straddles(i, j) && straddles(j, i)) {
        throw new InputError(
          `the plate crosses itself: ${name(i)} crosses ${name(j)}. List the corners in order round the rim`,
        );
      }
    }
  }
}
