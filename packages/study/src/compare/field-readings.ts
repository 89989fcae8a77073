// From a file's fields to RMS levels at the transmitter's power, at points in metres.
import { InputError, type Scene, type Transmitter, type Warning } from "@baffletrace/core";
import { amplitudeOf, type FieldFile, quoted, toMetres } from "@baffletrace/formats";
import { namesOf, type Reading, type Readings, seriesOf } from "./readings.ts";
import type { CompareSettings } from "./settings.ts";

export const PEAK_OVER_RMS_DB = 10 * Math.log10(2);
const MILLIVOLT_DB = 60;

export function fieldReadings(field: FieldFile, scene: Scene, settings: CompareSettings): Readings {
  const { file, lengthUnit } = field;
  if (settings.units && lengthUnit && settings.units !== lengthUnit) {
    throw new InputError(`${file}: states its coordinates in ${lengthUnit}, but --units says ${settings.units}`);
  }
  const unit = lengthUnit ?? settings.units ?? "m";
  const amplitude = settings.amplitude ?? amplitudeOf(field);
  const series = seriesOf(field, settings);
  const chosen = settings.transmitter;
  const samples = field.samples.filter(
    (sample) => sample.series === series && (chosen === undefined || (sample.transmitter ?? chosen) === chosen),
  );
  const readings = samples.map(({ point: [x, y, z], frequencyHz, transmitter, magnitudeVm }): Reading => {
    const { name, powerW } = transmitterOf(scene, transmitter ?? chosen, file);
    const scaleDb =
      10 * Math.log10(powerW / (settings.sourcePowerW ?? powerW)) - (amplitude === "peak" ? PEAK_OVER_RMS_DB : 0);
    return {
      transmitter: name,
      receiver: null,
      point: [toMetres(x, unit), toMetres(y, unit), toMetres(z, unit)],
      frequencyHz: frequencyHz ?? settings.frequencyHz ?? onlyFrequencyHz(scene, file),
      levelDb: 20 * Math.log10(magnitudeVm) + MILLIVOLT_DB + scaleDb,
    };
  });
  if (readings.length === 0) throw new InputError(`${file}: has no row for the transmitter ${quoted(chosen ?? "")}`);

  const used = new Set(readings.map(({ transmitter }) => transmitter));
  const powers = scene.transmitters
    .filter(({ name }) => used.has(name))
    .map(({ name, powerW }) =>
      settings.sourcePowerW === undefined
        ? `The file is taken to be the field of ${quoted(name)} at its power of ${watts(powerW)}.`
        : `The file is the field of ${quoted(name)} at ${watts(settings.sourcePowerW)}, scaled to its ${watts(powerW)}.`,
    );
  const assumptions = [
    amplitude === "peak"
      ? "The file's amplitudes are peak, and are lowered by 3.01 dB to RMS."
      : "The file's amplitudes are RMS.",
    ...powers,
    ...(samples[0].frequencyHz === undefined
      ? [`The file states no frequency; ${readings[0].frequencyHz / 1e9} GHz is taken.`]
      : []),
  ];
  return { readings, assumptions, warnings: guessWarnings(field, settings) };
}

export const watts = (powerW: number): string => `${Number(powerW.toPrecision(4))} W`;

function transmitterOf({ transmitters }: Scene, name: string | undefined, file: string): Transmitter {
  const found = transmitters.find((tx) => (name === undefined ? transmitters.length === 1 : tx.name === name));
  if (found) return found;
  const cause =
    name === undefined ? "say whose field this is with --transmitter" : `no transmitter is named ${quoted(name)}`;
  throw new InputError(`${file}: ${cause}; the scene has ${namesOf(transmitters)}`);
}

function onlyFrequencyHz({ frequenciesHz }: Scene, file: string): number {
  if (frequenciesHz.length === 1) return frequenciesHz[0];
  throw new InputError(
    `${file}: states no frequency, and the scene has ${frequenciesHz.length}; give it with --frequency`,
  );
}

function guessWarnings(field: FieldFile, { units, amplitude }: CompareSettings): Warning[] {
  const warnings: Warning[] = [];
  if (!field.lengthUnit && !units) {
    const message = `${field.file}: the coordinates have no unit and were read as metres. Head them "x [mm]", or give --units`;
    warnings.push({ code: "assumed-units", message });
  }
  if (!field.amplitude && !amplitude && amplitudeOf(field) === "peak") {
    const message = `${field.file}: the components were read as peak amplitudes. Head them "[V/m peak]" or "[V/m rms]", or give --amplitude`;
    warnings.push({ code: "assumed-peak", message });
  }
  return warnings;
}
