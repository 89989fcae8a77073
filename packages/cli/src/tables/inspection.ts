import type { Inspection } from "@baffletrace/api/inspect";
import type { FieldDescription, MeshDescription, NetworkDescription, PatternDescription } from "@baffletrace/formats";
import type { Fact } from "@baffletrace/report";
import { frequency, level } from "@baffletrace/report/text";
import { factsOf, someOf } from "./facts.ts";

const short = (value: number): string => `${Number(value.toPrecision(6))}`;
const point = (values: readonly number[]): string => `[${values.map(short).join(", ")}]`;

function band(frequenciesHz: readonly number[]): string {
  if (frequenciesHz.length < 4) return frequenciesHz.map(frequency).join(", ") || "not stated";
  const rising = frequenciesHz.toSorted((a, b) => a - b);
  return `${rising.length}, from ${frequency(rising[0])} to ${frequency(rising[rising.length - 1])}`;
}

const seriesFact = (series: readonly string[]): Fact => [
  "Series",
  someOf(series.map((name, i) => `${i + 1}: ${name}`)),
];

const meshFacts = (mesh: MeshDescription): Fact[] => [
  ["Triangles", `${mesh.triangles}`],
  ["Unit", mesh.unit ?? "not stated"],
  ["Size", mesh.size.map(short).join(" x ")],
  ["Bounds", `${point(mesh.min)} to ${point(mesh.max)}`],
  ["Parts", someOf(mesh.parts.map(({ name, triangles }) => `${name} (${triangles} triangles)`))],
];

const patternFacts = (pattern: PatternDescription): Fact[] => [
  ["Frequencies", band(pattern.frequenciesHz)],
  ["Peak", pattern.peakGainDbi === null ? "unknown" : `${level(pattern.peakGainDbi)} dBi of ${pattern.quantity}`],
  ["Toward", `theta ${short(pattern.peakThetaDeg)}°, phi ${short(pattern.peakPhiDeg)}°`],
  ["Values", pattern.complex ? "complex, with polarisation" : "gain only"],
  ["Samples", `${pattern.samples}`],
  ["Sets", pattern.sets > 1 ? `${pattern.sets}` : undefined],
];

const fieldFacts = (field: FieldDescription): Fact[] => [
  ["Points", `${field.points}${field.zeroPoints > 0 ? `, of which ${field.zeroPoints} have no field` : ""}`],
  ["Frequencies", band(field.frequenciesHz)],
  ["Unit", field.unit ?? "not stated"],
  ["Bounds", `${point(field.min)} to ${point(field.max)}`],
  [
    "Strongest",
    `${short(field.strongestVm)} V/m ${field.amplitude === "rms" ? "RMS" : "peak"}, at ${point(field.strongestAt)}`,
  ],
  seriesFact(field.series),
];

const networkFacts = ({ ports, portNames, frequenciesHz, curves, series }: NetworkDescription): Fact[] => [
  ["Ports", `${ports}`],
  ["Port names", someOf(portNames.flatMap((name, i) => (name === null ? [] : [`${i + 1}: ${name}`])))],
  ["Frequencies", band(frequenciesHz)],
  [
    "Curves",
    someOf(
      curves.map(
        (curve) =>
          `${curve.name}${series.length > 0 ? ` of series ${curve.series}` : ""}, up to ${level(curve.strongestDb)} dB`,
      ),
    ),
  ],
  seriesFact(series),
];

function factsOfKind(inspection: Inspection): Fact[] {
  switch (inspection.kind) {
    case "mesh":
      return meshFacts(inspection);
    case "pattern":
      return patternFacts(inspection);
    case "field":
      return fieldFacts(inspection);
    case "network":
      return networkFacts(inspection);
  }
}

export const describeInspection = (inspection: Inspection): string =>
  factsOf([
    ["Kind", inspection.kind],
    ["Format", inspection.format],
    ...factsOfKind(inspection),
    ["Assumed", inspection.assumptions],
  ]);
