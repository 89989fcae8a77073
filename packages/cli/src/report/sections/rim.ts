// The baffles' rims as the transmitter sees them, which shows on paper and without WebGL too.
import type { Link, RimLevel, Scene, Vec3 } from "@baffletrace/core";
import { frameOf } from "@baffletrace/core";
import type { ColourScale, Figure } from "@baffletrace/report";
import { distanceM, snapped } from "../places.ts";

const ADVICE =
  "Each stretch has the coupling of the paths that bend there. A bright top calls for a higher baffle, and a bright " +
  "end for a longer one. If the whole rim is dark, look at what the strongest path touches.";

export function rimFigure(scene: Scene, link: Link, rims: readonly RimLevel[], scale: ColourScale): Figure[] {
  const tx = scene.transmitters.find(({ name }) => name === link.transmitter);
  const rx = scene.receivers.find(({ name }) => name === link.receiver);
  if (!tx || !rx || rims.length === 0) return [];
  const offset = (point: Vec3): Vec3 => [
    point[0] - tx.position[0],
    point[1] - tx.position[1],
    point[2] - tx.position[2],
  ];
  const dot = (a: Vec3, b: Vec3) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  const sight = offset(rx.position);
  const up = scene.objects.find(({ name }) => name === rims[0].object)?.up ?? [0, 0, 1];
  const steep = Math.abs(dot(up, sight)) > 0.999 * distanceM(tx.position, rx.position);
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
          stretches: rims.map(({ from, to, levelDb }) => [...seen(from), ...seen(to), levelDb]),
          scale,
        },
      ],
    },
  ];
}
