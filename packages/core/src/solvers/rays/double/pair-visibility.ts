import type { Shaft } from "../../../accel/shaft.ts";
import type { Intervals } from "../../../math/intervals.ts";
import { SHORTEST_SEGMENT_M } from "../../../math/tolerance.ts";
import { isClear, legEnd, pointOver, reach, type Side } from "../paths/leg.ts";
import type { WedgeFrame } from "../paths/wedge-frame.ts";
import type { QueryContext } from "../visibility/context.ts";

/** `isClear` and `reach` for the many legs between one pair of segments, which share one list of possible obstacles. */
export class PairVisibility {
  private frames: readonly WedgeFrame[] = [];
  private side: Side = null;
  /** Undefined until a fan needs it, and null if the obstacles are too many to list. */
  private shaft: Shaft | null | undefined;

  constructor(private readonly context: QueryContext) {}

  start(frames: readonly [WedgeFrame, WedgeFrame], side: Side): void {
    this.frames = frames;
    this.side = side;
    this.shaft = undefined;
  }

  /** Whether a straight leg joins a place on the first segment to one on the second. */
  isClear(firstM: number, secondM: number): boolean {
    const { context, frames, side } = this;
    return this.shaft?.count === 0 || isClear(context, [frames[0], firstM], [frames[1], secondM], side);
  }

  /**
   * Sets `visible` to what a place on the segment `from` (0 or 1) sees of a part of the other, in fractions of that
   * part.
   */
  reach(from: number, startM: number, fromM: number, toM: number, visible: Intervals): void {
    const { context, side } = this;
    const source = this.frames[from];
    const target = this.frames[1 - from];
    if (this.shaft === undefined) this.shaft = this.findShaft();
    if (!this.shaft) {
      reach(context, [source, startM], target, [fromM, toM], side, visible);
      return;
    }
    visible.reset(0, 1, Math.min(0.5, SHORTEST_SEGMENT_M / (toM - fromM)));
    const apex = legEnd(source, startM, side);
    context.fans.shadeInShaft(apex, pointOver(target, fromM, side), pointOver(target, toM, side), this.shaft, visible);
    visible.closeHairlines();
  }

  private findShaft(): Shaft | null {
    const { side } = this;
    const { shaft } = this.context;
    const a = this.frames[0];
    const b = this.frames[1];
    const isListed = shaft.find(
      [pointOver(a, a.fromM, side), pointOver(a, a.toM, side), pointOver(b, b.fromM, side), pointOver(b, b.toM, side)],
      a.faces.concat(b.faces),
    );
    return isListed ? shaft : null;
  }
}
