// The units of work. Each is a pure function of data that can be sent to a thread.
import { type Antenna, patternOf } from "../antennas/index.ts";
import { PROBE } from "../antennas/probe.ts";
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

export interface Viewer {
  readonly view: View;
  readonly antenna: Antenna;
}

interface Band {
  readonly wavenumbersPerM: readonly number[];
  readonly solver: Solver;
}

const WHOLE: Slice = { index: 0, count: 1 };
const endOf = ({ view, antenna }: Viewer) => ({ view, pattern: patternOf(antenna) });

const TASKS = {
  mirrors: (tools: Tools, input: { position: Vec3; solver: Solver }) =>
    findMirrors(tools, input.position, input.solver),

  stretches: (tools: Tools, input: { beams: Beams; slice: Slice }) => findStretches(tools, input.beams, input.slice),

  link: (tools: Tools, input: Band & { tx: Viewer; rx: Viewer; slice: Slice }) =>
    joinViews(tools, endOf(input.tx), endOf(input.rx), input.wavenumbersPerM, input.solver, input.slice),

  /** For each point, the sums from each transmitter. A probe's view is used once, so it stays on its thread. */
  probe: (tools: Tools, input: Band & { transmitters: readonly Viewer[]; points: readonly Vec3[] }): Sums[][] => {
    const ends = input.transmitters.map(endOf);
    const solver = { ...input.solver, paths: 0 };
    return input.points.map((point) => {
      const rx = { view: findView(tools, point, solver), pattern: PROBE };
      return ends.map((tx) => joinViews(tools, tx, rx, input.wavenumbersPerM, solver, WHOLE));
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
