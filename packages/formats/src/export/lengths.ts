import { type LengthUnit, toMetres } from "../units.ts";

export const fromMetres = (lengthM: number, unit: LengthUnit): number => lengthM / toMetres(1, unit);

/** Without the last digits' rounding noise, so that 0.07 m is listed as 70 mm. */
export const tidy = (value: number): number => Number(value.toPrecision(14));
