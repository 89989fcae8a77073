// One edge of a chain at one frequency: the terms of its coefficient, and what its ends take away.
import { Jones } from "../../../em/bounce.ts";
import type { EdgeTerm } from "../../../em/multiple-edges.ts";
import type { WedgeFaces } from "../../../em/wedge-faces.ts";
import { type Complex, polar, times } from "../../../math/complex.ts";
import { fresnelTail } from "../../../math/fresnel.ts";
import { smoothstep } from "../../../math/smoothstep.ts";
import { windowAt } from "../../../math/window.ts";
import type { EdgePassage } from "./passage.ts";

function perfect(beta: number, phi: number): Jones {
  const jones = new Jones();
  jones.beta[0] = beta;
  jones.phi[2] = phi;
  return jones;
}

/** What perfect faces make of the incident wave's terms and the reflected wave's: diag(I − R, −(I + R)) of theory.md (5). */
const INCIDENT = perfect(1, -1);
const REFLECTED = perfect(-1, -1);

/** The four angles x of theory.md (3). */
const offsetRad = ({ arrivalRad, departureRad, earlyRad }: EdgePassage, term: number): number =>
  Math.PI -
  (term < 2 ? earlyRad : 0) +
  (term % 2 === 0 ? 1 : -1) * (term < 2 ? arrivalRad - departureRad : arrivalRad + departureRad);

/** Whether a term's nearest shadow boundary is that of a ray which passes the edge and does not reflect in its faces. */
export const endsDirectRay = (edge: EdgePassage, term: number): boolean =>
  term < 2 && Math.abs(offsetRad(edge, term)) < edge.frame.openRad;

/**
 * The terms of multiple-diffraction.md (1), in the order of `WedgePassage.offsetsRad`. `faces` is given where either
 * has a material, and `pathM` is the whole path's length.
 */
export function termsOf(edge: EdgePassage, k: number, faces: WedgeFaces | null, pathM: number): EdgeTerm[] {
  const { nu } = edge.frame;
  faces?.aim(edge.arrivalRad, edge.departureRad);
  return [0, 1, 2, 3].map((term) => {
    const halfRad = (nu * offsetRad(edge, term)) / 2;
    const sine = Math.sin(halfRad);
    const jones = faces ? new Jones() : term < 2 ? INCIDENT : REFLECTED;
    faces?.weighTerm(term, edge.along, k, pathM, jones);
    return {
      decay: (2 / nu) * Math.abs(sine) * edge.across * Math.sqrt(k),
      curvature: edge.curvatures[term >> 1],
      even: (sine > 0 ? 1 : -1) * Math.cos(halfRad),
      odd: term % 2 === 0 ? 1 : -1,
      flips: term < 2,
      jones,
    };
  });
}

/** The phase by which the path over an edge is longer than the ray whose shadow boundary a term has. */
const detourRad = ({ decay, curvature }: EdgeTerm): number => (decay * decay) / (2 * curvature);

/** The share of a ray's Fresnel integral that lies beyond a detour, from ½ down to 0 at the end of the window. */
function tailBeyond(phaseRad: number): Complex {
  const window = windowAt(phaseRad);
  if (window === 0) return [0, 0];
  return times(polar(window / Math.sqrt(Math.PI), Math.PI / 4 - phaseRad), fresnelTail(Math.sqrt(phaseRad)));
}

/**
 * A term jumps at its shadow boundary, to make up for the ray that ends there. But an integral along an edge loses
 * that ray gradually, as the shadow slides along it. These terms take out what such an integral already
 * holds, multiple-diffraction.md (5). There are none between parallel edges, where the shadow falls all at once.
 */
export function slidingShadow(edge: EdgePassage, term: EdgeTerm): EdgeTerm[] {
  const sliding = 1 - term.curvature / edge.heldCurvature;
  return sliding > 1e-9 ? rayOf(term, tailBeyond(detourRad(term) / sliding)) : [];
}

/** With `even` over this, a term is on the lit side of its shadow boundary, and within a few degrees of it. */
const NEAR_LIT = 0.995;

/** The terms that add a share of the ray which grazes a face past an edge, where that ray is lit. */
export const grazingRay = (term: EdgeTerm, share: number): EdgeTerm[] =>
  term.even > NEAR_LIT ? rayOf(term, [share, 0]) : [];

/** A share of the ray whose shadow boundary a term has: added on the lit side, and taken away on the other. */
function rayOf(term: EdgeTerm, share: Complex): EdgeTerm[] {
  if (share[0] === 0 && share[1] === 0) return [];
  const jones = new Jones();
  jones.add(term.jones, ...times(polar(-2, detourRad(term)), share), 1);
  return [{ ...term, decay: 0, odd: 0, jones }];
}

/** How far the diffraction point is short of a place on the edge, as the root of the phase between them. */
const rootPhaseTo = ({ placeM, across, spreadM }: EdgePassage, zM: number, k: number): number =>
  (zM - placeM) * across * Math.sqrt(k / (2 * spreadM));

/** Whether an edge's diffraction point is on it, or near enough to an end for `finiteEdgeFactor` to be more than 0. */
export const isWithinReach = (edge: EdgePassage, k: number): boolean =>
  windowAt(Math.max(0, rootPhaseTo(edge, edge.frame.fromM, k), -rootPhaseTo(edge, edge.frame.toM, k)) ** 2) > 0;

/**
 * The share of an endless edge's field that a finite one gives, multiple-diffraction.md (4). The pieces of one edge
 * add up to the whole. At a corner, two edges share the end's wave by how near each is to its own shadow boundary.
 */
export function finiteEdgeFactor(edge: EdgePassage, terms: readonly EdgeTerm[], k: number): Complex {
  const [from, to] = [rootPhaseTo(edge, edge.frame.fromM, k), rootPhaseTo(edge, edge.frame.toM, k)];
  const poleRad = Math.min(...terms.map(detourRad));
  // An edge far shorter than its Fresnel zone casts no shadow.
  const shadowing = smoothstep(to - from - 0.5);
  const beyond = (root: number): Complex => {
    const [re, im] = tailBeyond(root * root);
    const share = 1 - (shadowing * root * root) / (poleRad + root * root || 1);
    return root > 0 ? [share * re, share * im] : [1 - share * re, -share * im];
  };
  const [near, far] = [beyond(from), beyond(to)];
  return [near[0] - far[0], near[1] - far[1]];
}
