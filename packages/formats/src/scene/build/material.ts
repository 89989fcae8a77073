import { CONDUCTIVITIES_S_PER_M, type Material } from "@baffletrace/core";
import type { LengthUnit } from "../../units.ts";
import type { MaterialSpec } from "../schema/materials.ts";
import { lengthM } from "../schema/values.ts";
import type { Context } from "./context.ts";

const VACUUM_H_PER_M = 4e-7 * Math.PI;
/** A panel of a spacecraft is a few millimetres thick, and is opaque only if that is several skin depths. */
const DEEPEST_SKIN_M = 1e-3;

/** Undefined for a perfect conductor. */
export function buildMaterial(spec: MaterialSpec, units: LengthUnit): Material | undefined {
  if (spec === "pec") return undefined;
  if (typeof spec === "string") return { type: "conductor", conductivitySPerM: CONDUCTIVITIES_S_PER_M[spec] };
  const { conductivity, reflectionLoss = 0, layer } = spec;
  if (conductivity !== undefined) return { type: "conductor", conductivitySPerM: conductivity };
  if (layer) {
    const { thickness, lossTangent = 0, conductivity: conductivitySPerM = 0, ...relative } = layer;
    return { type: "layer", thicknessM: lengthM(thickness, units), lossTangent, conductivitySPerM, ...relative };
  }
  if (typeof reflectionLoss === "number") return { type: "absorber", reflectionLossDb: reflectionLoss };
  const curve = reflectionLoss.map(({ frequency, loss }) => ({ frequencyHz: frequency, lossDb: loss }));
  return { type: "absorber", reflectionLossDb: curve };
}

const gigahertz = (frequencyHz: number): string => `${Number((frequencyHz / 1e9).toPrecision(6))} GHz`;

/** Warns where a material is used at frequencies that its description does not cover. */
export function checkMaterial(material: Material, frequenciesHz: readonly number[], { warn }: Context): void {
  if (material.type === "absorber" && typeof material.reflectionLossDb !== "number") {
    const curve = material.reflectionLossDb;
    const fromHz = curve[0].frequencyHz;
    const toHz = curve[curve.length - 1].frequencyHz;
    const outsideHz = frequenciesHz.find((frequencyHz) => frequencyHz < fromHz || frequencyHz > toHz);
    if (outsideHz === undefined) return;
    warn(
      "material-coverage",
      `the loss is given from ${gigahertz(fromHz)} to ${gigahertz(toHz)}, so its end value is held at ` +
        `${gigahertz(outsideHz)}. Real absorber may do far worse there`,
    );
  }
  if (material.type === "conductor") {
    const lowestHz = frequenciesHz.reduce((least, hz) => Math.min(least, hz), Number.POSITIVE_INFINITY);
    // δ = 1/√(π·f·µ₀·σ) (Pozar, Microwave Engineering, ch. 1).
    const skinM = 1 / Math.sqrt(Math.PI * lowestHz * VACUUM_H_PER_M * material.conductivitySPerM);
    if (skinM <= DEEPEST_SKIN_M) return;
    warn(
      "poor-conductor",
      `at ${gigahertz(lowestHz)} the skin depth is ${Number((1000 * skinM).toPrecision(3))} mm, but nothing is ` +
        "traced through an object, however thin. A conductivity is in S/m",
    );
  }
}
