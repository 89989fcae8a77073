// The least angle between a triangle and the arc that a scanning axis draws on the sphere. The apex is the origin.
import { TOLERANCE_M } from "../math/tolerance.ts";
import { across, add, along, cross, dot, lerp, norm, scale, subtract, type Vec3 } from "../math/vector.ts";
import type { Scan } from "../model/scene.ts";
import {
  angleRad,
  edgesOf,
  type Nearest,
  NOWHERE,
  nearer,
  nearestOnSegment,
  nearestOnTriangle,
  type Triangle,
} from "./nearest.ts";

/** A sector of azimuth is the inside of two planes only while it is under half a turn. */
const WIDEST_SECTOR_DEG = 120;
/** Enough to halve a segment down to rounding. */
const HALVINGS = 52;

/** The arc that a scanning cone's axis draws on the unit sphere, as it turns about `about`. */
export interface Track {
  readonly about: Vec3;
  /** From `about` to the axis. */
  readonly polarRad: number;
  /** The axis at the start and at the end of the scan. */
  readonly ends: readonly Vec3[];
  /** The scanned azimuths as sectors, each given by the inward normals of its two sides. */
  readonly sectors: readonly (readonly [Vec3, Vec3])[];
}

/** The axis after a right-handed turn about the unit vector `about`. */
export function scanAxis(axis: Vec3, about: Vec3, angleDeg: number): Vec3 {
  const turnRad = (angleDeg * Math.PI) / 180;
  const turned = along(scale(across(axis, about), Math.cos(turnRad)), cross(about, axis), Math.sin(turnRad));
  return along(turned, about, dot(axis, about));
}

export function trackOf(axis: Vec3, { about, fromDeg, toDeg }: Scan): Track {
  const count = Math.ceil((toDeg - fromDeg) / WIDEST_SECTOR_DEG);
  const axes = Array.from({ length: count + 1 }, (_, i) =>
    scanAxis(axis, about, fromDeg + ((toDeg - fromDeg) * i) / count),
  );
  return {
    about,
    polarRad: angleRad(axis, about),
    ends: [axes[0], axes[count]],
    sectors: axes.slice(1).map((end, i) => [cross(about, axes[i]), cross(end, about)]),
  };
}

/** Within the azimuths that are scanned the track is nearest along a meridian, and elsewhere at one of its ends. */
export function angleToTrackRad(point: Vec3, { about, polarRad, ends, sectors }: Track): number {
  return sectors.some((sides) => sides.every((side) => dot(side, point) >= 0))
    ? Math.abs(angleRad(point, about) - polarRad)
    : Math.min(angleRad(point, ends[0]), angleRad(point, ends[1]));
}

/** A track that meets a triangle has an end in it or crosses an edge. One that does not is nearest to an edge. */
export function nearestToTrack(triangle: Triangle, track: Track): Nearest {
  const besideEdges = edgesOf(triangle)
    .flatMap(splitAtApex)
    .flatMap((edge) => track.sectors.map((sides) => sides.reduce<Segment | null>(clipped, edge)))
    .map((piece) => (piece ? nearestByMeridian(piece, track) : NOWHERE));
  return [...track.ends.map((end) => nearestOnTriangle(triangle, end)), ...besideEdges].reduce(nearer);
}

type Segment = readonly [Vec3, Vec3];

/** An edge in line with the apex is seen in the directions of its ends, and in none between them. */
function splitAtApex([a, b]: Segment): Segment[] {
  if (norm(cross(a, b)) > TOLERANCE_M * norm(subtract(b, a))) return [[a, b]];
  return [a, b].map((end) => [end, end]);
}

function clipped(segment: Segment | null, inward: Vec3): Segment | null {
  if (!segment) return null;
  const [a, b] = segment;
  const [depthA, depthB] = [dot(a, inward), dot(b, inward)];
  if (depthA < 0 === depthB < 0) return depthA < 0 ? null : segment;
  return [depthA < 0 ? b : a, lerp(a, b, depthA / (depthA - depthB))];
}

function nearestByMeridian([a, b]: Segment, { about, polarRad }: Track): Nearest {
  const highest = nearestOnSegment(a, b, about);
  if (highest.angleRad >= polarRad) return { ...highest, angleRad: highest.angleRad - polarRad };
  const lowest = nearestOnSegment(a, b, scale(about, -1));
  const shortRad = polarRad - (Math.PI - lowest.angleRad);
  if (shortRad >= 0) return { ...lowest, angleRad: shortRad };

  // The segment crosses the track between those two points.
  let [above, below] = [highest.point, lowest.point];
  for (let i = 0; i < HALVINGS; i++) {
    const middle = scale(add(above, below), 0.5);
    if (angleRad(middle, about) < polarRad) above = middle;
    else below = middle;
  }
  return { angleRad: 0, point: above };
}
