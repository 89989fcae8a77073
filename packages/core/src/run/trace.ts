// The `auto` and `utd` methods: a view from each antenna in each world, then a join for each link and point.
import type { World } from "../geometry/world.ts";
import type { RunOptions } from "../result.ts";
import type { Scene } from "../scene.ts";
import { siteOf } from "../search/site.ts";
import type { View } from "../search/view.ts";
import { coincide } from "./checks.ts";
import { Job, LAST_STAGE } from "./job.ts";
import { joinLink, joinPoints, pairOf } from "./joins.ts";
import type { Join, Joiner, LinkPair, Outcome } from "./outcome.ts";
import { siteWarnings } from "./site-warnings.ts";
import { viewerOf } from "./tasks.ts";
import { viewFrom } from "./views.ts";
import { prepareWorlds } from "./worlds.ts";

/** A mesh this large is never a small job, so threads start while it is being prepared. */
const LARGE_TRIANGLES = 5000;

/** A scene whose views are found. */
interface Viewed extends Joiner {
  join(joins: readonly Omit<Join, "edge">[]): Promise<LinkPair[]>;
  points(): Promise<Outcome["points"]>;
}

export async function withViews<Result>(
  scene: Scene,
  options: RunOptions,
  use: (viewed: Viewed) => Promise<Result>,
): Promise<Result> {
  const job = new Job(options);
  let failed = true;
  try {
    const result = await use(await findViews(job, scene));
    failed = false;
    return result;
  } finally {
    await job.end(failed);
  }
}

export function trace(scene: Scene, options: RunOptions): Promise<Outcome> {
  const { transmitters, receivers, frequenciesHz } = scene;
  return withViews(scene, options, async (viewed) => {
    const joins = transmitters.flatMap((tx, t) => receivers.map((rx, r) => ({ t, r, tx, rx, frequenciesHz })));
    const pairs = await viewed.join(joins);
    return {
      links: transmitters.map((_, t) => pairs.slice(t * receivers.length, (t + 1) * receivers.length)),
      points: await viewed.points(),
      warnings: viewed.warnings([...transmitters, ...receivers].map(() => frequenciesHz)),
    };
  });
}

async function findViews(job: Job, scene: Scene): Promise<Viewed> {
  if (scene.objects.some(({ mesh }) => mesh.indices.length > 3 * LARGE_TRIANGLES)) await job.crew.hire();
  const { worlds, warnings } = prepareWorlds(scene.objects, job.workshop, job.options.onProgress);
  const tools = job.crew.runner.toolsFor(worlds[0]);
  const stations = [...scene.transmitters, ...scene.receivers];
  const sites = stations.map(({ position, antenna }) =>
    siteOf(tools, position, "boresight" in antenna ? antenna.boresight : undefined),
  );
  job.beginStage("finding mirrors and edges");
  const views = await Promise.all(
    worlds.map((world) => Promise.all(sites.map(({ position }) => viewFrom(job, world, position, scene.solver)))),
  );
  return {
    join(joins) {
      job.beginStage(LAST_STAGE);
      return Promise.all(joins.map((join) => traceLink(job, scene, worlds, views, join)));
    },
    points: () => tracePoints(job, scene, worlds, views),
    warnings: (bands) => [
      ...warnings,
      ...stations.flatMap((s, i) =>
        siteWarnings(tools, { ...scene, frequenciesHz: bands[i] }, s, sites[i], views[0][i]),
      ),
    ],
  };
}

/** `views` is by world, then transmitter and receiver. */
async function traceLink(
  job: Job,
  { objects, transmitters, solver }: Scene,
  worlds: readonly World[],
  views: readonly View[][],
  { t, r, tx, rx, frequenciesHz }: Omit<Join, "edge">,
): Promise<LinkPair> {
  const band = { frequenciesHz, solver };
  const ends = views.map((row) => ({
    tx: viewerOf(row[t], tx.antenna),
    rx: viewerOf(row[transmitters.length + r], rx.antenna),
  }));
  const baffles = objects.flatMap(({ baffle }, object) => (baffle ? [object] : []));
  const [[rims], ...joined] = await Promise.all([
    job.runAll(job.options.rims ? [{ kind: "rims", world: worlds[0], input: { ...band, ...ends[0], baffles } }] : []),
    ...worlds.map((world, w) => joinLink(job, world, ends[w].tx, ends[w].rx, band)),
  ]);
  const [sent, heard] = [ends[0].tx.view.pruned, ends[0].rx.view.pruned];
  const pruned = { mirrors: sent.mirrors + heard.mirrors, share: Math.max(sent.share, heard.share) };
  return { ...pairOf(joined), pruned, rims };
}

async function tracePoints(
  job: Job,
  scene: Scene,
  worlds: readonly World[],
  views: readonly View[][],
): Promise<Outcome["points"]> {
  const tools = job.crew.runner.toolsFor(worlds[0]);
  const points = scene.probes.flatMap((probe) => probe.points);
  const positions = points.map((point) => siteOf(tools, point).position);
  job.beginStage("tracing probes");
  const joined = await Promise.all(
    worlds.map((world, w) => {
      const transmitters = scene.transmitters.map(({ antenna }, t) => viewerOf(views[w][t], antenna));
      return joinPoints(job, world, transmitters, positions, scene);
    }),
  );
  return scene.transmitters.map(({ position }, t) =>
    points.map((point, p) => (coincide(position, point) ? null : pairOf(joined.map((inWorld) => inWorld[p][t])))),
  );
}
