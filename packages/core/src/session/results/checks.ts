// What can be told about a scene without solving it.
import { keepOutWarnings } from "../../keep-out/index.ts";
import { TOLERANCE_M } from "../../math/tolerance.ts";
import { distance, type Vec3 } from "../../math/vector.ts";
import { antennaWarnings } from "../../model/antennas/index.ts";
import { InputError } from "../../model/errors.ts";
import type { KnifeEdgeGeometry } from "../../model/result.ts";
import type { Scene, SceneObject, Station } from "../../model/scene.ts";
import { coincide } from "../../model/terminals.ts";
import type { Warning } from "../../model/warning.ts";
import { metres, someOf } from "../../model/wording.ts";
import { SOLVERS } from "../../solvers/index.ts";
import { farFieldM, nearFieldWarning } from "../../solvers/near-field.ts";
import { sizeOf } from "./sizes.ts";

/** The largest craft flown is 109 m by 73 m, and the smallest part worth tracing about a centimetre across. */
const LARGEST_M = 180;
const SMALLEST_M = 0.005;

/** The knife edge of each link, by transmitter and then receiver. */
type KnifeEdges = readonly (readonly (KnifeEdgeGeometry | null)[])[];

/** A link that was asked for on its own. `tx` and `rx` are the scene's stations, perhaps with other antennas. */
export interface AskedLink {
  /** Positions in the scene's lists. */
  readonly transmitter: number;
  readonly receiver: number;
  readonly tx: Station;
  readonly rx: Station;
  readonly frequenciesHz: readonly number[];
  readonly edge: KnifeEdgeGeometry | null;
}

export function refuseImpossible({ frequenciesHz, transmitters, receivers, probes }: Scene): void {
  if (frequenciesHz.length === 0) throw new InputError("frequency: a run needs one, such as `frequency: 8.2 GHz`.");
  if (transmitters.length === 0) throw new InputError("transmitters: a run needs at least one.");
  if (receivers.length + probes.length === 0) throw new InputError("receivers: a run needs a receiver or a probe.");
  for (const tx of transmitters) {
    const rx = receivers.find(({ position }) => coincide(tx.position, position));
    if (rx) throw new InputError(`transmitter "${tx.name}" and receiver "${rx.name}" are at the same position.`);
  }
}

export function sceneWarnings(scene: Scene, knifeEdges: KnifeEdges): Warning[] {
  const { transmitters, receivers, solver } = scene;
  const { usesObjects } = SOLVERS[solver.method];
  return [
    ...[...transmitters, ...receivers].flatMap(({ name, antenna }) =>
      antennaWarnings(name, antenna, scene.frequenciesHz),
    ),
    ...(usesObjects ? scene.objects.flatMap(unitWarnings) : []),
    ...transmitters.flatMap((tx, t) => nearFieldWarnings(scene, tx, receivers, knifeEdges[t], scene.probes)),
    ...receivers.flatMap((rx, r) =>
      nearFieldWarnings(
        scene,
        rx,
        transmitters,
        knifeEdges.map((row) => row[r]),
        [],
      ),
    ),
    ...(usesObjects ? openSightWarnings(scene, knifeEdges) : []),
    ...keepOutWarnings(scene),
  ];
}

/** The same where each station has its own band and partners. `bands` is by transmitter and then receiver. */
export function askedWarnings(
  scene: Scene,
  bands: readonly (readonly number[])[],
  asked: readonly AskedLink[],
): Warning[] {
  const stationWarnings = [...scene.transmitters, ...scene.receivers].flatMap((station, i) => {
    const sends = i < scene.transmitters.length;
    const own = asked.filter((link) => i === (sends ? link.transmitter : scene.transmitters.length + link.receiver));
    const partners = own.map(({ tx, rx }) => (sends ? rx : tx));
    const edges = own.map(({ edge }) => edge);
    return [
      ...antennaWarnings(station.name, station.antenna, bands[i]),
      ...nearFieldWarnings({ ...scene, frequenciesHz: bands[i] }, station, partners, edges, []),
    ];
  });
  return [...stationWarnings, ...(SOLVERS[scene.solver.method].usesObjects ? scene.objects.flatMap(unitWarnings) : [])];
}

function unitWarnings({ name, mesh }: SceneObject): Warning[] {
  const sizeM = sizeOf(mesh).lengthM;
  if (sizeM >= SMALLEST_M && sizeM <= LARGEST_M) return [];
  const guess =
    sizeM > LARGEST_M ? "millimetres may have been read as metres" : "metres may have been read as millimetres";
  return [{ code: "units", message: `Object "${name}" is ${metres(sizeM)} across: ${guess}. Check its \`units\`.` }];
}

function nearFieldWarnings(
  scene: Scene,
  station: Station,
  partners: readonly Station[],
  edges: KnifeEdges[number],
  probes: Scene["probes"],
): Warning[] {
  const reachM = farFieldM(station, scene.frequenciesHz);
  const inside = (point: Vec3) => distance(point, station.position) < reachM;
  // The tracing methods look at every edge for themselves.
  const tops = SOLVERS[scene.solver.method].usesKnifeEdge ? edges : [];
  const intruders = [
    ...partners.filter(({ position }) => inside(position)).map(({ name }) => `"${name}"`),
    ...probes.filter(({ points }) => points.some(inside)).map(({ name }) => `points of probe "${name}"`),
    ...tops.flatMap((top) => (top && inside(top.point) ? [`the top of "${top.object}"`] : [])),
  ];
  return nearFieldWarning(station, reachM, [...new Set(intruders)]);
}

function openSightWarnings({ objects, transmitters, receivers }: Scene, knifeEdges: KnifeEdges): Warning[] {
  if (!objects.some(({ baffle }) => baffle)) return [];
  const open = transmitters.flatMap((tx, t) =>
    receivers.flatMap((rx, r) =>
      (knifeEdges[t][r]?.heightM ?? -1) < -TOLERANCE_M ? [`from "${tx.name}" to "${rx.name}"`] : [],
    ),
  );
  const message = `No baffle blocks the line of sight ${someOf(open)}.`;
  return open.length > 0 ? [{ code: "line-of-sight", message }] : [];
}
