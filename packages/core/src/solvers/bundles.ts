// The power sum and the in-phase bound. They are taken over bundles: paths that no tolerance can move out of step, which
// therefore add with their phases. A path may belong partly to several. See "Conventions" in theory.md.
import { strongestCoupling } from "../em/polarization.ts";
import { smoothstep } from "../math/smoothstep.ts";
import type { Vec3 } from "../math/vector.ts";
import { interactionsOf, polylineOf, rimMismatch, zonesApart } from "./likeness.ts";
import { addSums, type BundleLevels, MATRIX_STRIDE, type PathSummary, type PathSums, type Unbundled } from "./sums.ts";

/** Paths within this `rimMismatch` are pieces of one straight rim. */
const STRAIGHT = 0.1;
/** Of two such pieces, one that is longer by this fraction of a Fresnel zone's detour is wholly the other's tail. */
const TAIL = 0.02;

/** One of the strong paths. */
interface Member {
  readonly path: PathSummary;
  /** From 0 at the floor of the strong paths, to 1 at twice that. The rest of the path counts among the weak ones. */
  readonly weight: number;
  readonly matrix: Float64Array;
}

/** A number above 0 for two members. Each pair is listed once. */
type Pair = readonly [first: number, second: number, value: number];
type Pairs = readonly Pair[];

/** At one frequency, for the paths between two positions. */
export function bundleLevels(sums: PathSums, frequency: number, from: Vec3, to: Vec3): BundleLevels {
  const bundling = sums.bundling[frequency];
  if (!("strong" in bundling)) return bundling;
  const { wavenumberPerM, txPorts } = bundling;
  const zoneM = Math.PI / wavenumberPerM;
  const members = membersOf(bundling);

  const weak = sums.coherent.slice(frequency * MATRIX_STRIDE, (frequency + 1) * MATRIX_STRIDE);
  let weakPower = sums.power[frequency];
  for (const { matrix } of members) {
    addScaled(weak, matrix, -1);
    weakPower -= strongestCoupling(matrix, txPorts) ** 2;
  }
  // Where no path is weak, what is left is only rounding.
  if (weakPower < 1e-14 * sums.power[frequency]) weakPower = 0;

  const { pieces, correlations } = pairsOf(members, from, to, zoneM);
  const { power, bound } = levelsOf(withoutTails(members, pieces, zoneM), correlations, txPorts);
  const powerSumPerM = Math.sqrt(power + weakPower);
  // The weak paths are far too many to fall in step, and their number is that of the mesh's edges. They count as one.
  const boundPerM = bound + Math.max(Math.sqrt(weakPower), strongestCoupling(weak, txPorts));
  return { powerSumPerM, boundPerM: Math.max(boundPerM, powerSumPerM) };
}

/** The slices of one whole sum, each with the levels of that whole in place of its strong paths, which take much room. */
export function bundled(slices: readonly PathSums[], from: Vec3, to: Vec3): PathSums[] {
  const whole = addSums(slices, 0);
  const bundling = whole.bundling.map((_, frequency) => bundleLevels(whole, frequency, from, to));
  return slices.map((slice) => ({ ...slice, bundling }));
}

function membersOf({ strong: { paths, values, floorPerM } }: Unbundled): Member[] {
  const stride = values.length / paths.length;
  return paths.map((path, p) => {
    const weight = smoothstep(values[p * stride] / floorPerM - 1);
    return { path, weight, matrix: values.subarray(p * stride + 1, (p + 1) * stride).map((x) => weight * x) };
  });
}

/**
 * How far each two paths are pieces of one straight rim, and how far they keep in step, either because they run side by
 * side or because they share their rims. Both are from 0 to 1.
 */
function pairsOf(
  members: readonly Member[],
  from: Vec3,
  to: Vec3,
  zoneM: number,
): { pieces: Pairs; correlations: Pairs } {
  const lines = members.map(({ path }) => polylineOf(from, path, to));
  const touches = members.map(({ path }) => interactionsOf(path));
  const pieces: Pair[] = [];
  const correlations: Pair[] = [];
  for (let i = 0; i < members.length; i++) {
    for (let j = 0; j < i; j++) {
      const mismatch = rimMismatch(touches[i], touches[j], zoneM);
      const apart = Math.min(mismatch, zonesApart(lines[i], lines[j], zoneM));
      if (mismatch < STRAIGHT) pieces.push([i, j, 1 - smoothstep(mismatch / STRAIGHT)]);
      if (apart < 1) correlations.push([i, j, 1 - smoothstep(apart)]);
    }
  }
  return { pieces, correlations };
}

/**
 * Adds the pieces of each straight rim to the shortest of them, which runs where the path over the uncut rim would.
 * What follows then sees the same paths however the rim was cut.
 */
function withoutTails(members: readonly Member[], pieces: Pairs, zoneM: number): Float64Array[] {
  const leads = members.map(() => 1);
  eachWay(pieces, (i, j, likeness) => {
    const lag = smoothstep((members[i].path.lengthM - members[j].path.lengthM) / (TAIL * zoneM));
    leads[i] = Math.min(leads[i], 1 - likeness * lag * members[j].weight);
  });

  // Each piece gives up what it does not lead, to the leaders among its like.
  const drawOf = (j: number, likeness: number) => likeness * leads[j] * members[j].weight;
  const draws = members.map(() => 0);
  eachWay(pieces, (i, j, likeness) => {
    draws[i] += drawOf(j, likeness);
  });
  const matrices = members.map(({ matrix }) => matrix.slice());
  eachWay(pieces, (i, j, likeness) => {
    const fraction = ((1 - leads[i]) * drawOf(j, likeness)) / Math.max(1, draws[i]);
    addScaled(matrices[j], members[i].matrix, fraction);
    addScaled(matrices[i], members[i].matrix, -fraction);
  });
  return matrices;
}

/**
 * Both levels are exact where every correlation is 0 or 1. Between those, the power is the mean over phases that are so
 * correlated. For the bound each path is shared out whole among its neighbours, so it is never under the coherent sum.
 */
function levelsOf(matrices: readonly Float64Array[], pairs: Pairs, txPorts: number): { power: number; bound: number } {
  const amplitudes = matrices.map((matrix) => strongestCoupling(matrix, txPorts));
  const bundles = matrices.map((matrix) => matrix.slice());
  const nearby = [...amplitudes];
  eachWay(pairs, (i, j, correlation) => {
    addScaled(bundles[i], matrices[j], correlation);
    nearby[i] += correlation * amplitudes[j];
  });

  const shares = matrices.map((matrix, i) => matrix.map((x) => (x * amplitudes[i]) / nearby[i] || 0));
  eachWay(pairs, (i, j, correlation) =>
    addScaled(shares[i], matrices[j], (correlation * amplitudes[i]) / nearby[j] || 0),
  );

  let [power, leastPower, bound] = [0, 0, 0];
  for (const [i, bundle] of bundles.entries()) {
    // An inner product adds over all polarisations, of which only the bundle's worst counts.
    const worstFraction = strongestCoupling(bundle, txPorts) ** 2 / inner(bundle, bundle) || 0;
    const share = strongestCoupling(shares[i], txPorts);
    power += worstFraction * inner(matrices[i], bundle);
    leastPower += share ** 2;
    bound += share;
  }
  // These correlations are not quite those of any random phases, so paths that nearly cancel could give less than none.
  return { power: Math.max(power, leastPower), bound };
}

function eachWay(pairs: Pairs, visit: (i: number, j: number, value: number) => void): void {
  for (const pair of pairs) {
    visit(pair[0], pair[1], pair[2]);
    visit(pair[1], pair[0], pair[2]);
  }
}

function addScaled(sum: Float64Array, matrix: Float64Array, factor: number): void {
  for (let i = 0; i < matrix.length; i++) sum[i] += factor * matrix[i];
}

/** The real part of the inner product of two complex matrices. */
const inner = (a: Float64Array, b: Float64Array): number => a.reduce((sum, x, i) => sum + x * b[i], 0);
