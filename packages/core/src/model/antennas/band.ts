// Which pattern an antenna has at a frequency, and whether that is known or assumed.
import { memoized } from "../../math/memo.ts";
import type { Warning } from "../warning.ts";
import type { Antenna } from "./antenna.ts";
import type { FileAntenna } from "./file/index.ts";

/** A grid holds this far to either side of its frequency, relative to it, which covers a carrier's modulation. */
const MARGIN = 0.01;
/** Between frequencies in a larger ratio than this, the lobes have moved too far for interpolation to be trusted. */
const WIDEST_RATIO = 1.25;
/** Between two grids the pattern changes in this many steps, so that a fine sweep shares its sums of paths. */
const STEPS = 16;

/** The results of `antennaAt` for each antenna so far. */
const tuningsOf = memoized((_antenna: Antenna) => new Map<string, Antenna>());

const frequenciesOf = ({ grids }: FileAntenna): number[] => grids.flatMap(({ frequencyHz }) => frequencyHz ?? []);

/** Absent where neither the file nor the user gives a frequency. */
function bandOf(antenna: FileAntenna): readonly [number, number] | undefined {
  const ends = [...frequenciesOf(antenna), ...(antenna.bandHz ?? [])];
  return ends.length > 0 ? [Math.min(...ends), Math.max(...ends)] : undefined;
}

function isOutOfBand(antenna: FileAntenna, frequencyHz: number): boolean {
  const band = bandOf(antenna);
  return band !== undefined && (frequencyHz < band[0] * (1 - MARGIN) || frequencyHz > band[1] * (1 + MARGIN));
}

function isInWideGap(antenna: FileAntenna, frequencyHz: number): boolean {
  const own = frequenciesOf(antenna);
  const above = own.findIndex((hz) => hz * (1 - MARGIN) > frequencyHz);
  return above > 0 && frequencyHz > own[above - 1] * (1 + MARGIN) && own[above] > WIDEST_RATIO * own[above - 1];
}

/** Whether a file's antenna is used at a frequency of which the file says nothing. */
export const isGainAssumed = (antenna: Antenna, frequencyHz: number): boolean =>
  antenna.type === "file" && (isOutOfBand(antenna, frequencyHz) || isInWideGap(antenna, frequencyHz));

/** A frequency as a fractional index into the grids. Beyond the first or the last grid it is that grid's index. */
function gridIndexOf(antenna: FileAntenna, frequencyHz: number): number {
  const own = frequenciesOf(antenna);
  const above = own.findIndex((hz) => hz > frequencyHz);
  if (above <= 0) return above === 0 ? 0 : antenna.grids.length - 1;
  return above - 1 + Math.round((STEPS * (frequencyHz - own[above - 1])) / (own[above] - own[above - 1])) / STEPS;
}

/**
 * The antenna that `patternOf` takes for one frequency. Frequencies with the same pattern get the very same object.
 * A built-in type is returned as it is, and so is a one-frequency file within its band. Outside its band a file has
 * a floor under its gain and the worst polarisation, so its pattern may have more ports there.
 */
export function antennaAt(antenna: Antenna, frequencyHz: number): Antenna {
  if (antenna.type !== "file" || antenna.tuning) return antenna;
  const outOfBand = isOutOfBand(antenna, frequencyHz);
  if (antenna.grids.length === 1 && !outOfBand) return antenna;
  const index = gridIndexOf(antenna, frequencyHz);
  const key = `${index} ${outOfBand}`;
  const known = tuningsOf(antenna);
  const result = known.get(key) ?? {
    ...antenna,
    grids: antenna.grids.slice(Math.floor(index), Math.ceil(index) + 1),
    tuning: {
      upperWeight: index % 1 || undefined,
      floor: outOfBand ? 10 ** ((antenna.outOfBandDbi ?? 0) / 20) : undefined,
    },
  };
  known.set(key, result);
  return result;
}

const gigahertz = (frequencyHz: number): string => `${Number((frequencyHz / 1e9).toPrecision(6))} GHz`;
const span = (from: number, to: number): string =>
  from === to ? gigahertz(from) : `${gigahertz(from)} to ${gigahertz(to)}`;

function listed(frequenciesHz: readonly number[]): string {
  if (frequenciesHz.length <= 3) return frequenciesHz.map(gigahertz).join(", ");
  return `${frequenciesHz.length} frequencies (${span(frequenciesHz[0], frequenciesHz[frequenciesHz.length - 1])})`;
}

/** What is assumed of the antenna of the station `name` at these frequencies. */
export function antennaWarnings(name: string, antenna: Antenna, frequenciesHz: readonly number[]): Warning[] {
  if (antenna.type !== "file") return [];
  const rising = frequenciesHz.toSorted((a, b) => a - b);
  const band = bandOf(antenna);
  const outside = rising.filter((hz) => isOutOfBand(antenna, hz));
  const between = rising.filter((hz) => isInWideGap(antenna, hz));
  const causes = [
    band &&
      outside.length > 0 &&
      `is for ${span(...band)}. At ${listed(outside)} the gain is assumed: that of the nearest frequency, but at least ` +
        `${antenna.outOfBandDbi ?? 0} dBi, in the worst polarisation. Set \`band\` if the pattern holds there, or ` +
        "`gainOutOfBand` for another floor.",
    between.length > 0 &&
      `has no frequency near ${listed(between)}. The gain is interpolated between frequencies more than ` +
        `${100 * (WIDEST_RATIO - 1)}% apart, so it is an assumption.`,
    !band &&
      rising[rising.length - 1] > WIDEST_RATIO * rising[0] &&
      `states no frequency, and is used unchanged from ${span(rising[0], rising[rising.length - 1])}. Set its ` +
        "`frequency` or `band`.",
  ];
  return causes.flatMap((cause) =>
    cause ? { code: "pattern-band", message: `The pattern of "${name}" ${cause}` } : [],
  );
}
