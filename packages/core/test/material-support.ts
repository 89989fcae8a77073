import { DEFAULT_SOLVER, simulate } from "../src/index.ts";
import { meshOf, quad } from "./support.ts";

export const wavenumber = (frequencyHz) => (2 * Math.PI * frequencyHz) / 299792458;
export const db = ([re, im]) => 20 * Math.log10(Math.hypot(re, im));
export const relativeError = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]) / Math.hypot(...b);
export const dipole = (position, axis) => ({ position, antenna: { type: "dipole", axis } });

export const conductor = (conductivitySPerM) => ({ type: "conductor", conductivitySPerM });
export const absorber = (reflectionLossDb) => ({ type: "absorber", reflectionLossDb });
export const layer = (thicknessM, permittivity, rest = {}) => ({
  type: "layer",
  thicknessM,
  permittivity,
  lossTangent: 0,
  conductivitySPerM: 0,
  permeability: 1,
  magneticLossTangent: 0,
  ...rest,
});
export const ALUMINIUM = conductor(3.5e7);

export const sheet = (corners, material) => ({ mesh: meshOf(quad(...corners)), material });

/** A square in the plane z = 0. */
export const floor = (halfM, material) =>
  sheet(
    [
      [-halfM, -halfM, 0],
      [halfM, -halfM, 0],
      [halfM, halfM, 0],
      [-halfM, halfM, 0],
    ],
    material,
  );

/** A point in cylindrical coordinates about the z axis. */
export const around = (rhoM, deg, zM = 0) => [
  rhoM * Math.cos((deg * Math.PI) / 180),
  rhoM * Math.sin((deg * Math.PI) / 180),
  zM,
];

/** A large face that leaves the z axis at an angle from +x. */
export const wing = (deg, material) =>
  sheet([[0, 0, -20], around(20, deg, -20), around(20, deg, 20), [0, 0, 20]], material);

export async function linksOf(objects, tx, rx, frequenciesHz, solver = {}) {
  const { links } = await simulate({
    frequenciesHz,
    objects: objects.map((object, i) => ({ name: `object-${i}`, baffle: false, ...object })),
    transmitters: [{ name: "tx", harnessLossDb: 0, powerW: 1, ...tx }],
    receivers: [{ name: "rx", harnessLossDb: 0, ...rx }],
    probes: [],
    solver: { ...DEFAULT_SOLVER, ...solver },
  });
  return links;
}

export const linkOf = async (objects, tx, rx, frequencyHz, solver = {}) =>
  (await linksOf(objects, tx, rx, [frequencyHz], solver))[0];
