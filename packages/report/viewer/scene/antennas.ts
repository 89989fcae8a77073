// Pattern lobes and fields of view.
import type { KeepOutCone } from "@baffletrace/core";
import {
  BufferGeometry,
  DoubleSide,
  LineBasicMaterial,
  LineLoop,
  MathUtils,
  Matrix4,
  Mesh,
  MeshBasicMaterial,
  MeshLambertMaterial,
  type Object3D,
  Vector3,
} from "three";
import { LOBE_RINGS, LOBE_SPOKES, lobeDirections } from "../../src/model/lobe-grid.ts";
import type { Lobe, Model, Station, View } from "../../src/model/types.ts";
import { bytesOf } from "../dom.ts";
import { placed } from "./space.ts";

export const stationColour = ({ transmits }: Pick<Station, "transmits">): string => (transmits ? "#d55e00" : "#0072b2");

/** Two triangles between each ring's spoke and the next ring's. */
const LOBE_INDICES = Array.from({ length: (LOBE_RINGS - 1) * LOBE_SPOKES }, (_, i) => {
  const next = i - (i % LOBE_SPOKES) + ((i + 1) % LOBE_SPOKES);
  return [i, i + LOBE_SPOKES, next, next, i + LOBE_SPOKES, next + LOBE_SPOKES];
}).flat();

function lobeGeometry({ axes, base64 }: Lobe, radiusM: number): BufferGeometry {
  const radii = bytesOf(base64);
  const [x, y, z] = axes.map((axis) => new Vector3(...axis));
  const points = lobeDirections().map((direction, i) =>
    new Vector3(...direction).multiplyScalar((radiusM * radii[i]) / 255),
  );
  const geometry = new BufferGeometry().setFromPoints(points).setIndex(LOBE_INDICES);
  geometry.applyMatrix4(new Matrix4().makeBasis(x, y, z)).computeVertexNormals();
  return geometry;
}

/** The lobes of the selected link's antennas are drawn larger and more opaque than the others. */
export function lobesOf(model: Model, view: View, radiusM: number): Object3D[] {
  return model.stations.map((station, s) => {
    const inView = view.stations.includes(s);
    const look = { color: stationColour(station), transparent: true, opacity: inView ? 0.45 : 0.18, depthWrite: false };
    const geometry = lobeGeometry(model.lobes[view.lobes[s]], (inView ? 1 : 0.6) * radiusM);
    const lobe = new Mesh(geometry, new MeshLambertMaterial(look));
    lobe.position.copy(placed(model, station.position));
    return lobe;
  });
}

const CONE_SIDES = 48;
const SCAN_STEP_DEG = 12;

/** The axis of a fixed cone, or places all through the turn of a scanned one. */
function axesOf({ axis, scan }: KeepOutCone): Vector3[] {
  if (!scan) return [new Vector3(...axis)];
  const steps = Math.max(1, Math.ceil((scan.toDeg - scan.fromDeg) / SCAN_STEP_DEG));
  return Array.from({ length: steps + 1 }, (_, i) => {
    const turnDeg = MathUtils.lerp(scan.fromDeg, scan.toDeg, i / steps);
    return new Vector3(...axis).applyAxisAngle(new Vector3(...scan.about), MathUtils.degToRad(turnDeg));
  });
}

function coneOf(cone: KeepOutCone, apex: Vector3, color: string, reachM: number): Object3D[] {
  const rim = Array.from({ length: CONE_SIDES }, (_, i) =>
    new Vector3().setFromSphericalCoords(reachM, MathUtils.degToRad(cone.halfAngleDeg), (2 * Math.PI * i) / CONE_SIDES),
  );
  const sides = rim.flatMap((point, i) => [new Vector3(), point, rim[(i + 1) % CONE_SIDES]]);
  const faint = { color, transparent: true, depthWrite: false };
  const skin = new MeshBasicMaterial({ ...faint, side: DoubleSide, opacity: cone.scan ? 0.04 : 0.08 });
  const shape = new Mesh(new BufferGeometry().setFromPoints(sides), skin);
  shape.add(new LineLoop(new BufferGeometry().setFromPoints(rim), new LineBasicMaterial({ ...faint, opacity: 0.5 })));
  return axesOf(cone).map((axis) => {
    const turned = shape.clone();
    turned.position.copy(apex);
    turned.quaternion.setFromUnitVectors(new Vector3(0, 1, 0), axis);
    return turned;
  });
}

/** A cone with no end is drawn out to `reachM`. */
export const conesOf = (model: Model, reachM: number): Object3D[] =>
  model.stations.flatMap((station) =>
    station.cones.flatMap((cone) =>
      coneOf(cone, placed(model, cone.apex), stationColour(station), cone.rangeM ?? reachM),
    ),
  );
