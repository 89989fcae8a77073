// Fields of view: how far each object stays from each antenna's keep-out cones.
import type { Vec3 } from "../math/vector.ts";
import type { KeepOutCone, Scene } from "../model/scene.ts";
import type { Warning } from "../model/warning.ts";
import { nearestOnMesh } from "./mesh.ts";

/** An object this little inside a cone only touches it. It is 17 µm at a metre, above a mesh file's rounding. */
const TOUCHING_DEG = 0.001;

export interface Clearance {
  /** The transmitter or receiver. */
  readonly antenna: string;
  /** The cone's name, else its place in a list of several, else null. */
  readonly cone: string | null;
  readonly object: string;
  /** From the cone's side to the object, seen from the apex. Negative inside, down to minus the half-angle. */
  readonly clearanceDeg: number;
  readonly enters: boolean;
  /** The object's point that is deepest in the cone, or nearest to it. */
  readonly point: Vec3;
}

const isExempt = (object: string, { except }: KeepOutCone): boolean =>
  except.some((name) => object === name || object.startsWith(`${name}/`));

/** One for each cone and each object that is in its range and not exempt, in the scene's order. */
export function clearancesOf({ transmitters, receivers, objects }: Scene): Clearance[] {
  return [...transmitters, ...receivers].flatMap(({ name: antenna, keepOut = [] }) =>
    keepOut.flatMap((cone, i) =>
      objects.flatMap(({ name: object, mesh }) => {
        if (isExempt(object, cone)) return [];
        const { angleRad, point } = nearestOnMesh(mesh, cone);
        if (angleRad === Infinity) return [];
        const clearanceDeg = (angleRad * 180) / Math.PI - cone.halfAngleDeg;
        const label = cone.name ?? (keepOut.length > 1 ? String(i) : null);
        return { antenna, cone: label, object, clearanceDeg, enters: clearanceDeg < -TOUCHING_DEG, point };
      }),
    ),
  );
}

export const describeCone = ({ antenna, cone }: Clearance): string =>
  `${cone === null ? "the keep-out cone" : `keep-out cone "${cone}"`} of "${antenna}"`;

export function describeIntrusion(clearance: Clearance): string {
  const { object, clearanceDeg, point } = clearance;
  const place = point.map((coordinateM) => Number(coordinateM.toFixed(4))).join(", ");
  const depthDeg = Number((-clearanceDeg).toPrecision(3));
  return `"${object}" enters ${describeCone(clearance)} by ${depthDeg}°, at [${place}] m`;
}

export const keepOutWarnings = (scene: Scene): Warning[] =>
  clearancesOf(scene)
    .filter(({ enters }) => enters)
    .map((clearance) => ({ code: "keep-out", message: `Object ${describeIntrusion(clearance)}.` }));
