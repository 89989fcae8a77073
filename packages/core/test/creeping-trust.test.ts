import { describe, expect, it } from "vitest";
import { DEFAULT_SOLVER, simulate } from "../src/index.ts";
import { cylinderMesh } from "../src/model/shapes/cylinder.ts";
import { sphereMesh } from "../src/model/shapes/sphere.ts";
import { slow } from "./higher-orders.ts";

const object = (name, mesh) => ({ name, baffle: false, mesh });
const tube = () => object("tube", cylinderMesh({ fromM: [0, 0, -2], toM: [0, 0, 2], radiusM: 0.3, facets: 36 }));
const tank = object("tank", sphereMesh({ centerM: [0, 0, 0], radiusM: 0.3, facets: 1280 }));

/** The creeping waves' warnings for a link whose line of sight passes `offsetM` from the origin. */
async function warningsOf(objects, offsetM) {
  const antenna = { type: "dipole", axis: [0, 1, 0] };
  const station = (name, xM) => ({ name, position: [xM, offsetM, 0.01], antenna, harnessLossDb: 0 });
  const { warnings } = await simulate({
    frequenciesHz: [3e9],
    objects,
    transmitters: [{ ...station("tx", -0.8), powerW: 1 }],
    receivers: [station("rx", 0.7)],
    probes: [],
    solver: { ...DEFAULT_SOLVER, prune: 1e-2 },
  });
  return warnings.map(({ code }) => code).filter((code) => code === "horizon");
}

describe("the doubts about creeping waves", () => {
  it.each([
    ...slow(["behind a bare tube", [tube()], 0.05, []]),
    ["on a tube's shadow boundary", [tube()], 0.301, []],
    ["behind a tank", [tank], 0.05, []],
    ["just inside a tank's shadow", [tank], 0.297, ["horizon"]],
    ["just outside a tank's shadow", [tank], 0.302, ["horizon"]],
    ["well outside a tank's shadow", [tank], 0.35, []],
  ])("%s", async (_, objects, offsetM, codes) => expect(await warningsOf(objects, offsetM)).toEqual(codes));
});
