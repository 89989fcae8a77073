import { Tally, type Watcher } from "../tally.ts";
import type { RaySettings } from "./settings.ts";
import type { QueryContext } from "./visibility/context.ts";
import type { Slice } from "./visibility/slice.ts";
import type { ViewedAntenna } from "./visibility/view.ts";

/** What is asked of a family of paths: its sum between two antennas, at frequencies that share their patterns. */
export interface PathSearch {
  readonly context: QueryContext;
  readonly tx: ViewedAntenna;
  readonly rx: ViewedAntenna;
  readonly wavenumbersPerM: readonly number[];
  readonly settings: RaySettings;
  readonly slice: Slice;
  readonly watch?: Watcher;
}

export const tallyFor = ({ tx, rx, wavenumbersPerM, settings, watch }: PathSearch): Tally =>
  new Tally(wavenumbersPerM, tx.pattern.ports, rx.pattern.ports, settings.paths, watch);
