import { InputError, type TriangleMesh } from "@baffletrace/core";
import { LIMITS, requireWithin } from "../../limits.ts";
import { decodeText } from "../../text/decode.ts";
import { toMetres } from "../../units.ts";
import { joinMeshes } from "../join.ts";
import type { MeshContent, MeshPart } from "../mesh-file.ts";
import { DEFLECTION_MM, type OcctMesh, type OcctNode, tessellate } from "./occt.ts";
import { type Survey, survey } from "./survey.ts";
import { type Body, tessellatedBodies } from "./tessellated.ts";

/** The surfaces of a STEP file as triangles, with its assemblies placed. Products and bodies are parts. */
export async function readStep(bytes: Uint8Array, file: string): Promise<MeshContent> {
  requireWithin(bytes.length, LIMITS.stepFileBytes, "bytes", file);
  const text = decodeText(bytes, file);
  const expected = survey(text, file);
  // Open CASCADE fails on a file in which it finds nothing.
  const result = expected.hasTessellated && !expected.hasExact ? NO_SHAPES : await exactShapes(text, file);
  const triangles = result.meshes.reduce((sum, mesh) => sum + mesh.index.array.length / 3, 0);
  requireWithin(triangles, LIMITS.triangles, "triangles", file);

  const [only] = expected.units;
  const ownUnit = expected.units.size === 1 ? only : undefined;
  const unit = ownUnit ?? "mm";
  const exact = result.meshes.map(meshOf);
  const { bodies = [], omissions = [] } = expected.hasTessellated ? tessellatedBodies(expected.entities, exact) : {};
  const { positions, indices } = joinMeshes([...exact, ...bodies.map((body) => body.mesh)]);
  requireWithin(indices.length / 3, LIMITS.triangles, "triangles", file);
  const mmPerUnit = toMetres(1000, unit);
  const mesh = { positions: positions.map((lengthMm) => lengthMm / mmPerUnit), indices };
  if (!mesh.positions.every(Number.isFinite)) throw new InputError(`${file}: a point of it is not a finite number`);
  return {
    mesh,
    unit,
    parts: [...partsOf(result.root, result.meshes), ...bodyParts(bodies, triangles)],
    assumptions: [
      ...(exact.length > 0 ? [`curved faces are cut into facets, to a tolerance of ${DEFLECTION_MM} mm`] : []),
      ...(bodies.length > 0 ? ["tessellated bodies keep the file's own triangles"] : []),
      ...(ownUnit ? [] : ["the file has several length units or an unusual one, and all are converted to mm"]),
    ],
    omissions: [...omissionsOf(expected, result.meshes), ...omissions],
  };
}

const NO_SHAPES = { root: { name: "", meshes: [], children: [] }, meshes: [] };

async function exactShapes(text: string, file: string): Promise<{ root: OcctNode; meshes: readonly OcctMesh[] }> {
  const result = await tessellate(new TextEncoder().encode(text));
  const complaint = result.messages.map(plain).find((message) => /\bERR\b|\bfail/i.test(message));
  if (result.success && !complaint) return result;
  throw new InputError(`${file}: is damaged, or holds no shape that can be read${complaint ? `: ${complaint}` : ""}`);
}

/** Without the library's colour codes and rows of stars. */
const plain = (message: string): string =>
  message
    .replace(/\p{Cc}\[[\d;]*m|\*+/gu, "")
    .replace(/\s+/g, " ")
    .trim();

const meshOf = ({ attributes, index }: OcctMesh): TriangleMesh => ({
  positions: Float64Array.from(attributes.position.array),
  indices: Uint32Array.from(index.array),
});

/** The parts of bodies whose triangles follow each other from `start`. */
function bodyParts(bodies: readonly Body[], start: number): MeshPart[] {
  let end = start;
  return bodies.flatMap(({ mesh, names }) => {
    const run = { firstTriangle: end, triangleCount: mesh.indices.length / 3 };
    end += run.triangleCount;
    return [...new Set(names)].filter(Boolean).map((name) => ({ name, ...run }));
  });
}

function partsOf(root: OcctNode, meshes: readonly OcctMesh[]): MeshPart[] {
  const firsts = [0];
  for (const [i, { index }] of meshes.entries()) firsts.push(firsts[i] + index.array.length / 3);
  const parts: MeshPart[] = [];
  const visit = (node: OcctNode, ancestors: readonly string[]): void => {
    const names = [...ancestors, node.name];
    for (const i of node.meshes) {
      const run = { firstTriangle: firsts[i], triangleCount: firsts[i + 1] - firsts[i] };
      for (const name of new Set([...names, meshes[i].name])) parts.push({ name, ...run });
    }
    for (const child of node.children) visit(child, names);
  };
  visit(root, []);
  return parts.filter(({ name, triangleCount }) => name !== "" && triangleCount > 0);
}

function omissionsOf(expected: Survey, meshes: readonly OcctMesh[]): string[] {
  const faces = meshes.flatMap((mesh) => mesh.brep_faces);
  const made = faces.filter(({ first, last }) => last >= first).length;
  const lost = Math.max(faces.length, expected.faces) - made;
  return [
    ...(lost > 0 ? [`${lost} of its faces could not be cut into facets, and are left out`] : []),
    ...(expected.constructedSolids > 0
      ? [
          `${expected.constructedSolids} of its solids are primitives or sweeps, which are left out; export them as B-rep`,
        ]
      : []),
    ...(expected.documents > 0
      ? [`it refers to ${expected.documents} other files, which are not read; export the assembly as one file`]
      : []),
  ];
}
