// A scene as files for a full-wave solver. Nothing here touches the export's folder.
import type { Scene, SceneObject, Warning } from "@baffletrace/core";
import { quoted } from "../text/words.ts";
import type { LengthUnit } from "../units.ts";
import { type ExportFile, fileStem } from "./file.ts";
import { antennaList, probeLists } from "./lists.ts";
import { openemsModel } from "./openems.ts";
import { stlOf, stlRoundingM } from "./stl.ts";

export type { ExportFile };

/** The engine's own tolerance for contact. */
const MOST_ROUNDING_M = 1e-5;

/** The files, with lengths in `unit`, and a warning for each way in which they fall short of the scene. */
export function exportFiles(scene: Scene, unit: LengthUnit): { files: ExportFile[]; warnings: Warning[] } {
  const stl = (path: string, objects: readonly SceneObject[]): ExportFile => ({
    path,
    content: () =>
      stlOf(
        objects.map(({ mesh }) => mesh),
        unit,
      ),
  });
  const structure = scene.objects.filter(({ baffle }) => !baffle);
  const singles = scene.objects.map((object, i) => stl(`objects/${fileStem(object.name, i)}.stl`, [object]));
  const openems = openemsModel(
    scene,
    singles.map(({ path }) => path),
    unit,
  );
  return {
    files: [
      ...(scene.objects.length > 0 ? [stl("with-baffles.stl", scene.objects)] : []),
      ...(structure.length > 0 ? [stl("without-baffles.stl", structure)] : []),
      ...singles,
      ...antennaList(scene, unit),
      ...probeLists(scene, unit),
      ...openems.files,
    ],
    warnings: [
      ...(structure.length > 0 ? [] : [emptyWarning(scene)]),
      ...scene.objects.flatMap((object, i) => stlWarnings(object, singles[i].path, unit)),
      ...openems.warnings,
    ],
  };
}

const emptyWarning = ({ objects }: Scene): Warning => ({
  code: "export-empty",
  message:
    objects.length > 0
      ? "without its baffles the scene is free space, so there is no without-baffles.stl"
      : "the scene has no objects, so there is no STL",
});

function stlWarnings({ name, mesh, material }: SceneObject, path: string, unit: LengthUnit): Warning[] {
  const warnings: Warning[] = [];
  if (material) {
    const message = `STL holds no materials: give ${path} the material of ${quoted(name)} in the solver`;
    warnings.push({ code: "export-material", message });
  }
  const roundingM = stlRoundingM(mesh, unit);
  if (roundingM > MOST_ROUNDING_M) {
    const message = `${quoted(name)} is so far from the origin that STL moves its corners by up to ${(1000 * roundingM).toPrecision(2)} mm`;
    warnings.push({ code: "export-precision", message });
  }
  return warnings;
}
