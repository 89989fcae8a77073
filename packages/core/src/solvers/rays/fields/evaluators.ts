// The field of a given path, for the paths with one diffraction at most.
import type { Placed } from "../../../em/direct.ts";
import { specularRay } from "../../../em/ray.ts";
import { type Spectrum, spectrumOf } from "../../../em/response.ts";
import { Taps } from "../../../math/filon.ts";
import { planeAt } from "../../../math/plane.ts";
import { distance, subtract, unit } from "../../../math/vector.ts";
import { materialOf } from "../../../mesh/world.ts";
import type { FirstOrderEvaluator } from "../paths/ownership.ts";
import { type Diffraction, diffractionsOf, type FirstOrderPath, legsOf } from "../paths/path.ts";
import type { QueryContext } from "../visibility/context.ts";
import { imageIn } from "../visibility/images.ts";
import { EdgeIntegral } from "./edge-integral.ts";
import { UtdRay } from "./utd.ts";
import { WedgeEnd } from "./wedge-end.ts";
import { WedgePassage } from "./wedge-passage.ts";

/** A pure function of the path: calls may come in any order. Null where the path holds no ray. */
export type Evaluator = (path: FirstOrderPath, wavenumbersPerM: readonly number[]) => Spectrum | null;

/** The part of the edge integral that belongs to one face's reflection, with that face turned into the wedge. */
export type FaceTermEvaluator = (
  path: FirstOrderPath,
  wavenumbersPerM: readonly number[],
  face: number,
  tiltRad: number,
) => Spectrum;

export function firstOrderEvaluators(
  context: QueryContext,
  tx: Placed,
  rx: Placed,
): Record<FirstOrderEvaluator, Evaluator> & { faceTerm: FaceTermEvaluator } {
  const { world } = context;
  const size = 2 * tx.pattern.ports * rx.pattern.ports;
  // Scratch space, which each call sets up anew.
  const passage = new WedgePassage(context, new WedgeEnd(world, tx), new WedgeEnd(world, rx));
  const integral = new EdgeIntegral(passage, new Taps(size));
  const ray = new UtdRay(passage, size);
  const placeOn = (path: FirstOrderPath): Diffraction => {
    const [before, after] = legsOf(path);
    const [diffraction] = diffractionsOf(path);
    passage.place(before, diffraction.wedge, after);
    return diffraction;
  };

  return {
    "geometrical-optics"(path, wavenumbersPerM) {
      const [facets] = legsOf(path);
      const planes = facets.map((facet) => ({
        plane: planeAt(world.facets.planes, facet),
        material: materialOf(world, facet),
      }));
      const image = imageIn(world, tx.position, facets);
      const arrival = unit(subtract(image, rx.position));
      const response = specularRay(tx.pattern, planes, rx.pattern, arrival, distance(image, rx.position));
      return spectrumOf(response, wavenumbersPerM, size);
    },

    "edge-integral"(path, wavenumbersPerM) {
      const { fromM, toM } = placeOn(path);
      return spectrumOf(integral.over(fromM, toM), wavenumbersPerM, size);
    },

    faceTerm(path, wavenumbersPerM, face, tiltRad) {
      const { fromM, toM } = placeOn(path);
      passage.isolate(face, tiltRad);
      return spectrumOf(integral.over(fromM, toM), wavenumbersPerM, size);
    },

    utd(path, wavenumbersPerM) {
      const { fromM, toM } = placeOn(path);
      const isOnSegment = passage.diffractionPointM >= fromM && passage.diffractionPointM <= toM;
      return isOnSegment ? spectrumOf(ray.aim(), wavenumbersPerM, size) : null;
    },
  };
}
