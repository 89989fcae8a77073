import { across, along, cross, distance, norm, perpendicular, subtract, unit, type Vec3 } from "../../math/vector.ts";
import { InputError } from "../errors.ts";
import type { TriangleMesh } from "../scene.ts";
import { meshOf, quad } from "./outline.ts";

export interface Cylinder {
  /** The centres of the two ends. */
  readonly fromM: Vec3;
  readonly toM: Vec3;
  readonly radiusM: number;
  /** The flat strips round the side, or along the arc. Default one for each 6°. */
  readonly facets?: number;
  /** The ends that have no cap. Default neither. An arc has no caps. */
  readonly open?: "from" | "to" | "both";
  /** Only this much of the side, centred on a direction from the axis. */
  readonly arc?: { readonly angleDeg: number; readonly toward: Vec3 };
}

const FACET_DEG = 6;
const WIDEST_FACET_DEG = 120;

/** A prism whose corners lie on the true cylinder, wound outward. */
export function cylinderMesh({ fromM, toM, radiusM, facets, open, arc }: Cylinder): TriangleMesh {
  const angleDeg = arc?.angleDeg ?? 360;
  const strips = facets ?? Math.ceil(angleDeg / FACET_DEG);
  const fewest = Math.ceil(angleDeg / WIDEST_FACET_DEG);
  if (!(radiusM > 0)) throw new InputError("a cylinder's radius must be above zero");
  if (!(distance(fromM, toM) > 0)) throw new InputError("a cylinder's two ends, from and to, must differ");
  if (!(angleDeg > 0 && angleDeg <= 360)) throw new InputError("an arc must be above 0° and at most 360°");
  if (!(Number.isInteger(strips) && strips >= fewest)) {
    throw new InputError(`${angleDeg}° of a cylinder needs a whole number of facets, at least ${fewest}`);
  }
  const axis = unit(subtract(toM, fromM));
  if (arc && !(norm(across(arc.toward, axis)) > 1e-9 * norm(arc.toward))) {
    throw new InputError("toward points from the axis to the middle of the arc, so it cannot lie along the axis");
  }

  const u = arc ? unit(across(arc.toward, axis)) : perpendicular(axis);
  const v = cross(axis, u);
  const lines = angleDeg === 360 ? strips : strips + 1;
  const points = Array.from({ length: lines }, (_, i) => {
    const turnRad = ((i / strips - (arc ? 0.5 : 0)) * angleDeg * Math.PI) / 180;
    return [fromM, toM].map((end) => along(along(end, u, radiusM * Math.cos(turnRad)), v, radiusM * Math.sin(turnRad)));
  }).flat();

  const fromCentre = !arc && open !== "from" && open !== "both" ? points.push(fromM) - 1 : null;
  const toCentre = !arc && open !== "to" && open !== "both" ? points.push(toM) - 1 : null;
  const indices = Array.from({ length: strips }, (_, i) => {
    const here = 2 * i;
    const next = 2 * ((i + 1) % lines);
    return [
      ...quad(here, next, next + 1, here + 1),
      ...(fromCentre === null ? [] : [fromCentre, next, here]),
      ...(toCentre === null ? [] : [toCentre, here + 1, next + 1]),
    ];
  });
  return meshOf(points, indices.flat());
}
