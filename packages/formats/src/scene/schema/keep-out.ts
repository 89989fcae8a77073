import { dot, unit, type Vec3 } from "@baffletrace/core";
import { z } from "zod";
import { quoted, unknownWord } from "../../text/words.ts";
import type { AntennaSpec } from "./antennas.ts";
import type { ObjectSpec } from "./objects.ts";
import { degrees, direction, either, name, point, positiveLength, section } from "./values.ts";

const scan = section({ about: direction, from: degrees.optional(), to: degrees.optional() })
  .refine(({ from, to }) => (from === undefined) === (to === undefined), "needs both from and to, or neither")
  .transform(({ about, from = 0, to = 360 }) => ({ about, from, to }))
  .refine(({ from, to }) => from < to && to - from <= 360, "must turn from a lower angle to a higher, by 360° at most");

const cone = section({
  name: name.optional(),
  halfAngle: degrees.refine((angle) => angle > 0 && angle < 180, "must be above 0° and below 180°"),
  axis: direction.optional(),
  offset: point.optional(),
  range: positiveLength.optional(),
  scan: scan.optional(),
  except: either("an object's name, or a list of them", [
    name.transform((one) => [one]),
    z.array(name).readonly(),
  ]).optional(),
}).refine(({ range, scan }) => range === undefined || !scan, "has range and scan, but takes only one of them");

export type ConeSpec = z.output<typeof cone>;

export const keepOut = either("a cone, such as {halfAngle: 60 deg}, or a list of them", [
  cone.transform((one) => [one]),
  z.array(cone).readonly(),
]).optional();

export function axisOf({ axis }: ConeSpec, antenna: AntennaSpec): Vec3 | undefined {
  const boresight = "boresight" in antenna ? antenna.boresight : undefined;
  return axis ?? boresight ?? (antenna.type === "file" ? [0, 0, 1] : undefined);
}

interface Viewer {
  readonly antenna: AntennaSpec;
  readonly keepOut?: readonly ConeSpec[];
}

/** What a cone needs of the rest of the scene. */
export function checkKeepOut(
  scene: { objects: readonly ObjectSpec[] } & Record<"transmitters" | "receivers", readonly Viewer[]>,
  context: z.RefinementCtx,
): void {
  if (context.issues.length > 0) return;
  for (const list of ["transmitters", "receivers"] as const) {
    for (const [i, { antenna, keepOut = [] }] of scene[list].entries()) {
      for (const [k, cone] of keepOut.entries()) {
        const path = [list, i, "keepOut", ...(keepOut.length > 1 ? [k] : [])];
        const isRepeated = cone.name !== undefined && keepOut.findIndex(({ name }) => name === cone.name) < k;
        const causes = [
          isRepeated && `"${cone.name}" is used twice in this list`,
          axisFault(cone, antenna),
          ...(cone.except ?? []).map((exempt) => exemptionFault(exempt, scene.objects)),
        ];
        for (const message of causes) if (message) context.addIssue({ code: "custom", path, message });
      }
    }
  }
}

function axisFault(cone: ConeSpec, antenna: AntennaSpec): string | undefined {
  const axis = axisOf(cone, antenna);
  if (!axis) return "needs an axis, as the antenna has no boresight";
  const about = cone.scan?.about;
  const cosine = about ? dot(unit(axis), unit(about)) : 0;
  return Math.abs(cosine) > 1 - 1e-12 ? "its scan is about its own axis, which would not move it" : undefined;
}

function exemptionFault(exempt: string, objects: readonly ObjectSpec[]): string | undefined {
  const names = objects.flatMap(({ name, mesh }) => [
    name,
    ...(mesh?.parts ?? []).map((part) => `${name}/${part.name}`),
  ]);
  if (names.length === 0) return `except names ${quoted(exempt)}, but the scene has no objects`;
  if (!names.includes(exempt)) return `except: ${unknownWord("object", exempt, names)}`;
  const other = objects.find(({ name }) => name.startsWith(`${exempt}/`));
  return other && `except: ${quoted(other.name)} would pass for a part of ${quoted(exempt)}; rename one of them`;
}
