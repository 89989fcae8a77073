// Cuts a request into tasks: a few for each link between antennas, and one for every few field points.
import { idOf } from "../../math/memo.ts";
import type { World } from "../../mesh/world.ts";
import type { Observer, Source } from "../../model/terminals.ts";
import { bundled } from "../bundles.ts";
import type { Job } from "../job.ts";
import type { Coupling, CouplingRequest } from "../solver.ts";
import { addSums, type PathSums } from "../sums.ts";
import { FAMILIES, familiesOf } from "./families.ts";
import type { RaySettings } from "./settings.ts";
import { type LinkInput, TASKS, type Viewer } from "./tasks.ts";
import { imageOf } from "./visibility/beams.ts";
import type { Site } from "./visibility/site.ts";
import { slicesOf } from "./visibility/slice.ts";
import type { View } from "./visibility/view.ts";

const POINTS_PER_TASK = 8;

/** A prepared scene, in one run. */
export interface Tracing {
  readonly job: Job;
  readonly settings: RaySettings;
  /** With the baffles and then, if there are any, without them. */
  readonly worlds: readonly World[];
  /** Their positions in the scene's list. */
  readonly baffles: readonly number[];
  siteFor(terminal: Source | Observer): Site;
  viewOf(world: World, terminal: Source | Observer): Promise<View>;
}

export async function coupleAntennas(tracing: Tracing, request: CouplingRequest): Promise<Coupling[][]> {
  const { job, settings, worlds, baffles } = tracing;
  const { frequenciesHz } = request;
  const [sources, observers] = await Promise.all([
    viewersOf(tracing, request.sources),
    viewersOf(tracing, request.observers),
  ]);
  const couple = async (tx: readonly Viewer[], rx: readonly Viewer[]): Promise<Coupling> => {
    const links = worlds.map((world, w): LinkInput => ({ world, frequenciesHz, settings, tx: tx[w], rx: rx[w] }));
    const rimInputs = request.rims ? [{ ...links[0], baffles }] : [];
    job.expect(rimInputs.length);
    const [[rims], ...byWorld] = await Promise.all([
      job.run(TASKS.rims, rimInputs),
      ...links.map((link) => sumLink(job, link)),
    ]);
    const [a, b] = [tx[0].view.pruned, rx[0].view.pruned];
    const pruned = { mirrors: a.mirrors + b.mirrors, share: Math.max(a.share, b.share) };
    return { ...couplingOf(byWorld, settings), pruned, rims };
  };
  return await Promise.all(sources.map((tx) => Promise.all(observers.map((rx) => couple(tx, rx)))));
}

export async function coupleFieldPoints(tracing: Tracing, request: CouplingRequest): Promise<Coupling[][]> {
  const { job, worlds } = tracing;
  const { frequenciesHz, observers } = request;
  const settings = { ...tracing.settings, paths: 1 };
  const points = observers.map((observer) => tracing.siteFor(observer).position);
  const viewers = await viewersOf(tracing, request.sources);
  const byWorld = await Promise.all(
    worlds.map(async (world, w) => {
      const shared = { world, frequenciesHz, settings, sources: viewers.map((tx) => tx[w]) };
      const size = Math.ceil(POINTS_PER_TASK / slicesOf(world).length);
      const inputs = Array.from({ length: Math.ceil(points.length / size) }, (_, i) => ({
        ...shared,
        antenna: observers[0].antenna,
        points: points.slice(i * size, (i + 1) * size),
      }));
      job.expect(inputs.length);
      return (await job.run(TASKS.points, inputs)).flat();
    }),
  );
  const sumsAt = (source: number, point: number) => byWorld.map((inWorld) => inWorld[point][source]);
  return viewers.map((_, source) => points.map((_, point) => couplingOf(sumsAt(source, point), settings)));
}

/** By terminal, then world. */
function viewersOf({ worlds, viewOf }: Tracing, terminals: readonly (Source | Observer)[]): Promise<Viewer[][]> {
  const viewerOf = async (world: World, terminal: Source | Observer): Promise<Viewer> => {
    const view = await viewOf(world, terminal);
    return { view, viewId: idOf(view), antenna: terminal.antenna, antennaId: idOf(terminal.antenna) };
  };
  return Promise.all(terminals.map((terminal) => Promise.all(worlds.map((world) => viewerOf(world, terminal)))));
}

/** The sum of each family of paths. */
function sumLink(job: Job, link: LinkInput): Promise<PathSums[]> {
  const { world, tx, rx, frequenciesHz, settings } = link;
  const key = ["link", world.id, tx.viewId, tx.antennaId, rx.viewId, rx.antennaId, frequenciesHz, settings];
  return job.cached(JSON.stringify(key), async (run) => {
    // The first order has the shortest tasks. They go last, so that the threads finish together.
    const [first, ...higher] = familiesOf(settings);
    const sums = await Promise.all(
      [...higher, first].map(async (family) => {
        const inputs = FAMILIES[family].slices(world, tx.view, rx.view).map((slice) => ({ ...link, family, slice }));
        job.expect(inputs.length);
        return addSums(await run(TASKS.link, inputs), settings.paths);
      }),
    );
    return bundled([...sums.splice(-1), ...sums], imageOf(tx.view.beams, 0), imageOf(rx.view.beams, 0));
  });
}

/** From the sums of each family in each world. */
function couplingOf(byWorld: readonly (readonly PathSums[])[], { paths }: RaySettings): Coupling {
  const [withBaffles, withoutBaffles = withBaffles] = byWorld.map((families) => addSums(families, paths));
  return { withBaffles, withoutBaffles, firstOrder: byWorld[0][0] };
}
