// The θ and φ axes of a grid, in degrees, and where samples are too far apart to interpolate.

/** Angles this close are the same one, printed or folded differently. */
const SAME_DEG = 0.004;

/** A step this many times longer than the steps beside it is a gap. */
const GAP_RATIO = 3.5;
/** A step in φ wider than this is a gap. */
const WIDEST_PHI_DEG = 60;
/** The stricter limit once there is any gap, since the file is then a few cuts and not an even grid. */
const WIDEST_AMONG_CUTS_DEG = 30;

/** The same direction with θ in [0, 180] and φ in [0, 360). Folding θ reverses both θ̂ and φ̂, which `sign` undoes. */
export function fold(thetaDeg: number, phiDeg: number): { thetaDeg: number; phiDeg: number; sign: number } {
  const signed = Math.abs(thetaDeg) > 180 + SAME_DEG ? thetaDeg - 360 * Math.sign(thetaDeg) : thetaDeg;
  const sign = signed < -SAME_DEG ? -1 : 1;
  const [theta, phi] = [Math.abs(signed), (((phiDeg + (sign < 0 ? 180 : 0)) % 360) + 360) % 360];
  return {
    thetaDeg: theta <= SAME_DEG ? 0 : theta >= 180 - SAME_DEG ? 180 : theta,
    phiDeg: phi >= 360 - SAME_DEG ? 0 : phi,
    sign,
  };
}

export const isPole = (thetaDeg: number): boolean => thetaDeg === 0 || thetaDeg === 180;

/** The different angles, rising. */
export function distinct(anglesDeg: Iterable<number>): number[] {
  const nodes: number[] = [];
  for (const deg of Float64Array.from(new Set(anglesDeg)).sort()) {
    if (!(deg - nodes[nodes.length - 1] <= SAME_DEG)) nodes.push(deg);
  }
  return nodes;
}

/** The index of the node that is the same angle as `deg`, or −1. */
export function indexOf(nodes: readonly number[], deg: number): number {
  let low = 0;
  for (let high = nodes.length - 1; low < high; ) {
    const middle = (low + high + 1) >> 1;
    if (nodes[middle] <= deg) low = middle;
    else high = middle - 1;
  }
  return Math.abs(nodes[low] - deg) <= SAME_DEG ? low : -1;
}

/** From each node to the next. Round a circle, the last step leads back to the first node. */
export const stepsOf = (nodes: readonly number[], circle: boolean): number[] =>
  nodes.slice(0, circle ? undefined : -1).map((deg, i) => (nodes[i + 1] ?? nodes[0] + 360) - deg);

/** For each step, whether it is a gap: over `GAP_RATIO` times as long as both of its neighbours. */
export function gapsOf(steps: readonly number[], circle: boolean): boolean[] {
  const beside = (i: number) => (circle ? steps.at(i % steps.length) : steps[i]) ?? 0;
  return steps.map((step, i) => steps.length > 1 && step > GAP_RATIO * Math.max(beside(i - 1), beside(i + 1)));
}

export function phiGapsOf(phiDeg: readonly number[]): boolean[] {
  const steps = stepsOf(phiDeg, true);
  const gaps = gapsOf(steps, true).map((gap, i) => gap || steps[i] > WIDEST_PHI_DEG + SAME_DEG);
  return gaps.includes(true) ? gaps.map((gap, i) => gap || steps[i] > WIDEST_AMONG_CUTS_DEG + SAME_DEG) : gaps;
}

/** The θ axis from 0° to 180°. A node with no value just inside each end of a gap stops interpolation across it. */
export function thetaAxis(thetaDeg: readonly number[], bridgeGaps: boolean): number[] {
  const steps = stepsOf(thetaDeg, false);
  const gaps = gapsOf(steps, false).map((gap) => gap && !bridgeGaps);
  const guards = thetaDeg.flatMap((deg, i) => {
    const [back, on] = [deg - (thetaDeg[i - 1] ?? 0), (thetaDeg[i + 1] ?? 180) - deg];
    const reach = (room: number, step = 1) => Math.min(room / 3, step);
    const open = (room: number, step?: number) => room > (step ?? 0) + SAME_DEG;
    return [
      ...((gaps[i - 1] ?? open(back, steps[i])) ? [-reach(back, steps[i])] : []),
      ...((gaps[i] ?? open(on, steps[i - 1])) ? [reach(on, steps[i - 1])] : []),
    ].flatMap((offset) => (Math.abs(offset) > SAME_DEG ? deg + offset : []));
  });
  return distinct([0, ...thetaDeg, ...guards, 180]);
}

/** The φ axis. A node with no value in the middle of each gap stops interpolation across it. */
export function phiAxis(phiDeg: readonly number[]): number[] {
  const steps = stepsOf(phiDeg, true);
  return distinct([...phiDeg, ...phiGapsOf(phiDeg).flatMap((gap, i) => (gap ? (phiDeg[i] + steps[i] / 2) % 360 : []))]);
}
