// Links off curved bodies, and the textbook optics that they are held to.

import { add, cross, distance, dot, scale, subtract, unit } from "../src/math/vector.ts";
import { decibels } from "../src/math/waves.ts";
import { assemble } from "../src/mesh/assemble.ts";
import { partOf } from "../src/mesh/part.ts";
import { patternOf } from "../src/model/antennas/index.ts";
import { PROBE } from "../src/model/antennas/probe.ts";
import { DEFAULT_SOLVER } from "../src/model/scene.ts";
import { FAMILIES, familiesOf } from "../src/solvers/rays/families.ts";
import { QueryContext } from "../src/solvers/rays/visibility/context.ts";
import { siteOf } from "../src/solvers/rays/visibility/site.ts";
import { findView } from "../src/solvers/rays/visibility/view.ts";
import { SETTINGS, sumOf } from "./support.ts";

export const wavenumberAt = (frequencyGHz) => (2 * Math.PI * frequencyGHz) / 0.299792458;

/** Each object is a mesh, or `{mesh, material, smooth}`. */
export const worldOf = (...objects) =>
  new QueryContext(
    assemble(
      objects.map((it, object) => ({ material: it.material, smooth: it.smooth, part: partOf(it.mesh ?? it), object })),
    ),
  );

/** A short dipole along `axis`, or else a probe. */
export const antennaAt = (context, point, axis, depth = 1) => ({
  view: findView(context, siteOf(context, point).position, { ...DEFAULT_SOLVER, depth }),
  pattern: axis ? patternOf({ type: "dipole", axis }) : PROBE,
});

/** The sum of all paths, as real and imaginary parts: two numbers at a dipole, and six at a probe. */
export function amplitudeOf(context, tx, rx, k, solver = {}) {
  const settings = { ...SETTINGS, depth: 1, ...solver };
  const sums = familiesOf(settings).map((family) => sumOf(FAMILIES[family].sum, context, tx, rx, [k], settings));
  return Array.from({ length: 2 * rx.pattern.ports }, (_, i) =>
    sums.reduce((sum, { coherent }) => sum + coherent[i], 0),
  );
}

/** A short dipole's pattern toward a direction. */
export const dipoleField = (axis, toward) => scale(cross(cross(toward, unit(axis)), toward), Math.sqrt(1.5));

/** A real vector times e^{−jkL}, as a probe reads it. */
export const delayed = (vector, phaseRad) =>
  vector.flatMap((part) => [part * Math.cos(phaseRad), -part * Math.sin(phaseRad)]);

export const directField = (from, axis, to, k) =>
  delayed(scale(dipoleField(axis, unit(subtract(to, from))), 1 / distance(from, to)), k * distance(from, to));

/**
 * The ray of geometrical optics off a perfect conductor at its specular `point`. `curvatures` are the surface's in the
 * plane of incidence and across it, positive where convex. The wavefront's follow from Coddington's equations, and
 * each focus that the ray passes advances it by 90°.
 */
export function opticalField(from, axis, point, to, curvatures, k) {
  const [before, after] = [distance(from, point), distance(point, to)];
  const arriving = unit(subtract(point, from));
  const normal = unit(subtract(unit(subtract(to, point)), arriving));
  const cos = -dot(arriving, normal);
  const spreads = [(2 * curvatures[0]) / cos, 2 * curvatures[1] * cos].map((power) => 1 + after * (1 / before + power));
  const incident = dipoleField(axis, arriving);
  const reflected = add(scale(normal, 2 * dot(normal, incident)), scale(incident, -1));
  const foci = spreads.filter((spread) => spread < 0).length;
  const size = 1 / (before * Math.sqrt(Math.abs(spreads[0] * spreads[1])));
  return delayed(scale(reflected, size), k * (before + after) - (foci * Math.PI) / 2);
}

/** Two points whose ray reflects at `point`, in the plane of `normal` and `tangent`. */
export const endsAbout = (point, normal, tangent, incidenceRad, rangesM) =>
  rangesM.map((rangeM, end) =>
    add(
      point,
      scale(add(scale(normal, Math.cos(incidenceRad)), scale(tangent, (2 * end - 1) * Math.sin(incidenceRad))), rangeM),
    ),
  );

export const minus = (a, b) => a.map((part, i) => part - b[i]);
export const sizeOf = (field) => Math.hypot(...field);
/** The complex difference, phase and polarisation included, over the expected size. */
export const errorOf = (actual, expected) => sizeOf(minus(actual, expected)) / sizeOf(expected);
export const errorDb = (actual, expected) => decibels(sizeOf(actual) / sizeOf(expected));

/** A surface of revolution about z, from its `[radius, z]` profile. */
export function revolved(profile, strips) {
  const positions = profile.flatMap(([radiusM, zM]) =>
    Array.from({ length: strips }, (_, i) => {
      const turnRad = (2 * Math.PI * i) / strips;
      return [radiusM * Math.cos(turnRad), radiusM * Math.sin(turnRad), zM];
    }).flat(),
  );
  const indices = profile.slice(1).flatMap((_, ring) =>
    Array.from({ length: strips }, (_, i) => {
      const [a, b] = [i, (i + 1) % strips].map((n) => ring * strips + n);
      return [a, b, b + strips, a, b + strips, a + strips];
    }).flat(),
  );
  return { positions: Float64Array.from(positions), indices: Uint32Array.from(indices) };
}

/** F(v) of theory.md (7), by the midpoint rule from the shadow boundary, where F is ½. */
export function knifeEdgeField(v) {
  let [re, im] = [0.5, 0];
  const count = 400 + Math.ceil(40 * v * v);
  for (let i = 0; i < count; i++) {
    const phaseRad = Math.PI / 4 - (Math.PI / 2) * ((v * (i + 0.5)) / count) ** 2;
    re -= (Math.SQRT1_2 * Math.cos(phaseRad) * v) / count;
    im -= (Math.SQRT1_2 * Math.sin(phaseRad) * v) / count;
  }
  return [re, im];
}
