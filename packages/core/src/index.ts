export * from "./antennas/index.ts";
export { InputError } from "./errors.ts";
export * from "./knife-edge/index.ts";
export type { Complex } from "./math/complex.ts";
export type { Vec3 } from "./math/vector.ts";
export type * from "./result.ts";
export { simulate } from "./run/simulate.ts";
export * from "./scene.ts";
export * from "./shapes/index.ts";
