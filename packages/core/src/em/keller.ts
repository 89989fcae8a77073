// Keller's law of edge diffraction: the incident and the diffracted ray make equal angles with the edge.
// J. B. Keller, "Geometrical Theory of Diffraction", J. Opt. Soc. Am. 52(2), 1962.
import { across, dot, norm, subtract, type Vec3 } from "../math/vector.ts";

/**
 * The diffraction point on an endless straight edge, as a distance along it. Each of the ray's two ends is given by
 * its distance ρ from the edge and its position z along it.
 */
export const diffractionPointM = (rhoAM: number, zAM: number, rhoBM: number, zBM: number): number =>
  (zAM * rhoBM + zBM * rhoAM) / (rhoAM + rhoBM);

/** The same for the edge that runs from `start` along a unit `direction`, and for ends in the scene's axes. */
export function diffractionPointBetweenM(start: Vec3, direction: Vec3, from: Vec3, to: Vec3): number {
  const [a, b] = [subtract(from, start), subtract(to, start)];
  return diffractionPointM(
    norm(across(a, direction)),
    dot(a, direction),
    norm(across(b, direction)),
    dot(b, direction),
  );
}
