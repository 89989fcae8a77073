// A direction as two angles, so that pointing can be varied in degrees.

export const ANGLES = ["theta", "phi"] as const;
export type Angle = (typeof ANGLES)[number];

/** The keys of a scene that hold a direction. */
export const DIRECTION_KEYS: readonly unknown[] = ["boresight", "axis", "up", "toward"];

const RADIANS = Math.PI / 180;

/** In degrees: `theta` from +z, and `phi` from +x toward +y. */
export const anglesOf = ([x, y, z]: readonly number[]): Record<Angle, number> => ({
  theta: Math.atan2(Math.hypot(x, y), z) / RADIANS,
  phi: Math.atan2(y, x) / RADIANS,
});

/** Exact at right angles, where rounding would otherwise tilt an axis. */
const cosine = (angleDeg: number): number => (Math.abs(angleDeg % 180) === 90 ? 0 : Math.cos(angleDeg * RADIANS));
const sine = (angleDeg: number): number => (angleDeg % 180 === 0 ? 0 : Math.sin(angleDeg * RADIANS));

export const directionOf = ({ theta, phi }: Record<Angle, number>): number[] =>
  [sine(theta) * cosine(phi), sine(theta) * sine(phi), cosine(theta)].map((part) => part + 0);
