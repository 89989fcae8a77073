export const SPEED_OF_LIGHT_M_PER_S = 299_792_458;

export const wavelengthM = (frequencyHz: number): number => SPEED_OF_LIGHT_M_PER_S / frequencyHz;
export const wavenumberPerM = (frequencyHz: number): number => (2 * Math.PI) / wavelengthM(frequencyHz);
export const frequencyHzOf = (kPerM: number): number => (kPerM * SPEED_OF_LIGHT_M_PER_S) / (2 * Math.PI);

/** An amplitude ratio in decibels. */
export const decibels = (amplitude: number): number => 20 * Math.log10(amplitude);
