import { memoized } from "../../math/memo.ts";
import { across, distance, norm, subtract, unit, type Vec3, vectorAt } from "../../math/vector.ts";
import { wavelengthM } from "../../math/waves.ts";
import type { Scene, TriangleMesh } from "../../model/scene.ts";

interface Size {
  /** About the largest distance between two vertices. */
  readonly lengthM: number;
  /** About the largest extent across that. */
  readonly widthM: number;
}

export const sizeOf = memoized((mesh: TriangleMesh): Size => measure(mesh.positions));

/** Goes to the farthest vertex and from there to the farthest again, first in space and then across that line. */
function measure(positions: Float64Array): Size {
  const farthest = (from: Vec3, gap: (offset: Vec3) => number): Vec3 => {
    let best = from;
    let most = 0;
    for (let i = 0; i < positions.length; i += 3) {
      const point = vectorAt(positions, i);
      const awayM = gap(subtract(point, from));
      if (awayM > most) [best, most] = [point, awayM];
    }
    return best;
  };
  const start = farthest(vectorAt(positions, 0), norm);
  const end = farthest(start, norm);
  const axis = unit(subtract(end, start));
  const sideways = (offset: Vec3) => norm(across(offset, axis));
  const side = farthest(start, sideways);
  return { lengthM: distance(start, end), widthM: sideways(subtract(farthest(side, sideways), side)) };
}

/** Tells, by its position in the list, whether an object is too narrow for rays at a frequency. */
export const smallAt =
  ({ objects }: Scene, frequencyHz: number) =>
  (object: number): boolean =>
    sizeOf(objects[object].mesh).widthM < 1.5 * wavelengthM(frequencyHz);
