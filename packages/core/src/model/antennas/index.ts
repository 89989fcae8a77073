export { type Antenna, patternOf } from "./antenna.ts";
export { antennaAt, antennaWarnings, isGainAssumed } from "./band.ts";
export type { Polarization } from "./beam.ts";
export { type PatternGrid, patternGrid } from "./file/grid.ts";
export type { FileAntenna } from "./file/index.ts";
export type { GridSamples } from "./file/samples.ts";
export type { Floor } from "./floor.ts";
export type { Pattern } from "./pattern.ts";
