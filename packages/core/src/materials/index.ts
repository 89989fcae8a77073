export { type Absorber, CONDUCTIVITIES_S_PER_M, type Conductor, type Layer, type Material } from "./material.ts";
export { type Reflection, reflectionOf } from "./reflection.ts";
