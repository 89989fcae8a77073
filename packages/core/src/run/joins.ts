// The tasks that join views: a few for each link, and one for every few probe points.
import { addSums } from "../fields/sums.ts";
import type { Sums } from "../fields/tally.ts";
import type { World } from "../geometry/world.ts";
import type { Vec3 } from "../math/vector.ts";
import type { Solver } from "../scene.ts";
import { type Job, slicesInto, slicesOf } from "./job.ts";
import type { Pair } from "./outcome.ts";
import type { Band, Task, Viewer } from "./tasks.ts";
import { termsOf } from "./terms.ts";

/** A slice of the pairs prunes by what it has found itself, which with more slices would be a poor guide. */
const PAIR_SLICES = 4;
/** Counted in stretches, not triangles, so that the same shape is pruned alike however it is meshed. */
const LEAST_SLICED_PAIRS = 2e5;
const POINTS_PER_TASK = 8;

/** What joins two antennas in one world. */
export interface Joined {
  readonly all: Sums;
  /** The part with at most one diffraction. */
  readonly firstOrder: Sums;
}

/** From the world with the baffles and the world without, which may be one. */
export const pairOf = (byWorld: readonly Joined[]): Pair => ({
  withBaffles: byWorld[0].all,
  withoutBaffles: byWorld[byWorld.length - 1].all,
  firstOrder: byWorld[0].firstOrder,
});

function joinedOf([firstOrder, ...higher]: readonly Sums[], { paths }: Solver): Joined {
  return { all: addSums([firstOrder, ...higher], paths), firstOrder };
}

export function joinLink(job: Job, world: World, tx: Viewer, rx: Viewer, band: Band): Promise<Joined> {
  const key = JSON.stringify(["link", world.id, tx.viewId, tx.antennaId, rx.viewId, rx.antennaId, band]);
  return job.workshop.recall(key, async () => {
    const pairs = tx.view.stretches.wedges.length * rx.view.stretches.wedges.length;
    const slices = {
      single: slicesOf(world),
      double: slicesInto(pairs < LEAST_SLICED_PAIRS ? 1 : PAIR_SLICES),
      wrap: slicesInto(1),
    };
    // The longest tasks go first, so that the threads finish together.
    const asked = termsOf(band.solver);
    const terms = [...asked.slice(1), asked[0]].map(async (term) => {
      const tasks = slices[term].map(
        (slice): Task<"link"> => ({ kind: "link", world, input: { ...band, tx, rx, term, slice } }),
      );
      return addSums(await job.runAll(tasks), band.solver.paths);
    });
    const sums = await Promise.all(terms);
    return joinedOf([...sums.splice(-1), ...sums], band.solver);
  });
}

/** By point, then transmitter. */
export async function joinPoints(
  job: Job,
  world: World,
  transmitters: readonly Viewer[],
  points: readonly Vec3[],
  { frequenciesHz, solver }: Band,
): Promise<Joined[][]> {
  const band = { frequenciesHz, solver: { ...solver, paths: 1 } };
  const size = Math.ceil(POINTS_PER_TASK / slicesOf(world).length);
  const tasks = Array.from(
    { length: Math.ceil(points.length / size) },
    (_, i): Task<"probe"> => ({
      kind: "probe",
      world,
      input: { ...band, transmitters, points: points.slice(i * size, (i + 1) * size) },
    }),
  );
  return (await job.runAll(tasks)).flat().map((sums) => sums.map((terms) => joinedOf(terms, band.solver)));
}
