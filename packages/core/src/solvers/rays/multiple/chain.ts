// A path of several diffractions, and where its ray runs.
import { diffractionPointM } from "../../../em/keller.ts";
import { type RayPath, reflectionAt } from "../paths/path.ts";
import type { WedgeFrame } from "../paths/wedge-frame.ts";
import { type EdgeLeg, sideOf } from "./edge-legs.ts";

/** It runs from the antenna that the search starts at, which may be the receiver. */
export interface Chain {
  /** The reflecting facets from each antenna to the nearest edge. */
  readonly before: readonly number[];
  readonly after: readonly number[];
  /** The segments of the first and last edges that those antennas light. */
  readonly first: WedgeFrame;
  readonly last: WedgeFrame;
  readonly legs: readonly EdgeLeg[];
  /** The `carriedShare` of the path without its first edge, and of that without its last. */
  readonly carried: readonly [number, number];
}

export const edgesOf = ({ first, legs, last }: Chain): WedgeFrame[] => [
  first,
  ...legs.slice(0, -1).map(({ target }) => target),
  last,
];

export const keyOf = (chain: Chain): string =>
  [
    chain.before,
    chain.after,
    ...edgesOf(chain).map((edge, i) => [
      edge.wedge,
      edge.fromM,
      sideOf(edge, chain.legs[i]?.side),
      chain.legs[i]?.facets,
    ]),
  ].join(" ");

export function pathOf(chain: Chain): RayPath {
  const steps = edgesOf(chain).flatMap(
    ({ wedge, fromM, toM }, i): RayPath => [
      ...(chain.legs[i - 1]?.facets ?? chain.before).map(reflectionAt),
      { kind: "D", wedge, fromM, toM },
    ],
  );
  return [...steps, ...chain.after.toReversed().map(reflectionAt)];
}

/** An antenna's image, in the cylindrical coordinates of the edge that it lights. */
export interface ChainEnd {
  readonly rhoM: number;
  readonly zM: number;
}

/** The shortest path by the lines of a chain's edges, as if those had no ends. */
export interface ChainRay {
  /** The diffraction point on each edge. */
  readonly placesM: readonly number[];
  /** Of each leg, with those to the two antennas first and last. */
  readonly lengthsM: readonly number[];
  readonly lengthM: number;
}

/** Newton's method has converged when a step shortens the path by less than this: 10⁻⁵ rad at 669 GHz. */
const SETTLED_M = 1e-9;
const MOST_STEPS = 24;
/** A leg this short has run into a vertex that its two edges share, where there is no ray. */
const SHORTEST_LEG_M = 2e-5;

/** The leg from `firstM` on its first edge to `secondM` on its second, in the axes of the first (0) or second (1). */
export function legVector({ lines }: EdgeLeg, end: number, firstM: number, secondM: number): [number, number, number] {
  const [i, ownM, otherM] = end === 0 ? [0, firstM, secondM] : [6, secondM, firstM];
  return [
    lines[i] + otherM * lines[i + 3],
    lines[i + 1] + otherM * lines[i + 4],
    lines[i + 2] + otherM * lines[i + 5] - ownM,
  ];
}

/**
 * Fermat's principle, by Newton's method from a first guess. The length is convex in the diffraction points, and its
 * Hessian is tridiagonal. Null where the minimum is at a vertex.
 */
export function shortestRay(
  legs: readonly EdgeLeg[],
  start: ChainEnd,
  end: ChainEnd,
  guessM: readonly number[] = firstGuess(legs, start, end),
): ChainRay | null {
  const count = legs.length + 1;
  const [slopes, diagonal, beside, steps] = [0, 1, 2, 3].map(() => new Array<number>(count).fill(0.5));
  const lengthsM = new Array<number>(count + 1).fill(0.5);

  /** Sets the lengths and their derivatives, and returns the whole length. */
  const place = (zM: readonly number[]): number => {
    slopes.fill(0);
    diagonal.fill(0);
    const pull = (edge: number, leg: number, alongM: number) => {
      const cosine = alongM / lengthsM[leg];
      slopes[edge] -= cosine;
      diagonal[edge] += (1 - cosine * cosine) / lengthsM[leg];
    };
    lengthsM[0] = Math.sqrt(start.rhoM ** 2 + (start.zM - zM[0]) ** 2);
    lengthsM[count] = Math.sqrt(end.rhoM ** 2 + (end.zM - zM[count - 1]) ** 2);
    pull(0, 0, start.zM - zM[0]);
    pull(count - 1, count, end.zM - zM[count - 1]);
    let sumM = lengthsM[0] + lengthsM[count];
    for (let i = 1; i < count; i++) {
      const { lines } = legs[i - 1];
      const x = lines[0] + zM[i] * lines[3];
      const y = lines[1] + zM[i] * lines[4];
      const aheadM = lines[2] + zM[i] * lines[5] - zM[i - 1];
      const behindM = lines[8] + zM[i - 1] * lines[11] - zM[i];
      lengthsM[i] = Math.sqrt(x * x + y * y + aheadM * aheadM) + 1e-12;
      pull(i - 1, i, aheadM);
      pull(i, i, behindM);
      beside[i] = -(lines[5] + (aheadM * behindM) / lengthsM[i] ** 2) / lengthsM[i];
      sumM += lengthsM[i];
    }
    return sumM;
  };

  let placesM = guessM;
  let lengthM = place(placesM);
  for (let step = 0; step < MOST_STEPS; step++) {
    for (let i = 0; i < count; i++) {
      const factor = i > 0 ? beside[i] / diagonal[i - 1] : 0;
      diagonal[i] -= factor * beside[i];
      steps[i] = -slopes[i] - factor * (steps[i - 1] ?? 0);
    }
    let gainM = 0;
    for (let i = count - 1; i >= 0; i--) {
      steps[i] = (steps[i] - (i + 1 < count ? beside[i + 1] * steps[i + 1] : 0)) / diagonal[i];
      gainM -= (slopes[i] * steps[i]) / 2;
    }
    if (!Number.isFinite(gainM)) return null;

    const [fromM, beforeM] = [placesM, lengthM];
    for (let share = 1; ; share /= 3) {
      placesM = fromM.map((zM, i) => zM + share * steps[i]);
      lengthM = place(placesM);
      if (gainM < SETTLED_M || lengthM < beforeM - (share * gainM) / 2) break;
      if (share < 1e-5) return null;
    }
    if (Math.min(...lengthsM) < SHORTEST_LEG_M) return null;
    if (gainM < SETTLED_M) return { placesM, lengthsM, lengthM };
  }
  return null;
}

/** Each point is put across from the one before, and then moved once to the diffraction point of its neighbours. */
function firstGuess(legs: readonly EdgeLeg[], start: ChainEnd, end: ChainEnd): number[] {
  const placesM = [start.zM];
  for (const [i, leg] of legs.entries()) placesM.push(legVector(leg, 1, placesM[i], 0)[2]);
  const seen = ([x, y, zM]: readonly number[]): ChainEnd => ({ rhoM: Math.sqrt(x * x + y * y), zM });
  for (let i = legs.length; i >= 0; i--) {
    const from = i > 0 ? seen(legVector(legs[i - 1], 1, placesM[i - 1], 0)) : start;
    const to = i < legs.length ? seen(legVector(legs[i], 0, 0, placesM[i + 1])) : end;
    placesM[i] = diffractionPointM(from.rhoM, from.zM, to.rhoM, to.zM);
  }
  return placesM;
}
