// The families of paths, by their number of diffractions. Each is found and summed on its own.
import type { World } from "../../mesh/world.ts";
import type { Antenna } from "../../model/antennas/index.ts";
import { sumOverPatterns } from "../patterns.ts";
import type { PathSums } from "../sums.ts";
import type { Watcher } from "../tally.ts";
import { sumCreepingWaves } from "./creeping/sum.ts";
import { joinDoubles } from "./double/join.ts";
import { sumFirstOrder } from "./first-order.ts";
import { sumChains } from "./multiple/sum.ts";
import type { PathSearch } from "./search.ts";
import type { RaySettings } from "./settings.ts";
import type { QueryContext } from "./visibility/context.ts";
import { type Slice, slicesInto, slicesOf } from "./visibility/slice.ts";
import type { View } from "./visibility/view.ts";

interface Family {
  /** The least `solver.diffractions` at which it is sought. */
  readonly diffractions: number;
  /** How its work is cut up. That must not depend on the threads, so that the order of every sum is fixed. */
  slices(world: World, tx: View, rx: View): Slice[];
  sum(search: PathSearch): PathSums;
}

/** A slice of the pairs prunes by what it has found itself, which with more slices would be a poor guide. */
const PAIR_SLICES = 4;
/** Counted in lit segments, not triangles, so that the same shape is pruned alike however it is meshed. */
const LEAST_SLICED_PAIRS = 2e5;

export const FAMILIES = {
  single: { diffractions: 1, slices: slicesOf, sum: sumFirstOrder },
  double: {
    diffractions: 2,
    slices: (_, tx, rx) =>
      slicesInto(tx.segments.wedges.length * rx.segments.wedges.length < LEAST_SLICED_PAIRS ? 1 : PAIR_SLICES),
    sum: joinDoubles,
  },
  multiple: { diffractions: 2, slices: () => slicesInto(1), sum: sumChains },
  creeping: { diffractions: 3, slices: () => slicesInto(1), sum: sumCreepingWaves },
} satisfies Record<string, Family>;

export type FamilyName = keyof typeof FAMILIES;

/** Those that the settings ask for, the first order first. */
export const familiesOf = ({ depth, diffractions }: RaySettings): FamilyName[] =>
  (Object.keys(FAMILIES) as FamilyName[]).filter(
    (name) => FAMILIES[name].diffractions <= (depth > 0 ? diffractions : 1),
  );

/** An antenna with what it sees. */
export interface AntennaView {
  readonly view: View;
  readonly antenna: Antenna;
}

interface Scope {
  readonly frequenciesHz: readonly number[];
  readonly settings: RaySettings;
  readonly slice: Slice;
  readonly watch?: Watcher;
}

export function sumFamily(
  family: FamilyName,
  context: QueryContext,
  tx: AntennaView,
  rx: AntennaView,
  scope: Scope,
): PathSums {
  const { frequenciesHz, settings, slice, watch } = scope;
  return sumOverPatterns(tx.antenna, rx.antenna, frequenciesHz, (txPattern, rxPattern, wavenumbersPerM) =>
    FAMILIES[family].sum({
      context,
      tx: { view: tx.view, pattern: txPattern },
      rx: { view: rx.view, pattern: rxPattern },
      wavenumbersPerM,
      settings,
      slice,
      watch,
    }),
  );
}
