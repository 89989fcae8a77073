import { add, along, cross, dot, norm, scale, subtract, unit, type Vec3 } from "../../math/vector.ts";
import { InputError } from "../errors.ts";
import type { TriangleMesh } from "../scene.ts";
import { type Corner, meshOf, type Outline, outlineOf, quad } from "./outline.ts";

export interface Wall {
  /** The foot. A path that ends where it starts is a closed ring. */
  readonly pathM: readonly Vec3[];
  readonly heightM: number;
  /** From the foot to the top, of any length. Default +z. */
  readonly up?: Vec3;
  /** Half lies on each side of the path. Default 0. */
  readonly thicknessM?: number;
}

/** One straight piece of the path, between two corners given by index. */
interface Segment {
  readonly from: number;
  readonly to: number;
  /** The unit normal on the left hand of someone who walks the path upright. */
  readonly left: Vec3;
}

/** A sheet if it has no thickness, and otherwise a closed solid with mitred bends, wound outward. */
export function wallMesh({ pathM, heightM, up = [0, 0, 1], thicknessM = 0 }: Wall): TriangleMesh {
  if (!(heightM > 0)) throw new InputError("a wall's height must be above zero");
  if (!(thicknessM >= 0)) throw new InputError("a wall's thickness cannot be negative");
  if (!(norm(up) > 0)) throw new InputError("a wall's up direction cannot be zero");
  const outline = outlineOf(pathM);
  if (outline.corners.length < (outline.closed ? 3 : 2)) {
    throw new InputError("a wall's path needs at least 2 different points, or 3 if it is closed");
  }
  const segments = segmentsOf(outline, unit(up));
  const riseM = scale(unit(up), heightM);
  return thicknessM === 0 ? sheet(outline, segments, riseM) : solid(outline, segments, riseM, thicknessM);
}

function segmentsOf({ corners, closed, toleranceM }: Outline, up: Vec3): Segment[] {
  return Array.from({ length: closed ? corners.length : corners.length - 1 }, (_, from) => {
    const to = (from + 1) % corners.length;
    const left = cross(up, subtract(corners[to].point, corners[from].point));
    if (norm(left) <= toleranceM) {
      throw new InputError(
        `the path runs along the wall's up direction ${between(corners[from], corners[to])}; it must trace the foot`,
      );
    }
    return { from, to, left: unit(left) };
  });
}

function sheet({ corners }: Outline, segments: readonly Segment[], riseM: Vec3): TriangleMesh {
  return meshOf(
    corners.flatMap(({ point }) => [point, add(point, riseM)]),
    segments.flatMap(({ from, to }) => quad(2 * from, 2 * to, 2 * to + 1, 2 * from + 1)),
  );
}

function solid(outline: Outline, segments: readonly Segment[], riseM: Vec3, thicknessM: number): TriangleMesh {
  // The cross-section at each corner: right foot, right top, left top, left foot.
  const sections = mitres(outline, segments).map((mitre, i) => {
    const [right, left] = [-0.5, 0.5].map((side) => along(outline.corners[i].point, mitre, side * thicknessM));
    return [right, add(right, riseM), add(left, riseM), left];
  });

  // On the inside of a bend the mitre shortens a face. It must not turn the face back to front.
  for (const { from, to, left } of segments) {
    const forward = cross(left, riseM);
    if (sections[from].some((point, k) => dot(subtract(sections[to][k], point), forward) <= 0)) {
      throw new InputError(
        `the wall is too thick for its bends ${between(outline.corners[from], outline.corners[to])}`,
      );
    }
  }

  const faces = segments.flatMap(({ from, to }) =>
    [0, 1, 2, 3].flatMap((k) => quad(4 * from + k, 4 * to + k, 4 * to + ((k + 1) % 4), 4 * from + ((k + 1) % 4))),
  );
  const last = 4 * (sections.length - 1);
  const ends = outline.closed ? [] : [...quad(0, 1, 2, 3), ...quad(last + 3, last + 2, last + 1, last)];
  return meshOf(sections.flat(), [...faces, ...ends]);
}

/** At each corner, the step m that moves both of its segments one unit to their left: m·before = m·after = 1. */
function mitres({ corners, closed }: Outline, segments: readonly Segment[]): Vec3[] {
  const final = segments.length - 1;
  return corners.map(({ number }, i) => {
    const before = segments[i > 0 ? i - 1 : closed ? final : 0].left;
    const after = segments[Math.min(i, final)].left;
    const spread = 1 + dot(before, after);
    if (spread < 1e-12) throw new InputError(`a thick wall cannot turn straight back, as it does at point ${number}`);
    return scale(add(before, after), 1 / spread);
  });
}

const between = (from: Corner, to: Corner): string => `between points ${from.number} and ${to.number}`;
