// The optimiser's answer in words.
import { type Clearance, describeCone, describeIntrusion } from "@baffletrace/core";
import type { OptimizeResult } from "@baffletrace/study/optimize";
import type { Fact } from "../page/blocks.ts";
import { fixed, frequency, level, levelText, metres, significant } from "./numbers.ts";
import { describeTouches } from "./touches.ts";

export function designFacts(result: OptimizeResult, sceneFile?: string): Fact[] {
  const { met, variables, attenuationDb, limit, keepOut, blocked } = result;
  const listed = (values: OptimizeResult["values"]) =>
    variables.map(({ path, unit }) => `${significant(values[path])} ${unit}`.trim()).join(", ");
  const design = variables.map(({ path, unit, tolerance }) =>
    `${path} = ${result.values[path]} ± ${significant(tolerance)} ${unit}`.trim(),
  );
  return [
    ["Target", attenuationDb === null ? "every RFC margin" : `${attenuationDb} dB of baffle attenuation`],
    [met ? "Smallest" : "Best found", design],
    ["Baffle area", `${significant(result.areaM2, 4)} m²`],
    ["To spare", `${levelText(result.marginDb)} within the tolerance, ${levelText(result.nominalMarginDb)} as drawn`],
    ["Limited by", [describeLimit(result), `if it is built to ${listed(limit.values)}`]],
    ["Strongest path", limit.path ? describePath(limit.path) : "none was found"],
    ["Keep-out", keepOut ? describeClearance(keepOut) : undefined],
    [
      "Ruled out",
      blocked
        ? [
            `${listed(blocked.values)} would have ${levelText(blocked.marginDb)} to spare, but`,
            describeIntrusion(blocked.keepOut),
          ]
        : undefined,
    ],
    ["Designs tried", String(result.history.length)],
    ["Scene", sceneFile && `written to ${sceneFile}`],
    ["Result", met ? "met" : "NOT MET"],
  ];
}

function describeLimit({ limit, attenuationDb }: OptimizeResult): string {
  const { transmitter, receiver, channel, frequencyHz, achievedDb, requiredDb } = limit;
  const link = [transmitter, channel === null ? receiver : `${receiver}/${channel}`].filter(Boolean).join(" to ");
  const quantity = attenuationDb === null ? "margin" : "attenuation";
  const where = frequencyHz === null ? "" : ` at ${frequency(frequencyHz)}`;
  return `${link}${where}: ${quantity} ${levelText(achievedDb)}, ${level(requiredDb)} dB required`;
}

const describePath = (path: NonNullable<OptimizeResult["limit"]["path"]>): string[] => [
  `${describeTouches(path)}, ${level(path.levelDb)} dB, ${metres(path.lengthM)} m long`,
  ...path.points.slice(1, -1).map((point) => `through [${point.map(metres).join(", ")}] m`),
];

const describeClearance = (clearance: Clearance): string =>
  clearance.enters
    ? describeIntrusion(clearance)
    : `"${clearance.object}" stays ${fixed(clearance.clearanceDeg, 2)}° outside ${describeCone(clearance)}`;
