import { type Band, clip } from "../band.ts";
import type { Curve } from "../curve.ts";
import type { Emission } from "./emissions.ts";
import type { Emitter, RfcPlan } from "./index.ts";
import type { Victim } from "./victims.ts";

/** The part of one emission that falls in one victim's band. */
export interface Exposure {
  readonly emitter: Emitter;
  readonly emission: Emission;
  readonly victim: Victim;
  readonly band: Band;
  /** The pair's own coupling, in place of tracing. */
  readonly statedDb?: Curve | number;
}

/** From every transmitter that is on together with the victim in some mode. */
export function exposuresOf(plan: RfcPlan, victim: Victim): Exposure[] {
  return plan.emitters
    .filter(({ name }) => victim.modes.some(({ transmitters }) => transmitters.includes(name)))
    .flatMap((emitter) =>
      emitter.emissions.flatMap((emission) =>
        (emission.kind === "noise" ? victim.ownBands : [victim.band]).flatMap((window) => {
          const band = clip(emission.band, window);
          return band ? [{ emitter, emission, victim, band, statedDb: plan.statedDb(emitter, victim) }] : [];
        }),
      ),
    );
}
