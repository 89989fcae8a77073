import { fileIn } from "../../files.ts";
import type { MeshFile } from "../../meshes/mesh-file.ts";
import { type Selection, selectParts } from "../../meshes/select.ts";
import { type LengthUnit, toMetres } from "../../units.ts";
import type { ObjectSpec } from "../schema/objects.ts";
import { pointM } from "../schema/values.ts";
import type { Context } from "./context.ts";

type MeshSpec = NonNullable<ObjectSpec["mesh"]>;

/** Triangles in metres, split by the entries of `parts` that cover them. */
export async function buildMesh(spec: MeshSpec, context: Context): Promise<Selection[]> {
  const { file, units, vertices = [], triangles = [], include, exclude, parts } = spec;
  if (file === undefined) {
    const positions = Float64Array.from(vertices.flatMap((vertex) => pointM(vertex, units ?? context.units)));
    return [{ mesh: { positions, indices: Uint32Array.from(triangles.flat()) }, labels: [] }];
  }
  const read = await context.readMesh(fileIn(context.folder, file));
  for (const omission of read.omissions ?? []) context.warn("mesh-incomplete", omission);
  const unit = unitOf(read, units, context);
  return selectParts(read, { include, exclude, labels: parts.map(({ name }) => name) }).map(({ mesh, ...rest }) => ({
    mesh: { positions: mesh.positions.map((coordinate) => toMetres(coordinate, unit)), indices: mesh.indices },
    ...rest,
  }));
}

function unitOf({ format, unit: implied }: MeshFile, stated: LengthUnit | undefined, context: Context): LengthUnit {
  const { ownUnits } = context;
  if (!stated && implied && ownUnits && ownUnits !== implied) {
    context.warn(
      "mesh-units",
      `the file is read in its format's unit, ${implied}, and not in the object's ${ownUnits}. ` +
        "Set units beside file to say which is right",
    );
  }
  // Many glTF models are not to scale, but a CAD file's unit is seldom wrong.
  if (stated && format === "step" && stated !== implied) {
    context.warn("mesh-units", `the file says that it is in ${implied}, but units has it read in ${stated}`);
  }
  return stated ?? implied ?? context.units;
}
