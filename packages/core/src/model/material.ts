// What a surface is made of. Every material is opaque, and a surface that has none is a perfect conductor.

/** A non-magnetic solid, many skin depths thick. */
export interface Conductor {
  readonly type: "conductor";
  readonly conductivitySPerM: number;
}

/** Absorber on metal, known only by its loss at normal incidence. */
export interface Absorber {
  readonly type: "absorber";
  /** One loss for all frequencies, or a curve in rising frequency whose end values are held. */
  readonly reflectionLossDb: number | readonly { readonly frequencyHz: number; readonly lossDb: number }[];
}

/** One uniform layer on a perfect conductor. Permittivity and permeability are the real parts, relative to vacuum. */
export interface Layer {
  readonly type: "layer";
  readonly thicknessM: number;
  readonly permittivity: number;
  readonly lossTangent: number;
  readonly conductivitySPerM: number;
  readonly permeability: number;
  readonly magneticLossTangent: number;
}

export type Material = Conductor | Absorber | Layer;

/** Handbook values for direct current at 20 °C, but for `cfrp`, which is an order of magnitude. */
export const CONDUCTIVITIES_S_PER_M = {
  aluminium: 3.5e7,
  aluminum: 3.5e7,
  cfrp: 1e4,
  copper: 5.8e7,
  gold: 4.1e7,
  silver: 6.3e7,
  "stainless-steel": 1.45e6,
  titanium: 2.38e6,
} as const;

/** Whether the material is laid on a structure, and is not the structure itself. */
export const isCoating = (material: Material | null = null): boolean =>
  material !== null && material.type !== "conductor";
