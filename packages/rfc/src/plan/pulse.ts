import { toDb } from "../levels.ts";

export interface Pulse {
  /** Both in seconds. */
  readonly width: number;
  readonly period: number;
}

/**
 * The largest share of an integration that a pulse train can fill, in dB. The worst window opens with a pulse: it
 * holds one whole pulse for each whole period, and as much of one more as fits in the rest.
 */
export function pulseCreditDb(pulse: Pulse | undefined, integrationS: number | undefined): number {
  if (!pulse || integrationS === undefined) return 0;
  const periods = Math.floor(integrationS / pulse.period);
  const restS = Math.max(0, integrationS - periods * pulse.period);
  return toDb(Math.min(1, (periods * pulse.width + Math.min(pulse.width, restS)) / integrationS));
}
