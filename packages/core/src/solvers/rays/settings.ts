import type { SolverSettings } from "../../model/scene.ts";

/** The user's settings, as the ray engine takes them. */
export interface RaySettings extends Omit<SolverSettings, "method"> {
  /** How a single diffraction is evaluated: by the integral along the edge, or by the one ray of the UTD. */
  readonly edges: "edge-integral" | "utd";
}
