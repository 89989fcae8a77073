import { SIZE_STRIDE } from "../../../accel/surface.ts";
import { cornersOf, liesInPlane } from "../../../accel/tree.ts";
import { knifeEdgeField } from "../../../em/knife-edge.ts";
import { type Complex, magnitude, times } from "../../../math/complex.ts";
import { flip, mirrorPoint, normalOf, type Plane, planeAt } from "../../../math/plane.ts";
import { centreOf, clip, type Polygon, pyramid, solidAngle } from "../../../math/polygon.ts";
import { along, cross, dot, subtract, unit, type Vec3 } from "../../../math/vector.ts";
import { hullOf } from "../../../mesh/facets.ts";
import type { QueryContext } from "../visibility/context.ts";
import type { Mirror } from "./leg.ts";
import { IN_FACE_M, type Rim } from "./rim.ts";
import { At, type Span } from "./span.ts";
import { windowAt } from "./window.ts";

/** With more sides, several are in one Fresnel zone and their factors no longer multiply. */
const MOST_SIDES = 5;
/** The cosine within which two borders face the same way. */
const ALIKE = 0.9;

/** The outline of a facet that is a simple convex panel and shares none of its area with another, or else null. */
export function outlineOf({ world: { facets, tree }, regions }: QueryContext, facet: number): Polygon | null {
  const hull = hullOf(facets, facet);
  if (hull.length > MOST_SIDES) return null;
  // Seen from a point above, solid angles stand for areas.
  const plane = planeAt(facets.planes, facet);
  const apex = along(centreOf(hull), normalOf(plane), facets.sizes[SIZE_STRIDE * facet + 3]);
  const sides = pyramid(apex, hull);
  let ownSr = 0;
  let sharedSr = 0;
  for (const triangle of regions.found.slice(0, regions.find(hull, [plane, flip(plane)]))) {
    if (!liesInPlane(tree, triangle, plane, 0, IN_FACE_M)) continue;
    const sizeSr = solidAngle(sides.reduce(clip, cornersOf(tree, triangle) as Polygon), apex);
    if (facets.ofTriangle[triangle] === facet) ownSr += sizeSr;
    else sharedSr += sizeSr;
  }
  return ownSr - sharedSr > 0.999 * solidAngle(hull, apex) ? hull : null;
}

/** A side of an unfolded mirror. */
interface Border {
  readonly mirror: Plane;
  readonly direction: Vec3;
  /** Through the side and across the mirror, facing inward. */
  readonly bound: Plane;
}

/**
 * The mirrors between two rims as openings with soft borders, theory.md (10). A ray that lands near a mirror's rim
 * is weakened by the knife-edge field of each side, which stands in for a further diffraction there.
 */
export class Aperture {
  /** In the first rim's frame, and grouped by the side of the leg that they bound. */
  private groups: Border[][] = [];

  constructor(
    private readonly span: Span,
    private readonly k: number,
  ) {}

  get any(): boolean {
    return this.groups.length > 0;
  }

  place({ origin, u, v, e }: Rim, mirrors: readonly Mirror[]): void {
    this.groups = [];
    mirrors.forEach(({ outline }, i) => {
      if (!outline) return;
      const corners = outline.map((corner): Vec3 => {
        const unfolded = mirrors.slice(0, i).reduceRight((point, { plane }) => mirrorPoint(plane, point), corner);
        const offset = subtract(unfolded, origin);
        return [dot(offset, u), dot(offset, v), dot(offset, e)];
      });
      const normal = unit(cross(subtract(corners[1], corners[0]), subtract(corners[2], corners[1])));
      const mirror: Plane = [...normal, dot(normal, corners[0])];
      corners.forEach((corner, j) => {
        const direction = unit(subtract(corners[(j + 1) % corners.length], corner));
        const inward = cross(normal, direction);
        const border: Border = { mirror, direction, bound: [...inward, dot(inward, corner)] };
        const group = this.groups.find(([{ bound }]) => dot(normalOf(bound), inward) > ALIKE);
        if (group) group.push(border);
        else this.groups.push([border]);
      });
    });
  }

  /** The factor for the way that the span is placed on. */
  factorAt(firstM: number): Complex {
    let factor: Complex = [1, 0];
    for (const group of this.groups) {
      const vs = group.map((border) => this.depthOf(border, firstM));
      const deepest = Math.max(...vs);
      factor = times(factor, borderField(deepest));
      // Borders in a row shade the same rays. This power gives 1/(n + 1) for n at grazing, as Fresnel theory does.
      const power = (Math.log2(vs.length + 1) - 1) / (vs.length - 1);
      vs.splice(vs.indexOf(deepest), 1);
      for (const v of vs) factor = times(factor, [Math.min(1, magnitude(borderField(v))) ** power, 0]);
    }
    return factor;
  }

  /** The knife edge's v for a border, which is negative where the leg lands on the mirror. */
  private depthOf({ mirror, direction, bound }: Border, firstM: number): number {
    const { leg, lengthsM } = this.span;
    const way: Vec3 = [leg[At.X], leg[At.Y], leg[At.Z]];
    const riseM = dot(normalOf(mirror), way);
    const t = (mirror[3] - mirror[2] * firstM) / riseM;
    if (!(t > 0 && t < 1)) return Number.POSITIVE_INFINITY;
    const insideM = bound[2] * firstM + t * dot(normalOf(bound), way) - bound[3];
    const clearanceM = (insideM * Math.abs(riseM)) / Math.sqrt(lengthsM[1] ** 2 - dot(way, direction) ** 2);
    return -clearanceM * Math.sqrt(this.k / (Math.PI * t * (1 - t) * lengthsM[1]));
  }
}

/** The knife edge's field, without the ripples that the cells could not follow. */
function borderField(v: number): Complex {
  const near = windowAt((Math.PI * v * v) / 2);
  const lit = v < 0 ? 1 - near : 0;
  if (near === 0) return [lit, 0];
  const [re, im] = knifeEdgeField(v);
  return [near * re + lit, near * im];
}
