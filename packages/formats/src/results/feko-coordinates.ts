// From the coordinates and components of a Feko block to x, y and z.
import { InputError, type Vec3 } from "@baffletrace/core";
import { vec3 } from "gl-matrix";
import { parseDecimal } from "../text/decimal.ts";
import { alternatives, quoted } from "../text/words.ts";

type Triad = readonly [Vec3, Vec3, Vec3];

/** Turns the nine numbers of a row into a point and a `FieldVector`. */
export type Placer = (row: readonly number[]) => { point: Vec3; e: number[] };

interface System {
  /** The names that the three coordinates can have. */
  readonly coordinates: RegExp;
  /** The point, and the unit vectors of the three components there. */
  at(row: readonly number[]): { point: Vec3; axes: Triad };
}

const [X, Y, Z]: Triad = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];
const cosSin = (angleDeg: number) => [Math.cos((angleDeg * Math.PI) / 180), Math.sin((angleDeg * Math.PI) / 180)];

const SYSTEMS = new Map<string, System>();
SYSTEMS.set("cartesian", {
  coordinates: /^(?:x y z|u v n)$/,
  at: ([x, y, z]) => ({ point: [x, y, z], axes: [X, Y, Z] }),
});
SYSTEMS.set("cylindrical", {
  coordinates: /^(?:rho|radius|r) phi [zn]$/,
  at([rho, phiDeg, z]) {
    const [c, s] = cosSin(phiDeg);
    return { point: [rho * c, rho * s, z], axes: [[c, s, 0], [-s, c, 0], Z] };
  },
});
SYSTEMS.set("spherical", {
  coordinates: /^(?:radius|r) theta phi$/,
  at([r, thetaDeg, phiDeg]) {
    const [[ct, st], [c, s]] = [cosSin(thetaDeg), cosSin(phiDeg)];
    return {
      point: [r * st * c, r * st * s, r * ct],
      axes: [
        [st * c, st * s, ct],
        [ct * c, ct * s, -st],
        [-s, c, 0],
      ],
    };
  },
});

function mixed([a, b, c]: Triad, [p, q, r]: readonly number[]): Vec3 {
  const along = (axis: number) => p * a[axis] + q * b[axis] + r * c[axis];
  return [along(0), along(1), along(2)];
}

/** `keys` are the block's, in lower case. `moved` tells that it has a frame of its own. */
export function placerOf(keys: ReadonlyMap<string, string>): { place: Placer; moved: boolean } {
  const name = keys.get("coordinate system") ?? "Cartesian";
  const system = SYSTEMS.get(name.toLowerCase());
  if (!system) throw new InputError(`the coordinates are ${quoted(name)}; export ${alternatives([...SYSTEMS.keys()])}`);
  const columns = [...(keys.get("columns") ?? "").toLowerCase().matchAll(/"([^"]*)"/g)].map(([, column]) => column);
  const phasors = /^(?:re\((e\w+)\) im\(\1\) ?){3}$/;
  if (!system.coordinates.test(columns.slice(0, 3).join(" ")) || !phasors.test(columns.slice(3).join(" "))) {
    throw new InputError(`the block's columns are not three ${name} coordinates, then Re and Im of three components`);
  }
  const [origin, u, v] = [
    vectorOf(keys, "origin", [0, 0, 0]),
    vectorOf(keys, "u-vector", X),
    vectorOf(keys, "v-vector", Y),
  ];
  const frame = frameOf(u, v);
  const place: Placer = (row) => {
    const { point, axes } = system.at(row);
    const [re, im] = [3, 4].map((first) => mixed(frame, mixed(axes, [row[first], row[first + 2], row[first + 4]])));
    const [x, y, z] = mixed(frame, point);
    return { point: [origin[0] + x, origin[1] + y, origin[2] + z], e: re.flatMap((part, axis) => [part, im[axis]]) };
  };
  return { place, moved: [origin, ...frame].join() !== [[0, 0, 0], X, Y, Z].join() };
}

function vectorOf(keys: ReadonlyMap<string, string>, key: string, otherwise: Vec3): Vec3 {
  const text = keys.get(key);
  if (text === undefined) return otherwise;
  const numbers = (text.match(/[^\s(),]+/g) ?? []).map((word) => parseDecimal(word));
  if (numbers.length !== 3) throw new InputError(`the block's ${key} needs three numbers, not ${quoted(text)}`);
  return [numbers[0], numbers[1], numbers[2]];
}

function frameOf(u: Vec3, v: Vec3): Triad {
  const [first, second, third] = [u, v, vec3.cross([0, 0, 0], u, v)].map((side): Vec3 => {
    const length = vec3.length(side);
    return [side[0] / length, side[1] / length, side[2] / length];
  });
  // Feko writes nine digits.
  if (Math.abs(vec3.dot(first, second)) < 1e-6) return [first, second, third];
  throw new InputError("the block's U-Vector and V-Vector must be at right angles");
}
