// Real spacecraft models, which belong to others and are kept outside the repository.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { describeMesh, readMeshFile } from "../src/index.ts";
import { tessellate } from "../src/meshes/step/occt.ts";
import { survey } from "../src/meshes/step/survey.ts";

interface Expected {
  readonly file: string;
  readonly format: string;
  readonly triangles: number;
  readonly size: readonly number[];
  readonly solidDefinitions: number;
  readonly faceDefinitions: number;
}

const folder = process.env.BAFFLETRACE_SAMPLES ?? "";

function samples(isStep: boolean): Expected[] {
  const meshes: Expected[] = JSON.parse(readFileSync(join(folder, "expected.json"), "utf8")).meshes;
  const chosen = meshes.filter(({ format }) => (format === "step") === isStep);
  expect(chosen.length).toBeGreaterThan(0);
  return chosen;
}

test.skipIf(!folder)("each mesh sample has its expected triangles and size", async () => {
  for (const { file, triangles, size } of samples(false)) {
    const found = describeMesh(await readMeshFile(join(folder, file)));
    expect.soft(found.triangles, file).toBe(triangles);
    // The expected sizes have six digits.
    for (const [axis, side] of size.entries()) expect.soft(found.size[axis] / side, file).toBeCloseTo(1, 5);
  }
});

test.skipIf(!folder)("each STEP sample gives every solid and face that it defines, in millimetres", async () => {
  for (const { file, solidDefinitions, faceDefinitions } of samples(true)) {
    const path = join(folder, file);
    expect(await readMeshFile(path), file).toMatchObject({ unit: "mm", omissions: [] });
    expect(survey(readFileSync(path, "utf8"), file).faces).toBe(faceDefinitions);
    const result = await tessellate(readFileSync(path));
    // A product that is placed twice is defined once. Its copies have its name, and it has one solid.
    const defined = (result.success ? result.meshes : []).filter(
      ({ name }, i, all) => name === "" || all.findIndex((other) => other.name === name) === i,
    );
    expect(defined, file).toHaveLength(solidDefinitions);
    expect(
      defined.flatMap((solid) => solid.brep_faces),
      file,
    ).toHaveLength(faceDefinitions);
  }
});
