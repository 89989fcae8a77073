// Builds the scene for the frequencies that the exposures need, and traces those that have no stated coupling.
import {
  coincide,
  InputError,
  keepOutWarnings,
  type RunOptions,
  type Scene,
  type Warning,
  withLinks,
} from "@baffletrace/core";
import { buildScene, type Fault, pointM, refusal } from "@baffletrace/formats";
import type { Exposure } from "../plan/exposures.ts";
import type { RfcSource } from "../plan/index.ts";
import type { Settings } from "../result.ts";
import { PATHS_EXAMINED } from "./sampling.ts";
import { type Traced, traceExposures } from "./trace.ts";

export async function couplingsOf(
  { spec, document, build, nullDepthDb }: RfcSource,
  exposures: readonly Exposure[],
  settings: Settings,
  options: RunOptions,
): Promise<{ traced: Map<Exposure, Traced>; warnings: Warning[] }> {
  const open = exposures.filter(({ statedDb }) => statedDb === undefined);
  const frequency = [...new Set(open.flatMap(({ band }) => [band.fromHz, band.toHz]))];
  const loaded = await buildScene({ ...spec, frequency, probes: [] }, document, build);
  const warnings = [...loaded.warnings, ...keepOutWarnings(loaded.scene)];
  if (open.length === 0) return { traced: new Map(), warnings };

  const { receivers, solver } = loaded.scene;
  const equipment = spec.fieldLimits.map(({ name, position }) => ({
    name,
    position: pointM(position, spec.units),
    antenna: { type: "probe" } as const,
    harnessLossDb: 0,
  }));
  const scene: Scene = {
    ...loaded.scene,
    receivers: [...receivers, ...equipment],
    solver: { ...solver, paths: PATHS_EXAMINED },
  };
  const faults = sharedPositions(scene, receivers.length, open);
  if (faults.length > 0) throw refusal(document, faults);

  try {
    return await withLinks(scene, options, async (service) => ({
      traced: await traceExposures({ service, scene, settings, mostSamples: spec.rfc.samples, nullDepthDb }, open),
      warnings: [...warnings, ...service.warnings()],
    }));
  } catch (error) {
    // The engine knows objects and antennas by name, but not the file that they came from.
    throw error instanceof InputError ? new InputError(`${document.name}: ${error.message}`, { cause: error }) : error;
  }
}

/** The scene's receivers from `firstField` on stand for its field limits. */
function sharedPositions({ transmitters, receivers }: Scene, firstField: number, open: readonly Exposure[]): Fault[] {
  return receivers.flatMap((rx, r) =>
    transmitters.flatMap((tx, t) => {
      const isTraced = open.some(({ emitter, victim }) => emitter.station === t && victim.station === r);
      if (!isTraced || !coincide(tx.position, rx.position)) return [];
      const cause = `is the same as that of transmitter "${tx.name}", so nothing can be traced between them`;
      return r < firstField
        ? { path: ["receivers", r, "position"], cause: `${cause}; give their \`isolation\` under \`pairs\`` }
        : { path: ["fieldLimits", r - firstField, "position"], cause };
    }),
  );
}
