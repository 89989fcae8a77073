// The directions at which a pattern is drawn, on which the page and its viewer agree.

export const LOBE_RANGE_DB = 30;
export const LOBE_RINGS = 64;
export const LOBE_SPOKES = 48;

/** Ring by ring from +z to −z. The rings crowd toward +z, where a narrow beam is. */
export function lobeDirections(): [number, number, number][] {
  return Array.from({ length: LOBE_RINGS * LOBE_SPOKES }, (_, i) => {
    const thetaRad = Math.PI * (Math.floor(i / LOBE_SPOKES) / (LOBE_RINGS - 1)) ** 2;
    const phiRad = (2 * Math.PI * (i % LOBE_SPOKES)) / LOBE_SPOKES;
    return [Math.sin(thetaRad) * Math.cos(phiRad), Math.sin(thetaRad) * Math.sin(phiRad), Math.cos(thetaRad)];
  });
}
