import { inflateRawSync } from "node:zlib";
import type { SceneObject } from "@baffletrace/core";
import { expect, it } from "vitest";
import { lobeOf } from "../src/model/lobe.ts";
import { lobeDirections } from "../src/model/lobe-grid.ts";
import { partsOf } from "../src/model/parts.ts";
import type { Part } from "../src/model/types.ts";
import { differenceScale, levelScale } from "../src/scales.ts";

/** The corners of each triangle that is drawn in full. */
function cornersOf({ vertices, triangles, base64 }: Part): number[][] {
  const { buffer } = Uint8Array.from(inflateRawSync(Buffer.from(base64, "base64")));
  const positions = new Float32Array(buffer, 0, 3 * vertices);
  return Array.from(new Uint32Array(buffer, 12 * vertices, 3 * triangles), (v) => [
    ...positions.subarray(3 * v, 3 * v + 3),
  ]);
}

/** A unit square of 2n² unwelded triangles, with its corner at x = `offsetM`. */
function square(n: number, offsetM: number): SceneObject {
  const [across, upward] = [
    [0, 1, 1, 0, 1, 0],
    [0, 0, 1, 0, 1, 1],
  ];
  const positions = new Float64Array(18 * n * n).map((_, i) => {
    const [cell, corner] = [Math.floor(i / 18), Math.floor(i / 3) % 6];
    return [offsetM + ((cell % n) + across[corner]) / n, (Math.floor(cell / n) + upward[corner]) / n, 0][i % 3];
  });
  return { name: "square", baffle: false, mesh: { positions, indices: new Uint32Array(6 * n * n).map((_, i) => i) } };
}

const areaOf = (corners: number[][]): number =>
  corners.reduce((sum, [x, y], i) => {
    const [nextX, nextY] = corners[i - (i % 3) + ((i + 1) % 3)];
    return sum + (x * nextY - nextX * y) / 2;
  }, 0);

it("welds a mesh and keeps its shape 10,000 km from the origin", async () => {
  const { parts, triangles } = await partsOf([square(3, 1e7)], [1e7, 0, 0]);
  expect([parts[0].vertices, ...triangles]).toEqual([16, 18, 18]);
  expect(new Set(cornersOf(parts[0]).map(([x]) => x.toFixed(5)))).toEqual(
    new Set(["0.00000", "0.33333", "0.66667", "1.00000"]),
  );
});

it("thins a large mesh without losing its area, and leaves a small one beside it whole", async () => {
  const { parts, triangles } = await partsOf([square(290, 0), square(10, 2)], [0, 0, 0]);
  expect(triangles[0]).toBe(2 * 290 ** 2 + 200);
  expect(parts[0].triangles).toBeLessThanOrEqual(150_000);
  expect(areaOf(cornersOf(parts[0]))).toBeCloseTo(1, 3);
  expect(parts[1].triangles).toBe(200);
});

it("draws a dipole's lobe as sin θ, in dB over the top 30", () => {
  const { axes, base64 } = lobeOf({ type: "dipole", axis: [0, 1, 0] });
  const radii = Buffer.from(base64, "base64");
  for (const [i, direction] of lobeDirections().entries()) {
    const alongAxis = direction.reduce((sum, share, k) => sum + share * axes[k][1], 0);
    const levelDb = 10 * Math.log10(Math.max(0, 1 - alongAxis ** 2));
    expect(Math.abs(radii[i] - 255 * Math.max(0, 1 + levelDb / 30))).toBeLessThan(0.6);
  }
});

it("keeps a null from taking a colour scale's range, and says that it is clipped", () => {
  const quantity = { label: "Field", unit: "dB" };
  expect(levelScale(quantity, [-400, null, 12.3])).toMatchObject({ domain: [-47, 13], clipped: [true, false] });
  expect(differenceScale(quantity, [-2, null, 7.5])).toMatchObject({ domain: [-8, 8], clipped: [false, false] });
});
