// Designs, each built and traced once at most, and the history of them.
import { setImmediate } from "node:timers/promises";
import { type Clearance, clearancesOf, InputError, wavelengthM } from "@baffletrace/core";
import { least, sum } from "d3-array";
import type { SceneVariants } from "../vary/index.ts";
import { surfaceM2 } from "./area.ts";
import type { Judgement } from "./judge.ts";
import type { Evaluation } from "./result.ts";
import { type Design, type Dimension, type Space, valuesOf } from "./space.ts";

/** What is known of a design without tracing it, which costs next to nothing. */
export interface Layout {
  readonly design: Design;
  /** Infinite where it cannot be built. */
  readonly areaM2: number;
  readonly nearestCone: Clearance | null;
  readonly fault: string | null;
  /** It can be built, and enters no cone. */
  readonly allowed: boolean;
}

export const finiteOrNull = (value: number | undefined): number | null =>
  value !== undefined && Number.isFinite(value) ? value : null;

export class Trials {
  readonly dimensions: readonly Dimension[];
  readonly layouts = new Map<string, Layout>();
  readonly traced = new Map<string, Judgement & { readonly design: Design }>();
  readonly history = new Map<string, Evaluation>();
  private highestHz = 0;

  constructor(
    private readonly variants: SceneVariants,
    private readonly space: Space,
    private readonly trace: (design: Design) => Promise<Judgement>,
    private readonly signal?: AbortSignal,
  ) {
    this.dimensions = space.dimensions;
  }

  /** The change in a variable that moves the hardware by the shortest wavelength so far traced. May be infinite. */
  wavelengthIn({ metresPerUnit }: Dimension): number {
    return wavelengthM(this.highestHz) / metresPerUnit;
  }

  async layout(design: Design): Promise<Layout> {
    const layout = this.layouts.get(design.join()) ?? (await this.build(design));
    this.layouts.set(design.join(), layout);
    return layout;
  }

  /** Traces it, even where it enters a cone. */
  async judge(design: Design): Promise<Judgement> {
    const known = this.traced.get(design.join());
    if (known) return known;
    const layout = await this.layout(design);
    const judgement = await this.trace(design);
    this.traced.set(design.join(), { ...judgement, design });
    this.highestHz = Math.max(this.highestHz, judgement.highestHz);
    this.record(layout, judgement.marginDb);
    return judgement;
  }

  /** Zero or more where the design is allowed and meets the target, and −∞ where it is not allowed or not known. */
  async marginDb(design: Design): Promise<number> {
    const layout = await this.layout(design);
    if (layout.allowed) return (await this.judge(design)).marginDb;
    if (!this.history.has(design.join())) this.record(layout);
    return -Infinity;
  }

  private async build(design: Design): Promise<Layout> {
    // Yields to the event loop. A closed-form method never does, so no timer could cancel the search.
    await setImmediate();
    this.signal?.throwIfAborted();
    try {
      const { scene } = await this.variants.buildAt(valuesOf(design, this.dimensions));
      const nearestCone = least(clearancesOf(scene).filter(this.space.constrains), (c) => c.clearanceDeg) ?? null;
      const baffleAreaM2 = sum(scene.objects, ({ baffle, mesh }) => (baffle ? surfaceM2(mesh) : 0));
      // Rounded, so that a baffle that has only moved keeps its area.
      const area = Number(baffleAreaM2.toPrecision(10));
      return { design, areaM2: area, nearestCone, fault: null, allowed: !nearestCone?.enters };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { design, areaM2: Infinity, nearestCone: null, fault: error.message, allowed: false };
    }
  }

  private record({ design, areaM2, nearestCone, fault, allowed }: Layout, marginDb = -Infinity): void {
    const verdict = marginDb >= 0 ? "met" : marginDb > -Infinity ? "short" : "unknown";
    this.history.set(design.join(), {
      values: valuesOf(design, this.dimensions),
      status: fault ? "invalid" : allowed ? verdict : "keep-out",
      areaM2: finiteOrNull(areaM2),
      marginDb: finiteOrNull(marginDb),
      clearanceDeg: nearestCone?.clearanceDeg ?? null,
    });
  }
}
