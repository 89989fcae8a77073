// The tasks that make up one antenna's view.
import type { Vec3 } from "../../math/vector.ts";
import type { World } from "../../mesh/world.ts";
import type { Job } from "../job.ts";
import type { RaySettings } from "./settings.ts";
import { TASKS } from "./tasks.ts";
import { slicesOf } from "./visibility/slice.ts";
import { collectView, type View } from "./visibility/view.ts";

export function viewFrom(job: Job, world: World, position: Vec3, settings: RaySettings): Promise<View> {
  return job.cached(`view ${world.id} ${position} ${settings.depth} ${settings.prune}`, async (run) => {
    const slices = slicesOf(world);
    job.expect(1 + slices.length);
    const [reflections] = await run(TASKS.reflections, [{ world, position, settings }]);
    const inputs = slices.map((slice) => ({ world, beams: reflections.beams, slice }));
    return collectView(world, reflections, await run(TASKS.segments, inputs), settings);
  });
}
