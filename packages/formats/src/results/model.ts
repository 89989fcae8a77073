// What a solver's or an instrument's export is read into. Levels are as the file has them: none is rescaled.
import type { FieldVector, Vec3, Warning } from "@baffletrace/core";
import type { LengthUnit } from "../units.ts";

export type Amplitude = "peak" | "rms";

interface Common {
  readonly file: string;
  readonly format: string;
  /** The separate runs that the file holds, such as the steps of a parameter sweep. At least one. */
  readonly series: readonly string[];
  /** What the file does not say and its format implies. */
  readonly assumptions: readonly string[];
  readonly warnings: readonly Warning[];
}

export interface FieldSample {
  /** An index into the file's `series`. */
  readonly series: number;
  /** In the file's `lengthUnit`. */
  readonly point: Vec3;
  readonly frequencyHz?: number;
  readonly transmitter?: string;
  /** |E|. Solvers write 0 inside metal. */
  readonly magnitudeVm: number;
  /** Along x, y and z in V/m, where the file has components. */
  readonly e?: FieldVector;
}

export interface FieldFile extends Common {
  readonly kind: "field";
  /** Absent where the file does not say. */
  readonly lengthUnit?: LengthUnit;
  /** Absent where neither the file nor its format says. */
  readonly amplitude?: Amplitude;
  /** At least one. */
  readonly samples: readonly FieldSample[];
}

export interface Port {
  readonly name?: string;
  /** Given where the file names the scene's antennas instead of numbering ports. */
  readonly role?: "transmitter" | "receiver";
}

/** One S-parameter against frequency. Ports count from 1. */
export interface Curve {
  readonly series: number;
  readonly to: number;
  readonly from: number;
  readonly frequenciesHz: readonly number[];
  /** 20·log|S|. −∞ where the file has 0, as solvers write for a port that was not excited. */
  readonly levelsDb: readonly number[];
  readonly phasesDeg?: readonly number[];
}

export interface NetworkFile extends Common {
  readonly kind: "network";
  readonly ports: readonly Port[];
  /** At least one. */
  readonly curves: readonly Curve[];
}

export type ResultFile = FieldFile | NetworkFile;

export interface ResultFormat {
  /** Looks only at the name and the top of the text. */
  recognises(text: string, file: string): boolean;
  read(text: string, file: string): ResultFile;
}

export const ONE_SERIES = [""] as const;

export const amplitudeDb = (amplitude: number): number => 20 * Math.log10(amplitude);
export const phaseDeg = (re: number, im: number): number => (Math.atan2(im, re) * 180) / Math.PI;

/** Solvers end their last line, so a file that stops on a digit may have been cut inside that number. */
export function cutShortWarnings(text: string, file: string): Warning[] {
  const message = `${file}: the last line has no line end, so the file may be cut short inside its last number`;
  return /[\d.]/.test(text.slice(-1)) ? [{ code: "cut-short", message }] : [];
}
