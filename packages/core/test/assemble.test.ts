import { expect, test } from "vitest";
import { appendShared, sharedInts } from "../src/math/shared.ts";
import { assemble } from "../src/mesh/assemble.ts";
import { partOf } from "../src/mesh/part.ts";
import { meshOf, quad } from "./support.ts";

/** An upright plate 2 mm thick, whose rims are thin. */
function plate(x, y, heightM) {
  const corner = (i) => [x + 0.002 * (i & 1), y + ((i >> 1) & 1), heightM * (i >> 2)];
  // biome-ignore format: a table
  const sides = [[0, 1, 3, 2], [4, 5, 7, 6], [0, 1, 5, 4], [2, 3, 7, 6], [0, 2, 6, 4], [1, 3, 7, 5]];
  return sides.flatMap((side) => quad(...side.map(corner)));
}

const wallAt = (x) => quad([x - 0.3, 0.4, 0.2], [x + 0.3, 0.4, 0.2], [x + 0.3, 0.4, 0.9], [x - 0.3, 0.4, 0.9]);

test("a part gives the wedges and thin rims of a new one, whatever worlds it was in before", () => {
  const plates = [0, 1, 2].flatMap((x) => plate(x, 0, 0.5 + 0.1 * x));
  const used = meshOf(plates);
  const built = (...meshes) => {
    const { wedges, thinRims } = assemble(meshes.map((mesh, object) => ({ part: partOf(mesh), object })));
    return { wedges, thinRims };
  };
  // The wall cuts the top rim of one plate after another, or of none, and is listed first or last.
  for (const x of [0, 1, 5, 0, 2]) {
    const wall = meshOf(wallAt(x));
    const world = built(wall, used);
    expect(world.thinRims.widthsM.filter((widthM) => widthM > 0).length).toBeGreaterThanOrEqual(12);
    expect(world).toEqual(built(wall, meshOf(plates)));
    expect(built(used, wall)).toEqual(built(meshOf(plates), wall));
  }
});

test("a column grows in its spare room, or moves where that is too little", () => {
  const column = sharedInts(4).fill(7).subarray(0, 2);
  const [near, far] = [appendShared(column, [1, 2]), appendShared(column, [3, 4, 5])];
  expect([[...near], near.buffer === column.buffer]).toEqual([[7, 7, 1, 2], true]);
  expect([[...far], far.buffer instanceof SharedArrayBuffer]).toEqual([[7, 7, 3, 4, 5], true]);
});
