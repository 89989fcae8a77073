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
import type { Join, Joiner, LinkPair, Outcome, Pair } from "./outcome.ts";
import { siteWarnings } from "./site-warnings.ts";
import type { Task, Viewer } from "./tasks.ts";
import { prepareWorlds } from "./worlds.ts";

/** A mesh this large is never a small job, so threads start while it is being prepared. */
const LARGE_TRIANGLES = 5000;
const TRIANGLES_PER_SLICE = 500;
const MOST_SLICES = 16;
const POINTS_PER_TASK = 8;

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
  const { workshop } = options;
  const crew = workshop?.crew ?? new Crew(options);
  if (workshop) workshop.crew = crew;
  crew.options = options;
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
    const transmitters = views.map((row) => scene.transmitters.map(({ antenna }, t) => ({ view: row[t], antenna })));
    return await use({
      join: (joins) => traceLinks(crew, scene, worlds, views, joins),
      points: () => tracePoints(crew, scene, worlds, transmitters),
      warnings: (bands) => [
        ...warnings,
        ...stations.flatMap((s, i) =>
          siteWarnings(tools, { ...scene, frequenciesHz: bands[i] }, s, sites[i], views[0][i]),
        ),
      ],
    });
  } finally {
    if (!workshop) await crew.dismiss();
  }
}

export function trace(scene: Scene, options: RunOptions): Promise<Outcome> {
  const { transmitters, receivers, frequenciesHz } = scene;
  return withViews(scene, options, async (viewed) => {
    const joins = transmitters.flatMap((tx, t) => receivers.map((rx, r) => ({ t, r, tx, rx, frequenciesHz })));
    const next = dealer(await viewed.join(joins));
    return {
      links: transmitters.map(() => next(receivers.length)),
      points: await viewed.points(),
      warnings: viewed.warnings([...transmitters, ...receivers].map(() => frequenciesHz)),
    };
  });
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
  { transmitters, solver }: Scene,
  worlds: World[],
  views: View[][],
  joins: readonly Omit<Join, "edge">[],
): Promise<LinkPair[]> {
  const tasks = joins.flatMap(({ t, r, frequenciesHz, ...stations }) =>
    worlds.flatMap((world, w) => {
      const tx = { view: views[w][t], antenna: stations.tx.antenna };
      const rx = { view: views[w][transmitters.length + r], antenna: stations.rx.antenna };
      return [undefined, ...slicesOf(world)].map(
        (slice): Task<"link"> => ({ kind: "link", world, input: { frequenciesHz, solver, tx, rx, slice } }),
      );
    }),
  );
  const next = dealer(await crew.map("summing paths", tasks));
  return joins.map(({ t, r }) => {
    const [tx, rx] = [views[0][t].pruned, views[0][transmitters.length + r].pruned];
    return {
      ...pairOf(
        worlds.map((world) => next(1 + slicesOf(world).length)),
        solver.paths,
      ),
      pruned: { mirrors: tx.mirrors + rx.mirrors, share: Math.max(tx.share, rx.share) },
    };
  });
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
