// Picking the named parts of a mesh file.
import { InputError, type PartNames, type TriangleMesh } from "@baffletrace/core";
import { nearest, quoted } from "../text/words.ts";
import { innermostParts } from "./innermost-parts.ts";
import type { MeshFile, MeshPart } from "./mesh-file.ts";

/** The triangles that belong to one and the same set of labelled parts. */
export interface Selection {
  /** Indices into `Choice.labels`, rising. Empty for the triangles that are in no labelled part. */
  readonly labels: readonly number[];
  readonly mesh: TriangleMesh;
  /** The file's own names for those triangles, if it has any. */
  readonly named?: PartNames;
}

export interface Choice {
  /** Default: the whole file, with its unnamed triangles. */
  readonly include?: readonly string[];
  readonly exclude?: readonly string[];
  /** Parts to be told apart from the rest. */
  readonly labels: readonly string[];
}

const LEFT_OUT = -1;
const MOST_LISTED = 8;

/** Splits the chosen triangles by their labels. Every name must match a part, and every label a chosen triangle. */
export function selectParts(file: MeshFile, { include, exclude = [], labels }: Choice): Selection[] {
  const { mesh, parts } = file;
  const named = innermostParts(file);
  if (!include && exclude.length === 0 && labels.length === 0) return [{ labels: [], mesh, named }];
  const groupOf = new Int32Array(mesh.indices.length / 3).fill(include ? LEFT_OUT : 0);
  const assign = (names: readonly string[], group: number): void => {
    for (const { firstTriangle, triangleCount } of names.flatMap((name) => matching(name, parts))) {
      groupOf.fill(group, firstTriangle, firstTriangle + triangleCount);
    }
  };
  assign(include ?? [], 0);
  assign(exclude, LEFT_OUT);

  const groups: number[][] = [[]];
  for (const [label, name] of labels.entries()) {
    // Each group that the label touches gives those triangles to a new group.
    const firstNew = groups.length;
    const successors = new Map<number, number>();
    for (const { firstTriangle, triangleCount } of matching(name, parts)) {
      for (let t = firstTriangle; t < firstTriangle + triangleCount; t++) {
        const group = groupOf[t];
        if (group === LEFT_OUT || group >= firstNew) continue;
        groupOf[t] = successors.get(group) ?? groups.push([...groups[group], label]) - 1;
        successors.set(group, groupOf[t]);
      }
    }
    if (successors.size === 0) throw new InputError(`the part ${quoted(name)} has settings, but is left out`);
  }

  const members = groups.map((): number[] => []);
  for (const [triangle, group] of groupOf.entries()) members[group]?.push(triangle);
  const selections = groups.flatMap((group, i) =>
    members[i].length > 0
      ? [{ labels: group, mesh: subMesh(mesh, members[i]), named: named && subNames(named, members[i]) }]
      : [],
  );
  if (selections.length === 0) throw new InputError("include and exclude leave no triangles");
  return selections;
}

/** The parts of exactly that name or, failing that, those that it matches with * for any run of characters. */
function matching(name: string, parts: readonly MeshPart[]): MeshPart[] {
  const wanted = name.normalize();
  const exact = parts.filter((part) => part.name.normalize() === wanted);
  const found = exact.length > 0 ? exact : parts.filter((part) => fits(part.name.normalize(), wanted.split("*")));
  if (found.length > 0) return found;

  const names = [...new Set(parts.map((part) => part.name))];
  if (names.length === 0) throw new InputError(`there is no part ${quoted(name)}: the file names no parts`);
  const guess = nearest(name, names);
  const listed = names.slice(0, MOST_LISTED).map(quoted).join(", ");
  const more = names.length > MOST_LISTED ? ` and ${names.length - MOST_LISTED} more, which inspect lists` : "";
  const advice = guess === undefined ? `the file has ${listed}${more}` : `did you mean ${JSON.stringify(guess)}?`;
  throw new InputError(`unknown part ${quoted(name)}; ${advice}`);
}

/** Whether the name is made of the pieces, in order, with anything between them. */
function fits(name: string, pieces: readonly string[]): boolean {
  const last = pieces[pieces.length - 1];
  if (pieces.length === 1 || !name.startsWith(pieces[0])) return false;
  let end = 0;
  for (const piece of pieces.slice(0, -1)) {
    const start = name.indexOf(piece, end);
    if (start < 0) return false;
    end = start + piece.length;
  }
  return name.slice(end).endsWith(last);
}

const subNames = ({ names, ofTriangle }: PartNames, triangles: readonly number[]): PartNames => ({
  names,
  ofTriangle: Int32Array.from(triangles, (triangle) => ofTriangle[triangle]),
});

/** Those triangles, with only the vertices that they use. */
function subMesh({ positions, indices }: TriangleMesh, triangles: readonly number[]): TriangleMesh {
  const corners = Uint32Array.from({ length: 3 * triangles.length }, (_, i) => {
    return indices[3 * triangles[Math.floor(i / 3)] + (i % 3)];
  });
  const used = corners.toSorted().filter((vertex, i, sorted) => vertex !== sorted[i - 1]);
  const renumbered = new Uint32Array(used[used.length - 1] - used[0] + 1);
  for (const [i, vertex] of used.entries()) renumbered[vertex - used[0]] = i;
  return {
    positions: Float64Array.from(
      { length: 3 * used.length },
      (_, i) => positions[3 * used[Math.floor(i / 3)] + (i % 3)],
    ),
    indices: corners.map((vertex) => renumbered[vertex - used[0]]),
  };
}
