// Several variables: differential evolution (Storn and Price) from a fixed seed, then each variable is trimmed alone.
// A trial that is larger than its parent, or that enters a cone, is turned down without being traced.
import { deviation, range, sort } from "d3-array";
import { randomLcg } from "d3-random";
import { bisect } from "./bisect.ts";
import type { Found } from "./scan.ts";
import { type Design, snapped } from "./space.ts";
import { cornersOf, firstMiss, isAllowedThroughout, type Offset, shifted } from "./tolerance.ts";
import type { Trials } from "./trials.ts";

interface Member {
  readonly design: Design;
  readonly areaM2: number;
  /** How far it is from being acceptable: 0 if it is, as far as is known. */
  shortfall: number;
}

const SEED = 0.5;
const CROSSOVER = 0.9;
const MOST_GENERATIONS = 300;
/** The share of the budget that is left for trimming and for the final check of the tolerance. */
const RESERVE = 0.2;
/** The population has settled when its areas agree to this share, or its shortfalls to this many dB. */
const SETTLED = { area: 0.002, shortfallDb: 0.01 };
/** Penalties larger than any real shortfall: for an unknown level, and for entering a cone, plus the depth in degrees. */
const UNKNOWN = 1e3;
const FORBIDDEN = 1e4;

const byMerit = (a: Member, b: Member): number => a.shortfall - b.shortfall || a.areaM2 - b.areaM2;

class Population {
  members: Member[] = [];
  /** Every design that was acceptable when it was tried. */
  readonly candidates: Member[] = [];
  /** Each trial is traced at one corner of its tolerance alone: the last at which a leader failed. */
  private corner: Offset;

  constructor(private readonly trials: Trials) {
    [this.corner] = cornersOf(trials.dimensions);
  }

  async tried(design: Design): Promise<Member> {
    const { areaM2, nearestCone } = await this.trials.layout(design);
    const member = { design, areaM2, shortfall: FORBIDDEN - (nearestCone?.clearanceDeg ?? -180) };
    if (await isAllowedThroughout(this.trials, design)) member.shortfall = await this.shortfallAt(design, this.corner);
    if (member.shortfall === 0) this.candidates.push(member);
    return member;
  }

  /** Tries the other corners. */
  async confirm(member: Member): Promise<boolean> {
    for (const corner of [this.corner, ...cornersOf(this.trials.dimensions)]) {
      member.shortfall ||= await this.shortfallAt(member.design, corner);
      if (member.shortfall === 0) continue;
      this.corner = corner;
      return false;
    }
    return true;
  }

  /** The best member, confirmed if it is acceptable. */
  async leader(): Promise<Member> {
    for (;;) {
      const [best] = sort(this.members, byMerit);
      if (best.shortfall > 0 || (await this.confirm(best))) return best;
    }
  }

  isSettled(): boolean {
    const spread = (of: (member: Member) => number) => deviation(this.members, of) ?? 0;
    const acceptable = this.members.filter(({ shortfall }) => shortfall === 0);
    if (acceptable.length === 0) return spread(({ shortfall }) => shortfall) < SETTLED.shortfallDb;
    return acceptable.length === this.members.length && spread((m) => m.areaM2) <= SETTLED.area * acceptable[0].areaM2;
  }

  private async shortfallAt(design: Design, corner: Offset): Promise<number> {
    const marginDb = await this.trials.marginDb(shifted(design, corner, this.trials.dimensions));
    return Math.min(UNKNOWN, Math.max(0, -marginDb));
  }
}

export async function evolve(trials: Trials, budget: number): Promise<Found> {
  const { dimensions } = trials;
  const random = randomLcg(SEED);
  const population = new Population(trials);
  for (const design of await firstDesigns(trials, random)) population.members.push(await population.tried(design));

  const { members } = population;
  const anyMember = () => members[Math.floor(random() * members.length)].design;
  const isSpent = () => trials.traced.size >= (1 - RESERVE) * budget;
  for (let generation = 0; generation < MOST_GENERATIONS && !isSpent() && !population.isSettled(); generation++) {
    const leader = await population.leader();
    for (const [i, parent] of members.entries()) {
      const [a, b, weight] = [anyMember(), anyMember(), 0.5 + 0.5 * random()];
      const design = parent.design.map((value, k) =>
        random() < CROSSOVER
          ? snapped(value + weight * (leader.design[k] - value + a[k] - b[k]), dimensions[k])
          : value,
      );
      if (parent.shortfall === 0 && (await trials.layout(design)).areaM2 > parent.areaM2) continue;
      const child = await population.tried(design);
      if (byMerit(child, parent) <= 0) members[i] = child;
    }
  }
  const cutShort = isSpent() && !population.isSettled();

  const leader = await population.leader();
  if (leader.shortfall === 0) await trim(trials, population, leader);
  for (const member of sort(population.candidates, byMerit)) {
    if ((await population.confirm(member)) && !(await firstMiss(trials, member.design))) {
      return { design: member.design, cutShort };
    }
  }
  return { design: null, cutShort };
}

/** The scene's own design, the largest, and a Latin hypercube. */
async function firstDesigns(trials: Trials, random: () => number): Promise<Design[]> {
  const { dimensions } = trials;
  const own = dimensions.map((d) => snapped(d.nominal ?? (d.from + d.to) / 2, d));
  const largest: number[] = [];
  for (const k of dimensions.keys()) largest.push((await endsByArea(trials, own, k))[1]);
  const count = 4 + 3 * dimensions.length;
  const strata = dimensions.map(() => sort(range(count), (_stratum) => random()));
  const spread = range(count).map((i) =>
    dimensions.map((d, k) => snapped(d.from + ((d.to - d.from) * (strata[k][i] + random())) / count, d)),
  );
  return [own, largest, ...spread];
}

/** The ends of one variable's range: first the one toward which the baffle shrinks. */
async function endsByArea(trials: Trials, design: Design, k: number): Promise<[number, number]> {
  const dimension = trials.dimensions[k];
  const { from, to, resolution } = dimension;
  const areaAt = async (change: number) =>
    (await trials.layout(design.with(k, snapped(design[k] + change, dimension)))).areaM2;
  return (await areaAt(-resolution)) <= (await areaAt(resolution)) ? [from, to] : [to, from];
}

/** Shrinks the leader one variable at a time, until it has no margin to spare. The designs that it finds join the candidates. */
async function trim(trials: Trials, population: Population, leader: Member): Promise<void> {
  let best = leader;
  for (const [k, { resolution }] of trials.dimensions.entries()) {
    const { design, areaM2 } = best;
    const holds = async (value: number) =>
      (await trials.layout(design.with(k, value))).areaM2 < areaM2 &&
      (await population.tried(design.with(k, value))).shortfall === 0;
    const [end] = await endsByArea(trials, design, k);
    const value = (await holds(end)) ? end : await bisect(end, design[k], resolution, holds);
    const trimmed = await population.tried(design.with(k, value));
    if (await population.confirm(trimmed)) best = trimmed;
  }
}
