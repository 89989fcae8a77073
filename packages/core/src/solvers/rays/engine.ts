// The ray engine: a view from each antenna in each world, and then the sum of the paths between each two views.
import type { World } from "../../mesh/world.ts";
import type { Scene } from "../../model/scene.ts";
import { type Observer, type Source, terminalOf } from "../../model/terminals.ts";
import { type Job, SUMMING_STAGE } from "../job.ts";
import type { Coupling, CouplingRequest, Engine, PreparedScene } from "../solver.ts";
import { prepareWorlds } from "../worlds.ts";
import { coupleAntennas, coupleFieldPoints, type Tracing } from "./couple.ts";
import type { RaySettings } from "./settings.ts";
import { siteWarnings } from "./site-warnings.ts";
import { contextFor, TASKS } from "./tasks.ts";
import { viewFrom } from "./views.ts";
import { siteOf } from "./visibility/site.ts";

/** A mesh this large is never a small job, so threads start while it is being prepared. */
const LARGE_TRIANGLES = 5000;

interface ObserverKind {
  readonly stage: string;
  couple(tracing: Tracing, request: CouplingRequest): Promise<Coupling[][]>;
}

const OBSERVERS: Readonly<Record<Observer["kind"], ObserverKind>> = {
  point: { stage: SUMMING_STAGE, couple: coupleAntennas },
  "field-point": { stage: "tracing probes", couple: coupleFieldPoints },
};

const engineWith = (fixed: Pick<RaySettings, "edges"> & Partial<RaySettings>): Engine => ({
  prepare(scene, job) {
    const { method, ...chosen } = scene.solver;
    return prepare(scene, { ...chosen, ...fixed }, job);
  },
  tasks: Object.values(TASKS),
});

export const FULL_RAYS = engineWith({ edges: "edge-integral" });
export const UTD_RAYS = engineWith({ edges: "utd", diffractions: 1 });

async function prepare(scene: Scene, settings: RaySettings, job: Job): Promise<PreparedScene> {
  if (scene.objects.some(({ mesh }) => mesh.indices.length > 3 * LARGE_TRIANGLES)) await job.startWorkers();
  const { worlds, warnings } = await prepareWorlds(scene.objects, job);
  const context = contextFor(worlds[0], job.local);
  const siteFor = ({ position, antenna }: Source | Observer) =>
    siteOf(context, position, "boresight" in antenna ? antenna.boresight : undefined);
  const viewOf = (world: World, terminal: Source | Observer) =>
    viewFrom(job, world, siteFor(terminal).position, settings);
  const baffles = scene.objects.flatMap(({ baffle }, object) => (baffle ? [object] : []));
  const tracing: Tracing = { job, settings, worlds, baffles, siteFor, viewOf };

  job.beginStage("finding reflections and lit edges");
  const stations = [...scene.transmitters, ...scene.receivers];
  const terminals = stations.map(terminalOf);
  const [views] = await Promise.all(worlds.map((world) => Promise.all(terminals.map((it) => viewOf(world, it)))));
  return {
    couple: (requests) => coupleByKind(tracing, requests),
    warnings: (bands) => [
      ...warnings,
      ...stations.flatMap((station, i) =>
        siteWarnings(context, { ...scene, frequenciesHz: bands[i] }, station, siteFor(terminals[i]), views[i]),
      ),
    ],
  };
}

/** Each kind of observer is a stage of its own. */
async function coupleByKind(tracing: Tracing, requests: readonly CouplingRequest[]): Promise<Coupling[][][]> {
  const couplings = requests.map(({ sources }) => sources.map((): Coupling[] => []));
  for (const [kind, { stage, couple }] of Object.entries(OBSERVERS)) {
    tracing.job.beginStage(stage);
    await Promise.all(
      requests.map(async (request, i) => {
        if (request.observers[0]?.kind === kind) couplings[i] = await couple(tracing, request);
      }),
    );
  }
  return couplings;
}
