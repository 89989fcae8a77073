// The surface through the corners round a facet: a quadric, as cylinders, cones, spheres and paraboloids are, with a
// few higher terms for surfaces that are not.
import { leastSquares } from "../../math/least-squares.ts";
import { across, cross, dot, lerp, perpendicular, subtract, unit, type Vec3 } from "../../math/vector.ts";

/** The numbers c₀ to c₁₃ of curved-surfaces.md (1), which multiply `termsAt` to give the height h over the facet. */
export type Quadric = readonly number[];

const termsAt = ([x, y, h]: Vec3): number[] => [
  ...[1, x, y, x * x, x * y, y * y],
  ...[x * h, y * h, h * h],
  ...[x * x * x, x * x * y, x * y * y, y * y * y, x * x * y * y],
];
const FIRST_WITH_H = 6;
const FIRST_HIGHER = 9;
const COUNT = 14;

/** Points are x, y and h in the facet's frame. */
export interface Corner {
  readonly point: Vec3;
  readonly weight: number;
}

export interface Chord {
  readonly ends: readonly Vec3[];
  readonly weight: number;
}

/** Where the corners leave a term free, this holds it at zero. It is far too small to bend a fit that they settle. */
const RIDGE = 1e-13;
/** The higher terms are held back more, so that they take only what no quadric can. */
const HIGHER_RIDGE = 1e-3;
/**
 * The two rims of a tube lie on barrels and hourglasses too. The middles of the seams choose the tube, with a weight
 * too small to pull a sphere in toward them.
 */
const HINT = 1e-6;

/** `misfit` is the RMS distance of the corners from the surface, over their RMS height. */
export function fitQuadric(corners: readonly Corner[], seams: readonly Chord[]): { quadric: Quadric; misfit: number } {
  const total = corners.reduce((sum, { weight }) => sum + weight, 0);
  const rmsOf = (axis: number) =>
    Math.sqrt(corners.reduce((sum, { point, weight }) => sum + weight * point[axis] ** 2, 0) / total);
  // Each coordinate is scaled to an RMS of 1, so that a long thin strip is fitted as well as a square.
  const [xM, yM, hM] = [0, 1, 2].map(rmsOf);
  const scales = termsAt([xM, yM, hM]);
  const equationOf = (point: Vec3, offsetM: number, weight: number): number[] => {
    const equation = termsAt([point[0] / xM, point[1] / yM, point[2] / hM]);
    equation.push((point[2] + offsetM) / hM, weight / total);
    return equation;
  };
  const exact = corners.map(({ point, weight }) => equationOf(point, 0, weight));

  const solve = (draft?: { quadric: Quadric; misfit: number }) => {
    // Noise would drive the weakly settled terms wild, so they are held back in proportion to it.
    const noise = (draft?.misfit ?? 0) ** 2;
    const hints = seams.map(({ ends: [a, b], weight }) =>
      equationOf(lerp(a, b, 0.5), draft ? -sagOf(draft.quadric, a, b) : 0, weight * (HINT + noise)),
    );
    const ridge = scales.map((_, i) => (i < FIRST_HIGHER ? RIDGE : HIGHER_RIDGE) + (i < FIRST_WITH_H ? 0 : noise));
    const terms = leastSquares([...exact, ...hints], ridge);
    const errorOf = (row: number[]) => terms.reduce((sum, term, i) => sum + term * row[i], -row[COUNT]);
    return {
      quadric: terms.map((term, i) => (term * hM) / scales[i]),
      misfit: Math.sqrt(exact.reduce((sum, row) => sum + row[COUNT + 1] * errorOf(row) ** 2, 0)),
    };
  };
  return solve(solve());
}

/**
 * How far a chord's middle would lie under a surface that had only the greater of the quadric's principal curvatures.
 * That is nothing for a seam along a tube, and something for one that runs askew.
 */
function sagOf(c: Quadric, a: Vec3, b: Vec3): number {
  const hessian = ([x, y, h]: Vec3): Vec3 => [
    2 * c[3] * x + c[4] * y + c[6] * h,
    c[4] * x + 2 * c[5] * y + c[7] * h,
    c[6] * x + c[7] * y + 2 * c[8] * h,
  ];
  const normal = unit(subtract(hessian(lerp(a, b, 0.5)), [-c[1], -c[2], 1]));
  const shape = (tangent: Vec3) => across(hessian(tangent), normal);
  const u = perpendicular(normal);
  const v = cross(normal, u);
  const [alongU, alongV, alongChord] = [u, v, subtract(b, a)].map(shape);
  const greater = Math.sign(dot(alongU, u) + dot(alongV, v)) * Math.sqrt(dot(alongU, alongU) + dot(alongV, alongV));
  return dot(alongChord, alongChord) / (8 * greater) || 0;
}
