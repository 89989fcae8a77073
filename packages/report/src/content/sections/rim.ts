// The baffles' rims as the transmitter sees them, which shows on paper and without WebGL too.
import {
  dot,
  frameOf,
  type Link,
  norm,
  type Path,
  type RimLevel,
  type Scene,
  subtract,
  type Vec3,
} from "@baffletrace/core";
import type { Figure } from "../../figure.ts";
import { rimScaleOf } from "../../model/index.ts";
import type { Block } from "../../page/blocks.ts";
import { snapped } from "../places.ts";

const ADVICE =
  "Each segment has the coupling of the paths that diffract there. A bright top calls for a higher baffle, and a " +
  "bright end for a longer one.";

/** Says how much of the paths' power diffracts at a baffle. Where little does, changing its rim will not help. */
export function baffleShare({ objects }: Scene, paths: readonly Path[]): Block[] {
  const baffles = objects.filter(({ baffle }) => baffle).map(({ name }) => name);
  if (baffles.length === 0 || paths.length === 0) return [];
  const powerOf = (some: readonly Path[]) => some.reduce((sum, { levelDb }) => sum + 10 ** (levelDb / 10), 0);
  const isDiffracted = (path: Path) => path.objects.some((name, i) => path.kind[i] !== "R" && baffles.includes(name));
  const share = powerOf(paths.filter(isDiffracted)) / powerOf(paths);
  const text = `${Math.round(100 * share)}% of these paths' power diffracts at a baffle.`;
  if (share >= 0.5 || isDiffracted(paths[0])) return [{ kind: "text", text }];
  const how =
    paths[0].objects.length > 0 ? `goes by ${[...new Set(paths[0].parts)].join(" and ")}` : "is the line of sight";
  return [{ kind: "verdict", tone: "muted", text: `${text} The strongest ${how}.` }];
}

export function rimFigure(scene: Scene, link: Link, rims: readonly RimLevel[]): Figure[] {
  const tx = scene.transmitters.find(({ name }) => name === link.transmitter);
  const rx = scene.receivers.find(({ name }) => name === link.receiver);
  if (!tx || !rx || rims.length === 0) return [];
  const offset = (point: Vec3): Vec3 => subtract(point, tx.position);
  const sight = offset(rx.position);
  const up = scene.objects.find(({ name }) => name === rims[0].object)?.up ?? [0, 0, 1];
  const steep = Math.abs(dot(up, sight)) > 0.999 * norm(sight);
  // With z along the line of sight and x upward, y is to the right.
  const { x: upward, y: right } = frameOf(sight, steep ? undefined : up);
  const seen = (point: Vec3) => [snapped(dot(offset(point), right)), snapped(dot(offset(point), upward))] as const;
  return [
    {
      kind: "figure",
      title: `Rim seen from ${tx.name} toward ${rx.name}`,
      note: ADVICE,
      panels: [
        {
          kind: "outline",
          x: { label: "To the right", unit: "m" },
          y: { label: "Upward", unit: "m" },
          origin: "line of sight",
          segments: rims.map(({ from, to, levelDb }) => [...seen(from), ...seen(to), levelDb]),
          scale: rimScaleOf(rims),
        },
      ],
    },
  ];
}
