// What `inspect` says of a result file.
import type { Vec3, Warning } from "@baffletrace/core";
import type { LengthUnit } from "../units.ts";
import type { Amplitude, FieldFile, NetworkFile, ResultFile } from "./model.ts";

interface Common {
  readonly format: string;
  /** Rising. Empty where the file states none. */
  readonly frequenciesHz: readonly number[];
  /** The names of the file's separate runs, where it has more than one. */
  readonly series: readonly string[];
  readonly assumptions: readonly string[];
  readonly warnings: readonly Warning[];
}

export interface FieldDescription extends Common {
  readonly kind: "field";
  /** Rows, over all frequencies. */
  readonly points: number;
  readonly zeroPoints: number;
  /** Of `min`, `max` and `strongestAt`. Null where the file states none. */
  readonly unit: LengthUnit | null;
  readonly min: readonly number[];
  readonly max: readonly number[];
  readonly amplitude: Amplitude;
  /** The largest |E|, as in the file. */
  readonly strongestVm: number;
  readonly strongestAt: Vec3;
}

export interface NetworkDescription extends Common {
  readonly kind: "network";
  readonly ports: number;
  readonly portNames: readonly (string | null)[];
  /** The S-parameters that are not zero throughout. `series` counts from 1. */
  readonly curves: readonly { name: string; series: number; points: number; strongestDb: number }[];
}

/** Solvers' phasors are peak amplitudes, and instruments' levels are RMS. */
export const amplitudeOf = (field: FieldFile): Amplitude => field.amplitude ?? (field.samples[0].e ? "peak" : "rms");

export const describeResult = (result: ResultFile): FieldDescription | NetworkDescription =>
  result.kind === "field" ? describeField(result) : describeNetwork(result);

function common({ format, series, assumptions, warnings }: ResultFile, frequenciesHz: Iterable<number>): Common {
  const rising = [...new Set(frequenciesHz)].sort((a, b) => a - b);
  return { format, frequenciesHz: rising, series: series.length > 1 ? series : [], assumptions, warnings };
}

function describeField(field: FieldFile): FieldDescription {
  const { samples } = field;
  const strongest = samples.reduce((best, sample) => (sample.magnitudeVm > best.magnitudeVm ? sample : best));
  const corner = (pick: typeof Math.min) =>
    strongest.point.map((start, axis) => samples.reduce((best, { point }) => pick(best, point[axis]), start));
  const amplitude = amplitudeOf(field);
  return {
    kind: "field",
    points: samples.length,
    zeroPoints: samples.filter(({ magnitudeVm }) => magnitudeVm === 0).length,
    unit: field.lengthUnit ?? null,
    min: corner(Math.min),
    max: corner(Math.max),
    amplitude,
    strongestVm: strongest.magnitudeVm,
    strongestAt: strongest.point,
    ...common(
      field,
      samples.flatMap(({ frequencyHz }) => frequencyHz ?? []),
    ),
    assumptions: [
      ...field.assumptions,
      amplitude === "peak" ? "Amplitudes are peak, 3.01 dB above RMS." : "Amplitudes are RMS.",
      ...(field.lengthUnit ? [] : ["The coordinates have no unit, and are taken as metres."]),
      ...(strongest.frequencyHz === undefined ? ["The file states no frequency, so the scene's is taken."] : []),
      "The file states no source power, so the transmitter's is taken.",
    ],
  };
}

function describeNetwork(network: NetworkFile): NetworkDescription {
  const curves = network.curves.map(({ to, from, series, levelsDb }) => ({
    name: `S${to},${from}`,
    series: series + 1,
    points: levelsDb.length,
    strongestDb: levelsDb.reduce((most, levelDb) => Math.max(most, levelDb)),
  }));
  return {
    kind: "network",
    ports: network.ports.length,
    portNames: network.ports.map(({ name }) => name ?? null),
    curves: curves.filter(({ strongestDb }) => strongestDb > -Infinity),
    ...common(network, [...new Set(network.curves.map(({ frequenciesHz }) => frequenciesHz))].flat()),
  };
}
