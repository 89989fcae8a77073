// What is said of one link and its ray paths.
import type { Link, Path } from "@baffletrace/core";
import { fixed, level, metres, percentText } from "./numbers.ts";
import { printable } from "./printable.ts";

/** Such as "RD by deck > baffle". CSV files and stored sweeps hold this text, so its form must not change. */
export const describeRayPath = ({ kind, objects }: Path): string =>
  objects.length > 0 ? `${kind} by ${objects.join(" > ")}` : kind;

export function describeKnifeEdge({ knifeEdge: edge }: Link): string[] {
  if (!edge) return [];
  const geometry = `d1 ${metres(edge.d1M)} m, d2 ${metres(edge.d2M)} m, h ${metres(edge.heightM)} m`;
  const gain = edge.gainChangeDb === null ? "an antenna has a null" : `gain change ${level(edge.gainChangeDb)} dB`;
  const coupling = edge.couplingDb === null ? "" : `, coupling ${level(edge.couplingDb)} dB`;
  return [
    `  Knife edge on ${printable(edge.object)}: ${geometry}, v ${fixed(edge.v, 3)}`,
    `  Knife-edge loss ${level(edge.lossDb)} dB, ${gain}${coupling}`,
  ];
}

export function describeTrust({ couplingDb, trust }: Link): string[] {
  if (couplingDb === null) return [];
  const added = trust.higherOrdersDb === null ? "all of it" : `${level(trust.higherOrdersDb)} dB`;
  const shares = `${percentText(trust.deepestShare)} of the power is at the depth limit; about ${percentText(trust.prunedShare)} more pruned`;
  return [
    `  Two or more diffractions add ${added}; ${shares}.`,
    ...(trust.doubts.length > 0 ? [`  In doubt: ${trust.doubts.join(", ")}.`] : []),
  ];
}
