// How a chain's ray passes each edge: the angles, and the curvatures of its length that set every transition zone.
import type { World } from "../../../mesh/world.ts";
import { legAngle } from "../paths/leg.ts";
import type { WedgeFrame } from "../paths/wedge-frame.ts";
import { type Chain, type ChainEnd, type ChainRay, edgesOf, legVector } from "./chain.ts";
import { protrusionM } from "./protrusion.ts";

export interface EdgePassage {
  readonly frame: WedgeFrame;
  readonly placeM: number;
  /** The angles of the arriving and the leaving leg from the first face. */
  readonly arrivalRad: number;
  readonly departureRad: number;
  /** How much earlier the incident wave's shadow starts, where a thin rim stands out from its equivalent edge. */
  readonly earlyRad: number;
  /** The ray's parts across the edge and along it: sin β and cos β of Keller's cone. */
  readonly across: number;
  readonly along: number;
  /** The square of the width of its Fresnel zone along the edge, times k: G of multiple-diffraction.md (3). */
  readonly spreadM: number;
  /** The curvature of the length against height over the edge, with the neighbouring diffraction points held. */
  readonly heldCurvature: number;
  /** The same with those points free to slide, for the incident wave's terms and for the reflected wave's. */
  readonly curvatures: readonly [incident: number, reflected: number];
}

export interface LegPassage {
  /** In the first edge's axes. */
  readonly vector: readonly [number, number, number];
  /** Of the turn about the leg from the first edge's direction to the second's. */
  readonly cosine: number;
  readonly sine: number;
  readonly coupling: number;
}

export interface Passage {
  readonly edges: readonly EdgePassage[];
  readonly legs: readonly LegPassage[];
  /** The factor of multiple-diffraction.md (2) before its integrals. */
  readonly spreading: number;
}

type End = ChainEnd & { readonly thetaRad: number };

/** An antenna may lie this far outside the wedge of an equivalent edge, which is under its own faces. */
const FACE_SLACK_RAD = 1e-3;

/** Beside a leg as short as the rim is wide, there is no shadow boundary to match. */
const MOST_EARLY_RAD = 0.02;

const endAngle = ({ openRad }: WedgeFrame, { thetaRad }: End): number =>
  thetaRad > -FACE_SLACK_RAD && thetaRad < openRad + FACE_SLACK_RAD
    ? Math.min(openRad, Math.max(0, thetaRad))
    : Number.NaN;

/** Null where a leg leaves a wedge. */
export function passageOf(world: World, chain: Chain, ray: ChainRay, start: End, end: End): Passage | null {
  const frames = edgesOf(chain);
  const { placesM, lengthsM } = ray;
  const last = frames.length - 1;
  const arrivalsRad = [endAngle(frames[0], start)];
  const departuresRad: number[] = [];
  const turns = chain.legs.map((leg, i) => {
    const vector = legVector(leg, 0, placesM[i], placesM[i + 1]);
    const [x, y, z] = vector;
    const [backX, backY] = legVector(leg, 1, placesM[i], placesM[i + 1]);
    departuresRad.push(legAngle(frames[i], x, y, leg.side));
    arrivalsRad.push(legAngle(frames[i + 1], backX, backY, leg.side));
    const [, , , edgeX, edgeY, edgeZ] = leg.lines;
    const rhosM2 = Math.sqrt((x * x + y * y) * (backX * backX + backY * backY));
    return {
      vector,
      cosine: (edgeZ * (x * x + y * y) - z * (x * edgeX + y * edgeY)) / rhosM2,
      sine: ((x * edgeY - y * edgeX) * lengthsM[i + 1]) / rhosM2,
      // Each reflection turns the image's hand over.
      hand: leg.facets.length % 2 === 0 ? 1 : -1,
    };
  });
  departuresRad.push(endAngle(frames[last], end));
  if (arrivalsRad.some(Number.isNaN) || departuresRad.some(Number.isNaN)) return null;

  // The Hessian of the length against slides along the edges is tridiagonal. These are the parts of its inverse G.
  const diagonal = frames.map((_, i) => 1 / lengthsM[i] + 1 / lengthsM[i + 1]);
  const beside = turns.map(({ cosine }, i) => cosine / lengthsM[i + 1]);
  const [forward, backward] = [[...diagonal], [...diagonal]];
  for (let i = 1, j = last - 1; i <= last; i++, j--) {
    forward[i] -= beside[i - 1] ** 2 / forward[i - 1];
    backward[j] -= beside[j] ** 2 / backward[j + 1];
  }
  const own = diagonal.map((value, i) => 1 / (forward[i] + backward[i] - value));
  const shared = beside.map((value, i) => (own[i + 1] * value) / forward[i]);

  // Between skew edges, a height over one slides the diffraction point on the other, which flattens the length.
  const pullsOnNext = turns.map(({ sine }, i) => sine / lengthsM[i + 1]);
  const pullsOnLast = turns.map(({ hand }, i) => hand * pullsOnNext[i]);
  const edges = frames.map((frame, i): EdgePassage => {
    const [a, b] = [pullsOnLast[i - 1] ?? 0, pullsOnNext[i] ?? 0];
    const flattened = diagonal[i] - a * a * (own[i - 1] ?? 0) - b * b * (own[i + 1] ?? 0);
    const both = i > 0 && i < last ? (2 * a * b * shared[i] * beside[i - 1]) / forward[i - 1] : 0;
    const along = i === 0 ? (placesM[0] - start.zM) / lengthsM[0] : alongOf(chain, ray, i);
    const across = Math.sqrt(Math.max(0, 1 - along * along));
    const proudM = protrusionM(world, frame, placesM[i], (arrivalsRad[i] + departuresRad[i]) / 2);
    return {
      frame,
      placeM: placesM[i],
      arrivalRad: arrivalsRad[i],
      departureRad: departuresRad[i],
      earlyRad: proudM && Math.min(MOST_EARLY_RAD, (proudM * diagonal[i]) / across),
      across,
      along,
      spreadM: own[i],
      heldCurvature: diagonal[i],
      curvatures: [flattened + both, flattened - both],
    };
  });

  // Only neighbours are coupled here. What that leaves out must not let the integrals diverge.
  const couplings = turns.map(({ hand }, i) => -hand * beside[i] + pullsOnNext[i] * pullsOnLast[i] * shared[i]);
  const room = edges.map(({ curvatures }, i) => {
    const spare = i === 0 || i === last ? 1 / (4 * ray.lengthM) : 0;
    return (Math.min(...curvatures) - spare) / (Math.abs(couplings[i - 1] ?? 0) + Math.abs(couplings[i] ?? 0));
  });
  const legs = turns.map(({ vector, cosine, sine }, i) => {
    return { vector, cosine, sine, coupling: couplings[i] * Math.max(0, Math.min(1, room[i], room[i + 1])) };
  });
  const product = (values: readonly number[]) => values.reduce((a, b) => a * b);
  return { edges, legs, spreading: 1 / (Math.sqrt(product(forward)) * product(lengthsM)) };
}

const alongOf = ({ legs }: Chain, { placesM, lengthsM }: ChainRay, edge: number): number =>
  -legVector(legs[edge - 1], 1, placesM[edge - 1], placesM[edge])[2] / lengthsM[edge];
