import { z } from "zod";
import { LIMITS } from "../../limits.ts";
import { material } from "./materials.ts";
import {
  choice,
  degrees,
  direction,
  either,
  exactlyOne,
  fileName,
  lengthOrZero,
  lengthUnit,
  listOf,
  name,
  namedList,
  point,
  positiveLength,
  section,
  triple,
} from "./values.ts";

const corners = (least: number) => listOf(point, least, LIMITS.corners, "corners");

// Only text: the number that YAML makes of 007 would pick the part "7".
const partName = z.string({ error: "a part's name is text; put it in quotes if it looks like a number" });
const partNames = (least: number) =>
  either("a part's name, or a list of them", [
    partName.transform((one) => [one]),
    z.array(partName).min(least).readonly(),
  ]);

const part = section({
  name,
  baffle: z.boolean().optional(),
  material: material.optional(),
  smooth: z.boolean().optional(),
});

const mesh = section({
  file: fileName.optional(),
  units: lengthUnit.optional(),
  include: partNames(1).optional(),
  exclude: partNames(0).optional(),
  parts: namedList(part),
  vertices: z.array(point).min(3).readonly().optional(),
  triangles: z
    .array(triple(z.int().min(0), "3 vertex numbers"))
    .min(1)
    .readonly()
    .optional(),
})
  .superRefine(exactlyOne(["file", "vertices"]))
  .superRefine(exactlyOne(["file", "triangles"]))
  .superRefine(({ vertices, triangles, include, exclude, parts }, context) => {
    if (!vertices || !triangles) return;
    if (include || exclude || parts.length > 0) context.addIssue("only a mesh file has parts to pick from");
    const stray = triangles.findIndex((triangle) => Math.max(...triangle) >= vertices.length);
    const message = `the vertices are numbered from 0 to ${vertices.length - 1}`;
    if (stray >= 0) context.addIssue({ code: "custom", path: ["triangles", stray], message });
  });

const cylinder = section({
  from: point,
  to: point,
  radius: positiveLength,
  facets: z.int().min(1).max(LIMITS.cylinderFacets).optional(),
  open: either("true, false, from, to or both", [z.boolean(), choice("end", ["from", "to", "both"])]).optional(),
  arc: degrees.pipe(z.number().positive().max(360)).optional(),
  toward: direction.optional(),
}).superRefine(({ open, arc, toward }, context) => {
  if (context.issues.length > 0) return;
  if (arc !== undefined && !toward) context.addIssue("an arc needs toward: the direction from the axis to its middle");
  if (arc === undefined && toward) context.addIssue("toward places an arc, but there is no arc");
  if (arc !== undefined && open !== undefined && open !== true && open !== "both") {
    context.addIssue({ code: "custom", path: ["open"], message: "an arc is a sheet, open at both ends" });
  }
});

/** An object has one of these keys. */
export const SHAPES = {
  plate: corners(3).optional(),
  box: section({ center: point.optional(), size: triple(lengthOrZero, "3 lengths, [x, y, z]") }).optional(),
  wall: section({
    path: corners(2),
    height: positiveLength,
    up: direction.default([0, 0, 1]),
    thickness: lengthOrZero.default(0),
  }).optional(),
  cylinder: cylinder.optional(),
  sphere: section({
    center: point.optional(),
    radius: positiveLength,
    facets: z.int().min(20).max(LIMITS.sphereFacets).optional(),
  }).optional(),
  mesh: mesh.optional(),
};

const factor = z.number().refine((value) => value !== 0, "cannot be zero");

export const object = section({
  name,
  baffle: z.boolean().default(false),
  ...SHAPES,
  material: material.optional(),
  smooth: z.boolean().optional(),
  units: lengthUnit.optional(),
  scale: either("a number or [x, y, z]", [factor, triple(factor, "3 numbers, [x, y, z]")]).optional(),
  rotation: either("[x, y, z] in degrees, or {axis, angle}", [
    triple(degrees, "3 angles, [x, y, z]"),
    section({ axis: direction, angle: degrees, about: point.optional() }),
  ]).optional(),
  translation: point.optional(),
}).superRefine(exactlyOne(Object.keys(SHAPES)));

export type ObjectSpec = z.output<typeof object>;
