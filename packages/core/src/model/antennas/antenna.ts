// The table of antenna models.
import { cosine } from "./cosine.ts";
import { dipole } from "./dipole.ts";
import { file } from "./file/index.ts";
import { type Floor, floored } from "./floor.ts";
import { halfWaveDipole } from "./half-wave-dipole.ts";
import { helix } from "./helix.ts";
import { huygens } from "./huygens.ts";
import { isotropic } from "./isotropic.ts";
import type { Pattern } from "./pattern.ts";
import { probe } from "./probe.ts";
import { table } from "./table.ts";

/** Each model under the `type` that its argument declares. */
const MODELS = { isotropic, dipole, "half-wave-dipole": halfWaveDipole, huygens, table, cosine, helix, file, probe };

/** An antenna as plain data. Its directions need not be of unit length. */
export type Antenna = Parameters<(typeof MODELS)[keyof typeof MODELS]>[0] & {
  /** The largest dimension D, which sets the far-field distance 2D²/λ. */
  readonly sizeM?: number;
  readonly floor?: Floor;
};

/**
 * The pattern of an antenna from `antennaAt`. Throws an `InputError` where the description has none, such as an axis
 * along the boresight.
 */
export function patternOf(antenna: Antenna): Pattern {
  const model = MODELS[antenna.type] as (antenna: Antenna) => Pattern;
  return antenna.floor ? floored(model(antenna), antenna.floor) : model(antenna);
}
