import type { World } from "../geometry/world.ts";
import type { Vec3 } from "../math/vector.ts";
import type { Solver } from "../scene.ts";
import { collectView, type View } from "../search/view.ts";
import { type Job, slicesOf } from "./job.ts";

export function viewFrom(job: Job, world: World, position: Vec3, solver: Solver): Promise<View> {
  return job.workshop.recall(`view ${world.id} ${position} ${solver.depth} ${solver.prune}`, async () => {
    const slices = slicesOf(world);
    job.expect(1 + slices.length);
    const mirrors = await job.run({ kind: "mirrors", world, input: { position, solver } });
    const { beams } = mirrors;
    const sighted = slices.map((slice) => job.run({ kind: "stretches", world, input: { beams, slice } }));
    return collectView(world, mirrors, await Promise.all(sighted), solver);
  });
}
