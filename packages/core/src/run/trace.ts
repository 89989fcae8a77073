// The `auto` and `utd` methods: a view from each antenna in each world, then a join for each link and point.
import { addSums } from "../fields/sums.ts";
import type { Sums } from "../fields/tally.ts";
import type { World } from "../geometry/world.ts";
import type { Vec3 } from "../math/vector.ts";
import type { RunOptions } from "../result.ts";
import type { Scene, Solver } from "../scene.ts";
import { siteOf } from "../search/site.ts";
import type { Slice } from "../search/stretches.ts";
import { collectView, type View } from "../search/view.ts";
import { coincide } from "./checks.ts";
import { Crew } from "./crew.ts";
import type { Outcome, Pair } from "./outcome.ts";
import { siteWarnings } from "./site-warnings.ts";
import type { Task, Viewer } from "./tasks.ts";
import { prepareWorlds } from "./worlds.ts";

/** A mesh this large is never a small job, so threads start while it is being prepared. */
const LARGE_TRIANGLES = 5000;
const TRIANGLES_PER_SLICE = 500;
const MOST_SLICES = 16;
const POINTS_PER_TASK = 8;

export async function trace(scene: Scene, options: RunOptions): Promise<Outcome> {
  const crew = new Crew(options);
  try {
    if (scene.objects.some(({ mesh }) => mesh.indices.length > 3 * LARGE_TRIANGLES)) await crew.hire();
    const { worlds, warnings } = prepareWorlds(scene.objects, options);
    const tools = crew.runner.toolsFor(worlds[0]);
    const stations = [...scene.transmitters, ...scene.receivers];
    const sites = stations.map(({ position, antenna }) =>
      siteOf(tools, position, "boresight" in antenna ? antenna.boresight : undefined),
    );
    const positions = sites.map((site) => site.position);
    const views = await findViews(crew, worlds, positions, scene.solver);
    const viewers = views.map((row) => row.map((view, i): Viewer => ({ view, antenna: stations[i].antenna })));
    const transmitters = viewers.map((row) => row.slice(0, scene.transmitters.length));
    const receivers = viewers.map((row) => row.slice(scene.transmitters.length));
    return {
      links: await traceLinks(crew, scene, worlds, transmitters, receivers),
      points: await tracePoints(crew, scene, worlds, transmitters),
      warnings: [...warnings, ...stations.flatMap((s, i) => siteWarnings(tools, scene, s, sites[i], views[0][i]))],
    };
  } finally {
    await crew.dismiss();
  }
}

/** The slices depend on the world alone, never on the threads, which keeps the order of every sum fixed. */
function slicesOf(world: World): Slice[] {
  const count = Math.min(MOST_SLICES, 1 + Math.floor(world.facets.ofTriangle.length / TRIANGLES_PER_SLICE));
  return Array.from({ length: count }, (_, index) => ({ index, count }));
}

/** Hands out the next `count` items of a list at each call. */
function dealer<Item>(items: readonly Item[]): (count: number) => Item[] {
  let dealt = 0;
  return (count) => {
    dealt += count;
    return items.slice(dealt - count, dealt);
  };
}

/** By world, then position. */
async function findViews(crew: Crew, worlds: World[], positions: Vec3[], solver: Solver): Promise<View[][]> {
  const tasks = worlds.flatMap((world) =>
    positions.map((position): Task<"mirrors"> => ({ kind: "mirrors", world, input: { position, solver } })),
  );
  const mirrors = await crew.map("finding mirrors", tasks);
  const sliced = tasks.flatMap(({ world }, i) =>
    slicesOf(world).map(
      (slice): Task<"stretches"> => ({ kind: "stretches", world, input: { beams: mirrors[i].beams, slice } }),
    ),
  );
  const nextSlices = dealer(await crew.map("finding edges", sliced));
  const nextViews = dealer(
    tasks.map(({ world }, i) => collectView(world, mirrors[i], nextSlices(slicesOf(world).length), solver)),
  );
  return worlds.map(() => nextViews(positions.length));
}

/** For each world: the higher orders, then the slices of the first. */
function pairOf(byWorld: readonly (readonly Sums[])[], listed: number): Pair {
  return {
    withBaffles: addSums(byWorld[0], listed),
    withoutBaffles: addSums(byWorld[byWorld.length - 1], 0),
    firstOrder: addSums(byWorld[0].slice(1), 0),
  };
}

async function traceLinks(
  crew: Crew,
  scene: Scene,
  worlds: World[],
  transmitters: Viewer[][],
  receivers: Viewer[][],
): Promise<Outcome["links"]> {
  const band = { frequenciesHz: scene.frequenciesHz, solver: scene.solver };
  const tasksOf = (t: number, r: number) =>
    worlds.flatMap((world, w) =>
      [undefined, ...slicesOf(world)].map(
        (slice): Task<"link"> => ({
          kind: "link",
          world,
          input: { ...band, tx: transmitters[w][t], rx: receivers[w][r], slice },
        }),
      ),
    );
  const tasks = scene.transmitters.flatMap((_, t) => scene.receivers.flatMap((_, r) => tasksOf(t, r)));
  const next = dealer(await crew.map("summing paths", tasks));
  return transmitters[0].map(({ view: tx }) =>
    receivers[0].map(({ view: rx }) => ({
      ...pairOf(
        worlds.map((world) => next(1 + slicesOf(world).length)),
        scene.solver.paths,
      ),
      pruned: { mirrors: tx.pruned.mirrors + rx.pruned.mirrors, share: Math.max(tx.pruned.share, rx.pruned.share) },
    })),
  );
}

async function tracePoints(
  crew: Crew,
  scene: Scene,
  worlds: World[],
  transmitters: Viewer[][],
): Promise<Outcome["points"]> {
  const band = { frequenciesHz: scene.frequenciesHz, solver: scene.solver };
  const tools = crew.runner.toolsFor(worlds[0]);
  const points = scene.probes.flatMap((probe) => probe.points);
  const positions = points.map((point) => siteOf(tools, point).position);
  const tasks = worlds.flatMap((world, w) => {
    const size = Math.ceil(POINTS_PER_TASK / slicesOf(world).length);
    const next = dealer(positions);
    return Array.from(
      { length: Math.ceil(points.length / size) },
      (): Task<"probe"> => ({
        kind: "probe",
        world,
        input: { ...band, transmitters: transmitters[w], points: next(size) },
      }),
    );
  });
  const sums = (await crew.map("tracing probes", tasks)).flat();
  return scene.transmitters.map(({ position }, t) =>
    points.map((point, p) =>
      coincide(position, point)
        ? null
        : pairOf(
            worlds.map((_, w) => sums[w * points.length + p][t]),
            1,
          ),
    ),
  );
}
