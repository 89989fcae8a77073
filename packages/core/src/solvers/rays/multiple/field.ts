// The field of a given chain, in closed form: multiple-diffraction.md (2).
import { bounce, Jones } from "../../../em/bounce.ts";
import type { Placed } from "../../../em/direct.ts";
import { MultipleEdges } from "../../../em/multiple-edges.ts";
import { scaleMatrix } from "../../../em/ray.ts";
import { reflectionOf } from "../../../em/reflection.ts";
import type { Response } from "../../../em/response.ts";
import { WedgeFaces } from "../../../em/wedge-faces.ts";
import { polar, times } from "../../../math/complex.ts";
import { mirrorDirection, normalOf, planeAt } from "../../../math/plane.ts";
import type { Vec3 } from "../../../math/vector.ts";
import { facesOf, materialOf } from "../../../mesh/world.ts";
import { WedgeEnd } from "../fields/wedge-end.ts";
import { type EdgePlace, isRayClear, rayBetween } from "../paths/leg.ts";
import { inFrame, type WedgeFrame } from "../paths/wedge-frame.ts";
import type { QueryContext } from "../visibility/context.ts";
import { type Chain, type ChainRay, edgesOf, shortestRay } from "./chain.ts";
import { type EdgeLeg, legsBetween, sideOf, wholeEdge } from "./edge-legs.ts";
import { type LegPassage, type Passage, passageOf } from "./passage.ts";
import { endsDirectRay, finiteEdgeFactor, grazingRay, isWithinReach, slidingShadow, termsOf } from "./terms.ts";

/** It holds until the next chain is traced. */
export interface TracedChain extends Response {
  /** With the facets of each leg in the order that its ray meets them. */
  readonly chain: Chain;
  readonly ray: ChainRay;
  readonly passage: Passage;
}

const IDENTITY = new Jones();
IDENTITY.reset(1);

export class ChainField {
  private readonly start: WedgeEnd;
  private readonly end: WedgeEnd;
  private readonly edges = new MultipleEdges();
  private readonly faces = new WedgeFaces();

  /** Chains run from `start` to `end`. `reversed` says that `start` is the receiver. */
  constructor(
    private readonly context: QueryContext,
    start: Placed,
    end: Placed,
    private readonly reversed: boolean,
  ) {
    this.start = new WedgeEnd(context.world, start);
    this.end = new WedgeEnd(context.world, end);
  }

  /** Null where the chain holds no ray at `lowestPerM` or above. */
  trace(chain: Chain, lowestPerM: number, mayReorder = true): TracedChain | null {
    const { context, start, end } = this;
    const frames = edgesOf(chain);
    start.place(chain.first.wedge, chain.before);
    end.place(frames[frames.length - 1].wedge, chain.after);
    const ray = shortestRay(chain.legs, start, end);
    const passage = ray && passageOf(chain, ray, start, end);
    if (!ray || !passage?.edges.every((edge) => isWithinReach(edge, lowestPerM))) return null;
    const places = frames.map((frame, i): EdgePlace => [frame, ray.placesM[i]]);
    const rays = chain.legs.map(({ side, facets }, i) =>
      rayBetween(context.world, places[i], places[i + 1], side, facets),
    );
    if (rays.some(({ facets }, i) => facets !== chain.legs[i].facets)) {
      const legs = chain.legs.flatMap((leg, i) => {
        if (rays[i].facets === leg.facets) return leg;
        const sides = legsBetween(context, wholeEdge(context, frames[i].wedge), rays[i].facets, leg.target, leg.weight);
        return sides.find(({ side }) => sideOf(frames[i], side) === sideOf(frames[i], leg.side)) ?? [];
      });
      return mayReorder && legs.length === rays.length ? this.trace({ ...chain, legs }, lowestPerM, false) : null;
    }
    const isClear = rays.every((own, i) => isRayClear(context, places[i], places[i + 1], chain.legs[i].side, own));
    return isClear ? { chain, ray, passage, evaluate: (k, out) => this.evaluate(chain, ray, passage, k, out) } : null;
  }

  private evaluate(chain: Chain, { lengthM }: ChainRay, passage: Passage, k: number, out: Float64Array): void {
    const { start, end, faces } = this;
    let factor = polar(passage.spreading * 0.5 ** chain.legs.filter(({ side }) => side).length, -k * lengthM);
    const terms = passage.edges.map((edge, i) => {
      faces.place(...facesOf(this.context.world, edge.frame.wedge));
      const own = termsOf(edge, k, faces.lossy ? faces : null, lengthM);
      factor = times(factor, finiteEdgeFactor(edge, own, k));
      const sliding = own.filter((_, term) => shadowSlides(chain, i, endsDirectRay(edge, term)));
      const carried = i === 0 ? chain.carried[0] : i === chain.legs.length ? chain.carried[1] : 0;
      return [
        ...own,
        ...sliding.flatMap((term) => slidingShadow(edge, term)),
        ...own.flatMap((term) => grazingRay(term, carried)),
      ];
    });
    const legs = passage.legs.map((leg, i) => ({
      coupling: leg.coupling,
      jones: this.carry(passage.edges[i].frame, chain.legs[i], leg, k, lengthM),
    }));

    const [first, last] = [passage.edges[0], passage.edges[legs.length]];
    start.look(first.across, first.along);
    end.look(last.across, -last.along);
    for (const antenna of [start, end]) if (antenna.lossy) antenna.absorb(k, lengthM);
    const leaving = this.edges.cross(terms, legs, start, start.pattern.ports);
    if (this.reversed) IDENTITY.couple(end, end.pattern.ports, leaving, start.pattern.ports, out, 0);
    else IDENTITY.couple(leaving, start.pattern.ports, end, end.pattern.ports, out, 0);
    scaleMatrix(out, factor, out);
  }

  /** What a leg does to β and φ: the materials of its reflections, and then the turn to the next edge's axes. */
  private carry(from: WedgeFrame, { facets }: EdgeLeg, leg: LegPassage, k: number, pathM: number): Jones {
    const { world } = this.context;
    const reflected = new Jones();
    reflected.reset(1);
    const [x, y, z] = leg.vector;
    const rhoM = Math.sqrt(x * x + y * y);
    const lengthM = Math.sqrt(rhoM * rhoM + z * z);
    facets.forEach((facet, i) => {
      const material = materialOf(world, facet);
      if (!material) return;
      const unfold = (normal: Vec3, earlier: number) => mirrorDirection(planeAt(world.facets.planes, earlier), normal);
      const normal = inFrame(
        from,
        facets.slice(0, i).reduceRight(unfold, normalOf(planeAt(world.facets.planes, facet))),
      );
      const radial = (normal[0] * x + normal[1] * y) / rhoM;
      const reflection = reflectionOf(material, Math.abs(radial * rhoM + normal[2] * z) / lengthM, k, pathM);
      bounce(
        reflected,
        2,
        reflection,
        (normal[2] * rhoM - radial * z) / lengthM,
        (normal[1] * x - normal[0] * y) / rhoM,
      );
    });
    // A conductor turns the field over at each reflection, as it does the hand of φ.
    const hand = facets.length % 2 === 0 ? 1 : -1;
    const jones = new Jones();
    for (let i = 0; i < 4; i++) {
      jones.beta[i] = hand * (leg.cosine * reflected.beta[i] + leg.sine * reflected.phi[i]);
      jones.phi[i] = leg.sine * reflected.beta[i] - leg.cosine * reflected.phi[i];
    }
    return jones;
  }
}

/**
 * Whether the path that is left without one of a chain's edges loses its ray gradually to that edge's shadow. Any path
 * does on a leg from an antenna, where it takes the lit segment's ends into account, and so does the pair integral
 * between its edges. The corners of a thick rim cast one shadow, so they count as left out together.
 */
function shadowSlides({ legs }: Chain, edge: number, isDirect: boolean): boolean {
  const isOnFace = (leg: number) => !!legs[leg]?.side && legs[leg].facets.length === 0;
  let [first, last] = [edge, edge];
  while (isOnFace(first - 1)) first--;
  while (isOnFace(last)) last++;
  if (first === 0 || last === legs.length) return true;
  // Along a face the reflected ray is the direct one.
  return (
    (isDirect || first < last) &&
    first === 1 &&
    last === legs.length - 1 &&
    legs.every(({ facets }) => facets.length === 0)
  );
}
