import { describe, expect, it } from "vitest";
import { DEFAULT_SOLVER, simulate } from "../src/index.ts";
import { cylinderMesh } from "../src/model/shapes/cylinder.ts";
import { sphereMesh } from "../src/model/shapes/sphere.ts";
import { meshOf, quad } from "./support.ts";
import { slow } from "./wrap-support.ts";

const WRAP_DOUBTS = ["coated-wrap", "mirrored-wrap", "horizon"];

const object = (name, mesh, material?) => ({ name, baffle: false, mesh, material });
const tube = (material?) =>
  object("tube", cylinderMesh({ fromM: [0, 0, -2], toM: [0, 0, 2], radiusM: 0.3, facets: 36 }), material);
const tank = object("tank", sphereMesh({ centerM: [0, 0, 0], radiusM: 0.3, facets: 1280 }));
const deck = object("deck", meshOf(quad([-3, -3, -0.5], [3, -3, -0.5], [3, 3, -0.5], [-3, 3, -0.5])));

/** The wraps' warnings for a link whose line of sight passes `offsetM` from the origin. */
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
  return warnings.map(({ code }) => code).filter((code) => WRAP_DOUBTS.includes(code));
}

describe("the doubts about wraps", () => {
  it.each([
    ...slow(["behind a bare tube", [tube()], 0.05, []]),
    ["behind an aluminium tube", [tube({ type: "conductor", conductivitySPerM: 3.5e7 })], 0.05, []],
    ["behind a coated tube", [tube({ type: "absorber", reflectionLossDb: 20 })], 0.05, ["coated-wrap"]],
    ["behind a tube on a deck", [tube(), deck], 0.05, ["mirrored-wrap"]],
    ["on a tube's shadow boundary", [tube()], 0.301, []],
    ["behind a tank", [tank], 0.05, []],
    ["just inside a tank's shadow", [tank], 0.297, ["horizon"]],
    ["just outside a tank's shadow", [tank], 0.302, ["horizon"]],
    ["well outside a tank's shadow", [tank], 0.35, []],
  ])("%s", async (_, objects, offsetM, codes) => expect(await warningsOf(objects, offsetM)).toEqual(codes));
});
