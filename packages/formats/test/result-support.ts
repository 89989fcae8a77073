import { expect } from "vitest";
import { type FieldFile, type NetworkFile, parseResult } from "../src/results/index.ts";

export function fieldOf(text: string, file = "a.txt"): FieldFile {
  const result = parseResult(text, file);
  expect(result.kind).toBe("field");
  return result as FieldFile;
}

export function networkOf(text: string, file = "a.txt"): NetworkFile {
  const result = parseResult(text, file);
  expect(result.kind).toBe("network");
  return result as NetworkFile;
}

export const curveOf = ({ curves }: NetworkFile, to: number, from: number) =>
  curves.find((curve) => curve.to === to && curve.from === from);

export const CST_FIELD = `   x [mm]   y [mm]   z [mm]  ExRe [V/m]  ExIm [V/m]  EyRe [V/m]  EyIm [V/m]  EzRe [V/m]  EzIm [V/m]
------------------------------------------------------------------------------------------------
       10       20     30.5           1           2           3           4           5           6
       10       20     31.5           0           0           0           0           0           0
`;

export const cstCurve = (name: string, rows: string, parameters = "h=2") =>
  `#Parameters = {${parameters}}\n#"Frequency / GHz"\t"${name}"\n#--------\n${rows}\n`;

export const efe = (system: string, coordinates: string, components: string, rows: readonly string[], keys = "") =>
  `##File Type: Electric near field
##File Format: 4
** A comment

#Frequency:   8.20000000E+009
#Coordinate System: ${system}
${keys}#No. of ${coordinates.split(" ")[0]} Samples: ${rows.length}
#Result Type: Electric Field Values
#No. of Header Lines: 1
#  ${[...coordinates.split(" "), ...components.split(" ").flatMap((e) => [`Re(${e})`, `Im(${e})`])].map((name) => `"${name}"`).join(" ")}
${rows.join("\n")}
`;

export const TOUCHSTONE_2 = `! A comment
[Version] 2.0
# MHz S DB R 50
[Number of Ports] 3
[Reference] 50
75 75
[Number of Frequencies] 2
[Matrix Format] Lower
[Network Data]
8200 -11 0
     -21 10 -22 0
     -31 20 -32 30 -33 0
8300 -11 0 -41 10 -22 0 -31 20 -32 30 -33 0 ! On one line
[End]
`;
