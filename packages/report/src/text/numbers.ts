import type { Vec3 } from "@baffletrace/core";

/** With no minus sign on a value that rounds to zero. */
export const fixed = (value: number, digits: number): string => value.toFixed(digits).replace(/^-(?=[0.]+$)/, "");

/** A level to 0.01 dB, or a dash where there is none. */
export const level = (db: number | null | undefined): string => (db === null || db === undefined ? "-" : fixed(db, 2));

export const metres = (lengthM: number): string => fixed(lengthM, 3);

export function frequency(frequencyHz: number): string {
  const [unitHz, unit] = frequencyHz >= 1e9 ? [1e9, "GHz"] : [1e6, "MHz"];
  return `${significant(frequencyHz / unitHz)} ${unit}`;
}

export const sizeText = (size: Vec3): string => size.map((side) => significant(side, 4)).join(" x ");

export const levelText = (db: number | null): string => (db === null ? "unknown" : `${level(db)} dB`);

/** Rounded to this many significant figures, with no trailing zeros when it is printed. */
export const significant = (value: number, figures = 7): number => Number(value.toPrecision(figures));

/** A fraction of 1, to 0.1%. */
export const percentText = (fraction: number): string => `${fixed(100 * fraction, 1)}%`;
