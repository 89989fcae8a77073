// This engine against a solver's or an instrument's export.
import { basename } from "node:path";
import { InputError, type Scene, type Warning } from "@baffletrace/core";
import { distinctWarnings, LIMITS, type ResultFile, requireWithin } from "@baffletrace/formats";
import type { Tracer } from "../tracer.ts";
import { type Comparison, type ComparisonRow, statisticsOf } from "./comparison.ts";
import { biasHints, harnessHints } from "./hints.ts";
import { traceFields, traceLinks } from "./ours.ts";
import { type CompareSettings, checkSettings } from "./settings.ts";
import { targetsOf } from "./targets.ts";

/**
 * Compares levels or, given the same export without the baffles as `bare`, the baffles' attenuation.
 * `described` is the tracer's scene at its own frequencies.
 */
export async function compareWith(
  tracer: Tracer,
  described: Scene,
  { theirs, bare }: { readonly theirs: ResultFile; readonly bare?: ResultFile },
  settings: CompareSettings,
): Promise<Comparison> {
  checkSettings(settings, theirs);
  if (bare) checkPair(theirs, bare, described, settings);
  const { targets, skipped, assumptions, warnings: fileWarnings } = targetsOf(theirs, bare, described, settings);

  const readings = targets.map(({ reading }) => reading);
  const frequenciesHz = [...new Set(readings.map(({ frequencyHz }) => frequencyHz))];
  requireWithin(frequenciesHz.length, LIMITS.frequencies, "frequencies", theirs.file);
  const loaded = await tracer.load(frequenciesHz);
  const scene = {
    ...loaded.scene,
    objects: loaded.scene.objects.filter(({ baffle }) => !(baffle && settings.bafflesRemoved)),
  };
  const traced = await (theirs.kind === "field"
    ? traceFields(tracer, scene, readings, basename(theirs.file))
    : traceLinks(tracer, scene, readings));

  const rows = targets.map(({ reading, theirsDb }): ComparisonRow => {
    const { transmitter, receiver, point, frequencyHz } = reading;
    const oursDb = traced.ours.get(reading)?.[bare ? "attenuationDb" : "levelDb"] ?? null;
    return {
      transmitter,
      receiver,
      point,
      frequencyHz,
      oursDb,
      theirsDb,
      differenceDb: oursDb === null ? null : oursDb - theirsDb,
    };
  });
  const differencesDb = rows.flatMap(({ differenceDb }) => differenceDb ?? []);
  const statistics = statisticsOf(differencesDb);
  const noPathPoints = rows.length - differencesDb.length;
  const { toleranceDb = null } = settings;
  const quantity = bare ? "attenuation" : theirs.kind === "field" ? "field" : "coupling";
  const source = scene.transmitters.find(({ name }) => name === rows[0].transmitter);
  const warnings = [
    ...fileWarnings,
    ...loaded.warnings,
    ...traced.warnings,
    ...noPathWarnings(noPathPoints, rows.length),
    // Power and harness loss cancel out of an attenuation.
    ...(bare ? [] : harnessHints(scene, rows)),
    ...(quantity === "field" && source ? biasHints(statistics.biasDb ?? 0, source.powerW, settings) : []),
  ];
  return {
    version: 1,
    method: scene.solver.method,
    quantity,
    points: differencesDb.length,
    ...statistics,
    noPathPoints,
    skippedPoints: skipped,
    toleranceDb,
    pass: toleranceDb === null ? null : noPathPoints === 0 && (statistics.p90Db ?? Infinity) <= toleranceDb,
    assumptions,
    warnings: distinctWarnings(warnings),
    rows,
  };
}

function checkPair(theirs: ResultFile, bare: ResultFile, scene: Scene, { bafflesRemoved }: CompareSettings): void {
  if (bafflesRemoved) throw new InputError("--baffles-removed is for one file, so it cannot go with --without-baffles");
  if (theirs.kind !== bare.kind) {
    throw new InputError(`${theirs.file} holds a ${theirs.kind}, but ${bare.file} holds a ${bare.kind}`);
  }
  if (!scene.objects.some(({ baffle }) => baffle)) {
    throw new InputError("the scene has no attenuation to compare, as no object has `baffle: true`");
  }
}

function noPathWarnings(missing: number, total: number): Warning[] {
  const message = `No path was found for ${missing} of the ${total} values in the file. The statistics leave them out, and no tolerance is met`;
  return missing > 0 ? [{ code: "no-path", message }] : [];
}
