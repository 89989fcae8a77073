// The field is continuous where rays appear and vanish.
import { describe, expect, test } from "vitest";
import { deck, halfPlane, linkScene, probeScene, rectangle, wall } from "../support/scenes.ts";
import { minus, norm, plus, relativeError, scaled } from "../support/theory.ts";
import { linkOf, TRACING_METHODS, trace } from "../support/trace.ts";

const AXES = [
  [0, 1, 0],
  [0, 0, 1],
];

/** Steps from each side down to the rounding of the geometry, and onto the boundary itself. */
const OFFSETS_M = [-1e-4, -2e-5, -1e-5, -1e-6, -1e-9, 0, 1e-9, 1e-6, 1e-5, 2e-5, 1e-4];

/**
 * The largest change in the field between neighbouring steps through a point, over the free-space field there.
 * A step of 80 µm turns no ray by more than 0.014 rad. A ray that is lost or doubled gives 0.25 or more.
 */
async function largestStep(objects, tx, point, across, method) {
  const points = OFFSETS_M.map((offsetM) => plus(point, scaled(across, offsetM)));
  const [{ e }] = (await trace(probeScene(objects, tx, points), { method })).fields;
  const freeSpace = Math.sqrt(45) / norm(minus(point, tx.position));
  return Math.max(...e.slice(1).map((field, i) => norm(minus(field, e[i])) / freeSpace));
}
const NO_JUMP = 0.02;

describe.each([...TRACING_METHODS, "knife-edge"])("%s", (method) => {
  test.each([0, 1e-9, -1e-9])("an edge %d m above the line of sight halves the field", async (heightM) => {
    for (const axis of AXES) {
      const scene = linkScene(
        [halfPlane(heightM)],
        { position: [-1.07, 0, 0], axis },
        { position: [1.08, 0, 0], axis },
      );
      // The sheet's reflection term adds or takes 0.25 dB here, by polarisation: 1/√(8πkL) beside 1/2, 45° apart.
      expect(Math.abs((await linkOf(scene, { method })).baffleAttenuationDb - 6.02)).toBeLessThan(0.4);
    }
  });
});

describe.each(TRACING_METHODS.flatMap((method) => AXES.map((axis) => [method, axis])))(
  "%s, dipole %j",
  (method, axis) => {
    const tx = { position: [-1, 0, 0.25], axis };
    const block = { name: "block", box: { center: [25, 0, -24.5], size: [50, 100, 50] } };

    test.each([
      ["the shadow boundary of a sheet", [halfPlane(0.5)], [1, 0.3, 0.75]],
      ["the reflection boundary of a sheet", [halfPlane(0.5)], [-2, 0.3, 1]],
      ["the shadow boundary of a right-angle wedge", [block], [1, 0.3, 0.75]],
      ["the reflection boundary of a right-angle wedge", [block], [-2, 0.3, 1]],
      ["the shadow boundary of a ray off the deck", [deck(8), wall(3, 0, 0.5)], [1, 0.3, 1.25]],
    ])("no jump across %s", async (_, objects, point) => {
      expect(await largestStep(objects, tx, point, [0, 0, 1], method)).toBeLessThan(NO_JUMP);
    });

    // The ray to this point meets the deck at the wall's foot, where bounces before and after the wall change over.
    test("no jump where a ground bounce lies exactly at a wall's foot", async () => {
      const objects = [deck(8), wall(3, 0, 0.5)];
      expect(await largestStep(objects, tx, [-2, 0.3, 0.5], [0, 0, 1], method)).toBeLessThan(NO_JUMP);
      expect(await largestStep(objects, tx, [1, 0.3, 0.25], [0, 0, 1], method)).toBeLessThan(NO_JUMP);
    });

    test("no ray leaks under a wall from a ground bounce exactly at its foot", async () => {
      const scene = linkScene([deck(100), wall(100, 0, 50)], tx, { position: [1, 0, 0.25], axis });
      const { paths, baffleAttenuationDb } = await linkOf(scene, { method, paths: 1000 });
      expect(paths.filter(({ kind }) => !kind.includes("D"))).toEqual([]);
      // Every way round is at least 100 m, 34 dB down by distance alone.
      expect(baffleAttenuationDb).toBeGreaterThan(34);
    });
  },
);

// A UTD ray ends with its edge, so only the sum along the edge is continuous here.
describe.each(AXES.map((axis) => [axis]))("auto, dipole %j", (axis) => {
  const plate = { name: "plate", plate: rectangle([0, -1, -1], [0, 1.5, 0], [0, 0, 1.5]) };
  const tx = { position: [-1, 0, 0], axis };

  test.each([
    ["y", [0, 1, 0]],
    ["z", [0, 0, 1]],
    ["the diagonal", [0, Math.SQRT1_2, Math.SQRT1_2]],
  ])("no jump along %s through the shadow of a corner", async (_, across) => {
    expect(await largestStep([plate], tx, [1, 1, 1], across, "auto")).toBeLessThan(NO_JUMP);
  });

  test("no jump in deep shadow where the diffraction point runs off a corner", async () => {
    // Both ends are equally far from the top, so its diffraction point is at y = 0.5 when the probe is at y = 1.
    const points = [-1e-5, 1e-5].map((offsetM) => [1, 1 + offsetM, 0]);
    const [{ e }] = (await trace(probeScene([plate], tx, points), { method: "auto" })).fields;
    expect(relativeError(e[0], e[1])).toBeLessThan(0.01);
  });
});
