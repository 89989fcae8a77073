// The scene that `init` writes: two antennas over a body, and a baffle between them.
import type { Vec3 } from "@baffletrace/core";
import type { LengthUnit } from "../units.ts";

interface Bounds {
  readonly minM: Vec3;
  readonly maxM: Vec3;
}

export interface StarterMesh extends Bounds {
  /** From the scene's folder. */
  readonly file: string;
  readonly units: LengthUnit;
}

const BOX: Bounds = { minM: [-1.5, -1, -1], maxM: [1.5, 1, 0] };
const BOX_SHAPE = `box: {center: [0, 0, -0.5], size: [3, 2, 1]}
    # mesh: {file: bus.stl, units: mm}    # in place of the box: STL, OBJ, PLY, glTF, STEP or Nastran`;

/** Places that are clear of any body within `bounds`: over its top, along its longer side. */
function layoutOver({ minM, maxM }: Bounds) {
  const [xM, yM] = [maxM[0] - minM[0], maxM[1] - minM[1]];
  const spanM = Math.max(xM, yM);
  const at = (alongM: number, acrossM: number, upM: number): string => {
    const offsetM = xM >= yM ? [alongM, acrossM] : [acrossM, alongM];
    const point = [...offsetM.map((m, i) => m + (minM[i] + maxM[i]) / 2), maxM[2] + upM];
    return `[${point.map((m) => Number(m.toFixed(6))).join(", ")}]`;
  };
  const [reachM, wingM, mastM, heightM] = [3, 4, 10, 7.5].map((part) => Number((spanM / part).toPrecision(2)));
  return {
    transmitter: at(-reachM, 0, mastM),
    receiver: at(reachM, 0, mastM),
    foot: `[${at(0, -wingM, 0)}, ${at(0, wingM, 0)}]`,
    heightM,
    cut: `{from: ${at(reachM, 0, mastM / 2)}, to: ${at(reachM, 0, 2 * mastM)}, points: 16}`,
  };
}

/** `schemaFile` is from the scene's folder. */
export function starterScene(schemaFile: string, mesh?: StarterMesh): string {
  const { transmitter, receiver, foot, heightM, cut } = layoutOver(mesh ?? BOX);
  // In single quotes, a Windows path that is pasted over the name keeps its backslashes.
  const shape = mesh ? `mesh: {file: '${mesh.file.replaceAll("'", "''")}', units: ${mesh.units}}` : BOX_SHAPE;
  return `# yaml-language-server: $schema=./${schemaFile}
# The antennas, their levels and the baffle are PLACEHOLDERS. Replace each with your own before you use a result.
version: 1
units: m              # of every bare length: m, cm, mm or in. A length may also carry its own, as in 65 cm
frequency: 8.2 GHz    # for run; or a list, or {from, to, points}

objects:              # perfect conductors, unless they have a material
  - name: body
    ${shape}
  - name: baffle
    baffle: true      # results are given with it and without it
    wall:
      path: ${foot}    # its foot; more points bend it
      height: ${heightM}

transmitters:
  - name: tx
    position: ${transmitter}
    antenna: {type: huygens, boresight: [0, 0, 1], polarization: rhcp}
    # antenna: {type: file, file: horn.ffs, boresight: [0, 0, 1], axis: [1, 0, 0]}    # its +z and +x turn to these
    power: 40 dBm
    carrier: 8.2 GHz  # rfc reads this key and those below it
    bandwidth: 150 MHz
    harmonics: {3: -70 dBc}

receivers:
  - name: rx
    position: ${receiver}
    antenna: {type: isotropic}    # with no polarisation stated, the worst is taken
    harnessLoss: 2 dB
    channels:         # for rfc
      - {name: K, center: 24.6 GHz, bandwidth: 50 MHz, limit: -105 dBm}

requiredMargin: 20 dB

# probes:             # the field along a line, over a plane or at points
#   - name: cut
#     line: ${cut}
`;
}
