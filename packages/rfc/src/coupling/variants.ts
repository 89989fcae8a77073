// The ways in which a pair is traced. At each frequency the one that couples most is counted.
import { type Antenna, type Floor, patternOf } from "@baffletrace/core";
import type { Settings } from "../result.ts";

export interface Variant {
  /** Absent for the antennas as they are given. */
  readonly floor?: Floor;
  /** Taken off its coupling. */
  readonly isolationDb: number;
}

/** The antennas as given come first. A variant that can change nothing is left out. */
export function variantsOf(antennas: readonly Antenna[], settings: Settings): Variant[] {
  const { gainFloorDbi, crossPolarIsolationDb } = settings;
  const gainDbi = gainFloorDbi ?? undefined;
  const variants: Variant[] = [{ isolationDb: 0 }];
  if (gainDbi !== undefined && antennas.some((antenna) => leastGainDbi(antenna) < gainDbi)) {
    variants.push({ floor: { gainDbi, anyPolarization: false }, isolationDb: 0 });
  }
  if (crossPolarIsolationDb !== null && antennas.some(mayBePolarized)) {
    variants.push({ floor: { gainDbi, anyPolarization: true }, isolationDb: crossPolarIsolationDb });
  }
  return variants;
}

/** −∞ where it is not known without searching the pattern. */
function leastGainDbi(antenna: Antenna): number {
  if (antenna.type === "isotropic" || antenna.type === "probe") return 0;
  return antenna.type === "table" ? antenna.gainDbi.reduce((a, b) => Math.min(a, b)) : -Infinity;
}

const mayBePolarized = (antenna: Antenna): boolean => antenna.type === "file" || patternOf(antenna).ports === 1;
