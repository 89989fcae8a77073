// Where an antenna's far-field pattern does not hold yet.
import { wavelengthM } from "../math/waves.ts";
import type { Station } from "../model/scene.ts";
import type { Warning } from "../model/warning.ts";
import { metres, someOf } from "../model/wording.ts";
import { patternAt } from "./patterns.ts";

/**
 * How far from an antenna its pattern starts to hold, at the frequency where that is farthest: the Fraunhofer
 * distance 2D²/λ, and at least a wavelength.
 * With no stated size, D is the smallest aperture that could give its gain.
 */
export function farFieldM({ antenna }: Station, frequenciesHz: readonly number[]): number {
  return frequenciesHz.reduce((most, frequencyHz) => {
    const lambdaM = wavelengthM(frequencyHz);
    const { peak } = patternAt(antenna, frequencyHz);
    return Math.max(most, lambdaM, (2 * (antenna.sizeM ?? (lambdaM * peak) / Math.PI) ** 2) / lambdaM);
  }, 0);
}

export function nearFieldWarning(station: Station, reachM: number, intruders: readonly string[]): Warning[] {
  if (intruders.length === 0) return [];
  const message =
    `The pattern of "${station.name}" holds only beyond ${metres(reachM)} (2D²/λ, and at least a wavelength), ` +
    `so its results are approximate. Closer than that: ${someOf(intruders)}.`;
  return [{ code: "near-field", message }];
}
