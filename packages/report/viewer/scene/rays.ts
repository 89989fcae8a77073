// Paths and rims, as lines coloured by level.
import { Color, type Object3D, type Vector3 } from "three";
import { LineMaterial, type LineMaterialParameters } from "three/addons/lines/LineMaterial.js";
import { LineSegments2 } from "three/addons/lines/LineSegments2.js";
import { LineSegmentsGeometry } from "three/addons/lines/LineSegmentsGeometry.js";
import type { ColourScale } from "../../src/figure.ts";
import type { Model, View } from "../../src/model/types.ts";
import { colourOf, INK } from "../charts/colours.ts";
import { placed } from "./space.ts";

export interface Leg {
  readonly from: Vector3;
  readonly to: Vector3;
  readonly levelDb: number;
}

export function legsOf(model: Model, { points, levelDb }: View["paths"][number]): Leg[] {
  return points.slice(1).map((point, i) => ({ from: placed(model, points[i]), to: placed(model, point), levelDb }));
}

/** A line for each of `passes`, drawn in that order, and in each the strongest leg last. */
function linesOf(
  legs: readonly Leg[],
  scale: ColourScale,
  order: number,
  passes: readonly LineMaterialParameters[],
): Object3D[] {
  if (legs.length === 0) return [];
  const colour = colourOf(scale);
  const rising = legs.toSorted((a, b) => a.levelDb - b.levelDb);
  const geometry = new LineSegmentsGeometry()
    .setPositions(rising.flatMap(({ from, to }) => [...from, ...to]))
    .setColors(rising.map(({ levelDb }) => [...new Color(colour(levelDb))]).flatMap((rgb) => [...rgb, ...rgb]));
  return passes.map((pass, p) => {
    const lines = new LineSegments2(geometry, new LineMaterial({ transparent: true, depthWrite: false, ...pass }));
    lines.renderOrder = order + p;
    return lines;
  });
}

/** Faint where it is hidden, and in a dark casing, without which yellow would be lost on a pale ground. */
const solid = (linewidth: number): LineMaterialParameters[] => [
  { linewidth: 1.5, vertexColors: true, depthTest: false, opacity: 0.3 },
  { linewidth: linewidth + 1.5, color: INK },
  { linewidth, vertexColors: true },
];

/** The picked path shows through everything, and the others are dimmed. */
export function pathsOf(model: Model, view: View, picked: number | null): Object3D[] {
  const legs = view.paths.map((path) => legsOf(model, path));
  if (picked === null) return linesOf(legs.flat(), view.pathScale, 20, solid(2.5));
  return [
    ...linesOf(legs.flat(), view.pathScale, 20, [{ linewidth: 1.5, vertexColors: true, opacity: 0.3 }]),
    ...linesOf(
      legs[picked],
      view.pathScale,
      30,
      solid(5).map((pass) => ({ ...pass, depthTest: false })),
    ),
  ];
}

export function rimsOf(model: Model, view: View): Object3D[] {
  const legs = view.rims.map(({ from, to, levelDb }) => ({
    from: placed(model, from),
    to: placed(model, to),
    levelDb,
  }));
  return linesOf(legs, view.rimScale, 10, solid(6));
}
