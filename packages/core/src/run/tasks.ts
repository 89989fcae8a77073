// The units of work. Each is a pure function of data that can be sent to a thread.
import type { Antenna } from "../antennas/index.ts";
import type { Sums } from "../fields/tally.ts";
import type { World } from "../geometry/world.ts";
import { Memo } from "../math/memo.ts";
import type { Vec3 } from "../math/vector.ts";
import type { Solver } from "../scene.ts";
import type { Beams } from "../search/beams.ts";
import { findMirrors } from "../search/mirrors.ts";
import { findStretches, type Slice, WHOLE } from "../search/stretches.ts";
import { Tools } from "../search/tools.ts";
import { findView, type View } from "../search/view.ts";
import { idOf, Recent } from "./identity.ts";
import { sumOverPatterns } from "./patterns.ts";
import { rimAmplitudes } from "./rims.ts";
import { TERMS, type Term, termsOf } from "./terms.ts";

/** The ids let a thread know its copies again, and keep what it has worked out from them. */
export interface Viewer {
  readonly view: View;
  readonly viewId: number;
  readonly antenna: Antenna;
  readonly antennaId: number;
}

export const viewerOf = (view: View, antenna: Antenna): Viewer => ({
  view,
  viewId: idOf(view),
  antenna,
  antennaId: idOf(antenna),
});

export interface Band {
  readonly frequenciesHz: readonly number[];
  readonly solver: Solver;
}

/** A listener with no antenna is a probe. */
type Sender = Pick<Viewer, "view" | "antenna">;
type Listener = Pick<Viewer, "view"> & Partial<Sender>;

function join(tools: Tools, tx: Sender, rx: Listener, { frequenciesHz, solver }: Band, term: Term, slice: Slice): Sums {
  return sumOverPatterns(tx.antenna, rx.antenna, frequenciesHz, (sent, heard, wavenumbersPerM) =>
    TERMS[term](tools, { ...tx, pattern: sent }, { ...rx, pattern: heard }, wavenumbersPerM, solver, slice),
  );
}

type Ends = Band & { readonly tx: Viewer; readonly rx: Viewer };
type Know = (viewer: Viewer) => Sender;

const TASKS = {
  mirrors: (tools: Tools, input: { position: Vec3; solver: Solver }) =>
    findMirrors(tools, input.position, input.solver),

  stretches: (tools: Tools, input: { beams: Beams; slice: Slice }) => findStretches(tools, input.beams, input.slice),

  link: (tools: Tools, input: Ends & { term: Term; slice: Slice }, know: Know) =>
    join(tools, know(input.tx), know(input.rx), input, input.term, input.slice),

  rims: (tools: Tools, input: Ends & { baffles: readonly number[] }) =>
    rimAmplitudes(tools, input.tx, input.rx, input, input.baffles),

  /** By point, transmitter and term. A probe's view is used once, so it stays here. */
  probe: (tools: Tools, input: Band & { transmitters: readonly Viewer[]; points: readonly Vec3[] }, know: Know) =>
    input.points.map((point): Sums[][] => {
      const rx = { view: findView(tools, point, input.solver) };
      return input.transmitters.map((tx) =>
        termsOf(input.solver).map((term) => join(tools, know(tx), rx, input, term, WHOLE)),
      );
    }),
};

export type TaskKind = keyof typeof TASKS;
export type TaskOutput<Kind extends TaskKind> = ReturnType<(typeof TASKS)[Kind]>;

export interface Task<Kind extends TaskKind> {
  readonly kind: Kind;
  readonly world: World;
  readonly input: Parameters<(typeof TASKS)[Kind]>[1];
}

/** Pairs and their rims, which take 0.1 to 0.5 kB each. */
const KEPT_PAIRS = 120_000;

/** Runs tasks on one thread, keeping its scratch space for the latest worlds. */
export class TaskRunner {
  private readonly tools = new Recent<Tools>(3);
  private readonly views = new Recent<View>(8);
  private readonly memo = new Memo<unknown>(KEPT_PAIRS);
  private readonly antennas = new Recent<Antenna>(64);

  toolsFor(world: World): Tools {
    return this.tools.get(world.id, () => new Tools(world, this.memo));
  }

  run<Kind extends TaskKind>({ kind, world, input }: Task<Kind>): TaskOutput<Kind> {
    const task = TASKS[kind] as (tools: Tools, input: Task<Kind>["input"], know: Know) => TaskOutput<Kind>;
    return task(this.toolsFor(world), input, ({ view, viewId, antenna, antennaId }) => ({
      view: this.views.get(viewId, () => view),
      antenna: this.antennas.get(antennaId, () => antenna),
    }));
  }
}
