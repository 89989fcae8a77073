import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, sep } from "node:path";
import { InputError, type TriangleMesh } from "@baffletrace/core";
import { afterAll, expect } from "vitest";
import { buildScene, readDocument, validateScene } from "../src/index.ts";

const folder = mkdtempSync(join(tmpdir(), "baffletrace-formats-"));
afterAll(() => rmSync(folder, { recursive: true }));

/** Writes a scratch file and gives its path. */
export function save(name: string, content: string | Uint8Array): string {
  const file = join(folder, name);
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, content);
  return file;
}

export async function loadScene(file: string) {
  const document = await readDocument(file);
  return await buildScene(validateScene(document), document, { folder: dirname(file) });
}

/** The message of the InputError that the work must end in, without the scratch folder. */
export async function refusalOf(work: Promise<unknown>): Promise<string> {
  const error = await work.then(
    () => undefined,
    (thrown) => thrown,
  );
  expect(error).toBeInstanceOf(InputError);
  return error.message.replaceAll(folder + sep, "");
}

/** The nine coordinates of each triangle. */
export const cornersOf = ({ positions, indices }: TriangleMesh): number[][] =>
  Array.from({ length: indices.length / 3 }, (_, t) =>
    [...indices.subarray(3 * t, 3 * t + 3)].flatMap((vertex) => [...positions.subarray(3 * vertex, 3 * vertex + 3)]),
  );

/** The least x, y and z of the triangles, then the greatest. */
export function boundsOf({ positions, indices }: TriangleMesh): number[] {
  const extreme = (pick: typeof Math.min) =>
    [0, 1, 2].map((axis) =>
      indices.reduce((best, i) => pick(best, positions[3 * i + axis]), positions[3 * indices[0] + axis]),
    );
  return [...extreme(Math.min), ...extreme(Math.max)];
}

export const near = (values: readonly number[], digits = 12) => values.map((value) => expect.closeTo(value, digits));
