// The ray engine's units of work, and what each thread keeps between them.
import { LRUCache } from "lru-cache";
import type { Vec3 } from "../../math/vector.ts";
import type { World } from "../../mesh/world.ts";
import type { Antenna } from "../../model/antennas/index.ts";
import { bundled } from "../bundles.ts";
import type { Task, ThreadLocal } from "../job.ts";
import type { PathSums } from "../sums.ts";
import { type AntennaView, type FamilyName, familiesOf, sumFamily } from "./families.ts";
import { rimAmplitudes } from "./rim-levels.ts";
import type { RaySettings } from "./settings.ts";
import { type Beams, imageOf } from "./visibility/beams.ts";
import { QueryContext } from "./visibility/context.ts";
import { findReflections } from "./visibility/reflections.ts";
import { findLitSegments } from "./visibility/segments.ts";
import { type Slice, WHOLE } from "./visibility/slice.ts";
import { findView, type View } from "./visibility/view.ts";

/** An antenna and its view. The ids let a thread know its copies again, and keep what it has worked out from them. */
export interface Viewer extends AntennaView {
  readonly viewId: number;
  readonly antennaId: number;
}

export interface Band {
  readonly world: World;
  readonly frequenciesHz: readonly number[];
  readonly settings: RaySettings;
}

export type LinkInput = Band & { readonly tx: Viewer; readonly rx: Viewer };

/** Pairs of edges and their segments, which take 0.1 to 0.5 kB each. */
const KEPT_PAIRS = 200_000;

const createCaches = () => ({
  contexts: new LRUCache<number, QueryContext>({ max: 3 }),
  views: new LRUCache<number, View>({ max: 8 }),
  antennas: new LRUCache<number, Antenna>({ max: 64 }),
  // Bounded by size and not by `max`, which would allocate every slot at once.
  pairs: new LRUCache<number, object>({ maxSize: KEPT_PAIRS, sizeCalculation: () => 1 }),
});

function kept<Value extends object>(cache: LRUCache<number, Value>, id: number, make: () => Value): Value {
  const value = cache.get(id) ?? make();
  cache.set(id, value);
  return value;
}

export function contextFor(world: World, local: ThreadLocal): QueryContext {
  const { contexts, pairs } = local(createCaches);
  return kept(contexts, world.id, () => new QueryContext(world, pairs));
}

/** This thread's first copy of a view and an antenna. */
function known({ view, viewId, antenna, antennaId }: Viewer, local: ThreadLocal): AntennaView {
  const { views, antennas } = local(createCaches);
  return { view: kept(views, viewId, () => view), antenna: kept(antennas, antennaId, () => antenna) };
}

const task = <Input extends { world: World }, Output>(
  name: string,
  run: (context: QueryContext, input: Input, local: ThreadLocal) => Output,
): Task<Input, Output> => ({ name, run: (input, local) => run(contextFor(input.world, local), input, local) });

export const TASKS = {
  reflections: task("rays/reflections", (context, input: { world: World; position: Vec3; settings: RaySettings }) =>
    findReflections(context, input.position, input.settings),
  ),

  segments: task("rays/segments", (context, input: { world: World; beams: Beams; slice: Slice }) =>
    findLitSegments(context, input.beams, input.slice),
  ),

  link: task("rays/link", (context, input: LinkInput & { family: FamilyName; slice: Slice }, local) =>
    sumFamily(input.family, context, known(input.tx, local), known(input.rx, local), input),
  ),

  rims: task("rays/rims", (context, input: LinkInput & { baffles: readonly number[] }) =>
    rimAmplitudes(context, input.tx, input.rx, input, input.baffles),
  ),

  /** By point, source and family. A point's view is used once, so it stays on this thread. */
  points: task(
    "rays/points",
    (context, input: Band & { sources: readonly Viewer[]; antenna: Antenna; points: readonly Vec3[] }, local) =>
      input.points.map((point): PathSums[][] => {
        const rx = { view: findView(context, point, input.settings), antenna: input.antenna };
        return input.sources.map((tx) =>
          bundled(
            familiesOf(input.settings).map((family) =>
              sumFamily(family, context, known(tx, local), rx, { ...input, slice: WHOLE }),
            ),
            imageOf(tx.view.beams, 0),
            point,
          ),
        );
      }),
  ),
};
