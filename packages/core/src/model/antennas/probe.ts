import type { Pattern } from "./pattern.ts";

/** A field probe as a receiver with three ports, which read the x, y and z parts of the wave. */
export const PROBE: Pattern = {
  ports: 3,
  peak: 1,
  resolutionRad: 1,
  field(x, y, z, out) {
    out[0] = 1 - x * x;
    out[2] = out[6] = -x * y;
    out[4] = out[12] = -x * z;
    out[8] = 1 - y * y;
    out[10] = out[14] = -y * z;
    out[16] = 1 - z * z;
    for (let i = 1; i < 18; i += 2) out[i] = 0;
  },
};

export interface ProbeAntenna {
  readonly type: "probe";
  /** It looks every way. */
  readonly boresight?: never;
  readonly axis?: never;
}

/** A probe in a receiver's place. It gets what a 0 dBi antenna would from a plane wave of the same total field. */
export const probe = (_antenna: ProbeAntenna): Pattern => PROBE;
