import type { Vec3 } from "@baffletrace/core";

/** With no minus sign on a value that rounds to zero. */
export const fixed = (value: number, digits: number): string => value.toFixed(digits).replace(/^-(?=[0.]+$)/, "");

/** A level to 0.01 dB, or a dash where there is none. */
export const level = (db: number | null | undefined): string => (db === null || db === undefined ? "-" : fixed(db, 2));

export const metres = (lengthM: number): string => fixed(lengthM, 3);

export function frequency(frequencyHz: number): string {
  const [unitHz, unit] = frequencyHz >= 1e9 ? [1e9, "GHz"] : [1e6, "MHz"];
  return `${Number((frequencyHz / unitHz).toPrecision(7))} ${unit}`;
}

export const sizeText = (size: Vec3): string => size.map((side) => Number(side.toPrecision(4))).join(" x ");
