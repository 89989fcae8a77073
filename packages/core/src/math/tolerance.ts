/**
 * Points closer than this are one point, and a face this close to a plane lies in it.
 *
 * It is ten times the rounding of single-precision files of a craft 20 m across, and λ/45 at 669 GHz. It is a
 * fixed length, so that moving a scene or adding a distant object changes no decision.
 */
export const TOLERANCE_M = 1e-5;

/** Shorter segments of an edge are artefacts of the tolerance. */
export const SHORTEST_SEGMENT_M = 4 * TOLERANCE_M;
