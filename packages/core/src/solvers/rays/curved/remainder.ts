// What is left of a first-order path that touches a smooth surface, curved-surfaces.md (5).
import type { Placed } from "../../../em/direct.ts";
import type { Spectrum } from "../../../em/response.ts";
import type { World } from "../../../mesh/world.ts";
import type { Evaluator, FaceTermEvaluator } from "../fields/evaluators.ts";
import type { FirstOrderPath } from "../paths/path.ts";
import { cornerAt, facesAt, facetedWeight, seamWeight, touchesCurve, tracedOf, wavesWeight } from "./replaced.ts";

/** Turns an evaluator of paths by facets into one of what the surface integral leaves of them. */
export function lessCurves(
  world: World,
  [tx, rx]: readonly Placed[],
  evaluate: Evaluator,
  faceTerm: FaceTermEvaluator,
): Evaluator {
  const size = 2 * tx.pattern.ports * rx.pattern.ports;
  return (path: FirstOrderPath, wavenumbersPerM) => {
    const highest = wavenumbersPerM.reduce((a, b) => Math.max(a, b));
    if (!touchesCurve(world, path, highest)) return evaluate(path, wavenumbersPerM);
    const traced = tracedOf(world, tx.position, path, rx.position);

    let sum: Spectrum | null = null;
    const add = (weights: readonly number[], spectrumOf: () => Spectrum | null): void => {
      const spectrum = weights.some((weight) => weight !== 0) && spectrumOf();
      if (!spectrum) return;
      sum ??= new Float64Array(spectrum.length);
      for (let i = 0; i < spectrum.length; i++) sum[i] += weights[Math.floor(i / size)] * spectrum[i];
    };
    add(
      wavenumbersPerM.map((k) => facetedWeight(world, traced, k)),
      () => evaluate(path, wavenumbersPerM),
    );

    const step = path.findIndex(({ kind }) => kind === "D");
    const edge = path[step];
    if (edge?.kind !== "D" || !touchesCurve(world, [edge], highest)) return sum;
    const faces = facesAt(world, edge.wedge, cornerAt(world, traced, step));
    for (const [i, face] of faces.entries()) {
      const weights = wavenumbersPerM.map((k) => {
        const rest = face.weightAt(k) - seamWeight(world, edge.wedge, faces, k);
        return rest > 0 ? rest * wavesWeight(world, traced, step, k) : 0;
      });
      if (weights.every((weight) => weight === 0)) continue;
      // The facet's term goes, and the smooth surface's comes in outside the window of the surface integral.
      const tiltRad = face.tiltRad();
      add(
        weights.map((weight) => -weight),
        () => faceTerm(path, wavenumbersPerM, i, 0),
      );
      add(
        wavenumbersPerM.map((k, f) => weights[f] * (1 - face.windowAt(k, tiltRad))),
        () => faceTerm(path, wavenumbersPerM, i, tiltRad),
      );
    }
    return sum;
  };
}
