// The units of work. Each is a pure function of data that can be sent to a thread.
import type { Antenna } from "../antennas/index.ts";
import { joinViews } from "../fields/join.ts";
import type { Sums } from "../fields/tally.ts";
import type { World } from "../geometry/world.ts";
import type { Vec3 } from "../math/vector.ts";
import type { Solver } from "../scene.ts";
import type { Beams } from "../search/beams.ts";
import { findMirrors } from "../search/mirrors.ts";
import { findStretches, type Slice } from "../search/stretches.ts";
import { Tools } from "../search/tools.ts";
import { findView, type View } from "../search/view.ts";
import { joinHigherOrders } from "./higher-orders.ts";
import { sumOverPatterns } from "./patterns.ts";

export interface Viewer {
  readonly view: View;
  readonly antenna: Antenna;
}

interface Band {
  readonly frequenciesHz: readonly number[];
  readonly solver: Solver;
}

/** A receiver with no antenna is a probe. */
type Listener = Pick<Viewer, "view"> & Partial<Viewer>;

const WHOLE: Slice = { index: 0, count: 1 };

/** A slice of the paths with at most one diffraction, or with no slice all the others. */
function join(tools: Tools, tx: Viewer, rx: Listener, { frequenciesHz, solver }: Band, slice?: Slice): Sums {
  return sumOverPatterns(tx.antenna, rx.antenna, frequenciesHz, (sent, heard, wavenumbersPerM) => {
    const ends = [
      { view: tx.view, pattern: sent },
      { view: rx.view, pattern: heard },
    ] as const;
    return slice
      ? joinViews(tools, ...ends, wavenumbersPerM, solver, slice)
      : joinHigherOrders(tools, ...ends, wavenumbersPerM, solver);
  });
}

const TASKS = {
  mirrors: (tools: Tools, input: { position: Vec3; solver: Solver }) =>
    findMirrors(tools, input.position, input.solver),

  stretches: (tools: Tools, input: { beams: Beams; slice: Slice }) => findStretches(tools, input.beams, input.slice),

  link: (tools: Tools, input: Band & { tx: Viewer; rx: Viewer; slice?: Slice }) =>
    join(tools, input.tx, input.rx, input, input.slice),

  /** By point and transmitter: the higher orders, then the first. A probe's view is used once, so it stays here. */
  probe: (tools: Tools, input: Band & { transmitters: readonly Viewer[]; points: readonly Vec3[] }): Sums[][][] => {
    const band = { ...input, solver: { ...input.solver, paths: 1 } };
    return input.points.map((point) => {
      const rx = { view: findView(tools, point, input.solver) };
      return input.transmitters.map((tx) => [join(tools, tx, rx, band), join(tools, tx, rx, band, WHOLE)]);
    });
  },
};

export type TaskKind = keyof typeof TASKS;
export type TaskOutput<Kind extends TaskKind> = ReturnType<(typeof TASKS)[Kind]>;

export interface Task<Kind extends TaskKind> {
  readonly kind: Kind;
  readonly world: World;
  readonly input: Parameters<(typeof TASKS)[Kind]>[1];
}

/** Runs tasks on one thread, keeping its scratch space for each world. */
export class TaskRunner {
  private readonly tools = new Map<number, Tools>();

  toolsFor(world: World): Tools {
    const tools = this.tools.get(world.id) ?? new Tools(world);
    this.tools.set(world.id, tools);
    return tools;
  }

  run<Kind extends TaskKind>({ kind, world, input }: Task<Kind>): TaskOutput<Kind> {
    const task = TASKS[kind] as (tools: Tools, input: Task<Kind>["input"]) => TaskOutput<Kind>;
    return task(this.toolsFor(world), input);
  }
}
