// What can be told about a scene before anything is traced.
import { antennaWarnings } from "../antennas/index.ts";
import { InputError } from "../errors.ts";
import { TOLERANCE_M } from "../geometry/tolerance.ts";
import { keepOutWarnings } from "../keep-out/index.ts";
import { isCoating } from "../materials/material.ts";
import { distance, type Vec3 } from "../math/vector.ts";
import { wavelengthM } from "../math/waves.ts";
import type { Warning } from "../result.ts";
import type { Scene, SceneObject, Station } from "../scene.ts";
import type { Join, KnifeEdges } from "./outcome.ts";
import { patternAt } from "./patterns.ts";
import { sizeOf } from "./sizes.ts";
import { metres, someOf } from "./wording.ts";

/** The largest craft flown is 109 m by 73 m, and the smallest part worth tracing about a centimetre across. */
const LARGEST_M = 180;
const SMALLEST_M = 0.005;

export const coincide = (a: Vec3, b: Vec3): boolean => distance(a, b) <= TOLERANCE_M;

export function refuseImpossible({ frequenciesHz, transmitters, receivers, probes }: Scene): void {
  if (frequenciesHz.length === 0) throw new InputError("frequency: a run needs one, such as `frequency: 8.2 GHz`.");
  if (transmitters.length === 0) throw new InputError("transmitters: a run needs at least one.");
  if (receivers.length + probes.length === 0) throw new InputError("receivers: a run needs a receiver or a probe.");
  for (const tx of transmitters) {
    const rx = receivers.find(({ position }) => coincide(tx.position, position));
    if (rx) throw new InputError(`transmitter "${tx.name}" and receiver "${rx.name}" are at the same position.`);
  }
}

/**
 * How far from an antenna its pattern starts to hold, at the frequency where that is farthest: 2D²/λ, and at least
 * a wavelength. With no stated size, D is the smallest aperture that could give its gain.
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

export function sceneWarnings(scene: Scene, knifeEdges: KnifeEdges): Warning[] {
  const { transmitters, receivers, solver } = scene;
  const usesObjects = solver.method !== "free-space";
  return [
    ...[...transmitters, ...receivers].flatMap(({ name, antenna }) =>
      antennaWarnings(name, antenna, scene.frequenciesHz),
    ),
    ...(usesObjects ? scene.objects.flatMap(unitWarnings) : []),
    ...transmitters.flatMap((tx, t) => crowdingWarnings(scene, tx, receivers, knifeEdges[t], scene.probes)),
    ...receivers.flatMap((rx, r) =>
      crowdingWarnings(
        scene,
        rx,
        transmitters,
        knifeEdges.map((row) => row[r]),
        [],
      ),
    ),
    ...(usesObjects ? openSightWarnings(scene, knifeEdges) : []),
    ...materialWarnings(scene),
    ...keepOutWarnings(scene),
  ];
}

/** The same where each station has its own band and partners. `bands` is by transmitter and then receiver. */
export function sessionWarnings(
  scene: Scene,
  bands: readonly (readonly number[])[],
  joins: readonly Join[],
): Warning[] {
  const stationWarnings = [...scene.transmitters, ...scene.receivers].flatMap((station, i) => {
    const sends = i < scene.transmitters.length;
    const own = joins.filter(({ t, r }) => i === (sends ? t : scene.transmitters.length + r));
    const partners = own.map(({ tx, rx }) => (sends ? rx : tx));
    const edges = own.map(({ edge }) => edge);
    return [
      ...antennaWarnings(station.name, station.antenna, bands[i]),
      ...crowdingWarnings({ ...scene, frequenciesHz: bands[i] }, station, partners, edges, []),
    ];
  });
  return [
    ...stationWarnings,
    ...materialWarnings(scene),
    ...(scene.solver.method === "free-space" ? [] : scene.objects.flatMap(unitWarnings)),
  ];
}

function materialWarnings({ objects, solver }: Scene): Warning[] {
  const coated = objects.filter(({ baffle, material }) => baffle && isCoating(material)).map(({ name }) => `"${name}"`);
  const message = `The knife-edge method knows no materials, so it ignores the coating of ${someOf(coated)}.`;
  return solver.method === "knife-edge" && coated.length > 0 ? [{ code: "material-ignored", message }] : [];
}

function unitWarnings({ name, mesh }: SceneObject): Warning[] {
  const sizeM = sizeOf(mesh).lengthM;
  if (sizeM >= SMALLEST_M && sizeM <= LARGEST_M) return [];
  const guess =
    sizeM > LARGEST_M ? "millimetres may have been read as metres" : "metres may have been read as millimetres";
  return [{ code: "units", message: `Object "${name}" is ${metres(sizeM)} across: ${guess}. Check its \`units\`.` }];
}

function crowdingWarnings(
  scene: Scene,
  station: Station,
  partners: readonly Station[],
  edges: KnifeEdges[number],
  probes: Scene["probes"],
): Warning[] {
  const reachM = farFieldM(station, scene.frequenciesHz);
  const inside = (point: Vec3) => distance(point, station.position) < reachM;
  // The tracing methods look at every edge for themselves.
  const tops = scene.solver.method === "knife-edge" ? edges : [];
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
