// AP242's tessellated bodies, alone, beside exact ones and in assemblies.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { describeMesh, readMeshFile } from "../src/index.ts";
import { boundsOf, cornersOf, near, refusalOf, save } from "./support.ts";

const library = dirname(createRequire(import.meta.url).resolve("occt-import-js/package.json"));
const model = (path: string): string => readFileSync(join(library, "test", "testfiles", path), "utf8");
const read = (text: string) => readMeshFile(save("a.step", text));
const withMore = (text: string, entities: string): string => text.replace(/ENDSEC;\s*END-ISO/, `${entities}\n$&`);

/** #90002 is a context in millimetres and #90006 one in inches. #90010 is the origin, and #90011 a square of side 1. */
const COMMON = `
#90001=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.));
#90002=(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT((#90001))REPRESENTATION_CONTEXT('',''));
#90003=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(25.4),#90001);
#90004=DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.);
#90005=(CONVERSION_BASED_UNIT('INCH',#90003)LENGTH_UNIT()NAMED_UNIT(#90004));
#90006=(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT((#90005))REPRESENTATION_CONTEXT('',''));
#90007=APPLICATION_CONTEXT('');
#90008=PRODUCT_DEFINITION_CONTEXT('',#90007,'');
#90009=CARTESIAN_POINT('',(0.,0.,0.));
#90010=AXIS2_PLACEMENT_3D('',#90009,$,$);
#90011=COORDINATES_LIST('',4,((0.,0.,0.),(1.,0.,0.),(1.,1.,0.),(0.,1.E0,0.)));
#90012=PRODUCT_CONTEXT('',#90007,'');`;

/** A product whose definition is #`id` and whose shape is the representation #`id` + 5. */
const product = (id: number, name: string, representation: string): string => `
#${id}=PRODUCT_DEFINITION('','',#${id + 1},#90008);
#${id + 1}=PRODUCT_DEFINITION_FORMATION('','',#${id + 2});
#${id + 2}=PRODUCT('${name}','${name}','',(#90012));
#${id + 3}=PRODUCT_DEFINITION_SHAPE('','',#${id});
#${id + 4}=SHAPE_DEFINITION_REPRESENTATION(#${id + 3},#${id + 5});
#${id + 5}=${representation};`;

const file = (entities: string): string =>
  `ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\nFILE_NAME('','',(''),(''),'','','');
FILE_SCHEMA(('AP242_MANAGED_MODEL_BASED_3D_ENGINEERING_MIM_LF'));\nENDSEC;\nDATA;${COMMON}${entities}\nENDSEC;\nEND-ISO-10303-21;\n`;

const SQUARE = "TRIANGULATED_FACE('',#90011,4,((0.,0.,1.)),$,(),((1,2,3),(1,3,4)))";
const panel = (face = SQUARE, context = 90002): string => `
#91001=${face};
#91002=TESSELLATED_SHELL('',(#91001),$);${product(91010, "panel", `TESSELLATED_SHAPE_REPRESENTATION('',(#91002,#90010),#${context})`)}`;

test("a tessellated part beside an exact one is a part too", async () => {
  const far = COMMON.replace("(1.,0.,0.),(1.,1.,0.)", "(2000.,0.,0.),(2000.,1.,0.)");
  const { parts, max, triangles } = describeMesh(await read(withMore(model("cube-units/cube-mm.step"), far + panel())));
  expect([triangles, max]).toEqual([14, [2000, 1000, 1000]]);
  expect(parts).toContainEqual({ name: "panel", triangles: 2 });
});

test.each([
  "TRIANGULATED_FACE('a;(b',#90011,4,(),$,(4,3,2,1),((4,3,2),/* c */(4,2,1)))",
  "COMPLEX_TRIANGULATED_FACE('',#90011,4,(),$,(),((2,3,1,4,4)),())",
  "COMPLEX_TRIANGULATED_FACE('',#90011,4,(),$,(),(),((1,2,3,4)))",
  "TRIANGULATED_SURFACE_SET('',#90011,4,(),(),((1,2,3),(1,3,4)))",
  "COMPLEX_TRIANGULATED_SURFACE_SET('',#90011,4,(),(),((1,2,3)),((1,3,4)))",
])("%s is the unit square", async (face) => {
  const { mesh, omissions } = await read(file(panel(face)));
  const points = (corners: number[]) =>
    [0, 3, 6]
      .map((at) => corners.slice(at, at + 3).join(""))
      .sort()
      .join(" ");
  expect([cornersOf(mesh).map(points), omissions]).toEqual([["000 100 110", "000 010 110"], []]);
});

/** At (100, 0, 0), with its z along +x and its x along +y, so that its y is along +z. */
const TARGET = `
#92001=CARTESIAN_POINT('',(100.,0.,0.));
#92002=DIRECTION('',(2.,0.,0.));
#92003=DIRECTION('',(0.,1.,0.));
#92004=AXIS2_PLACEMENT_3D('',#92001,#92002,#92003);
#92005=NEXT_ASSEMBLY_USAGE_OCCURRENCE('','','',#92010,#91010,$);`;
const related = (representations: string, placements: string): string => `
#92006=ITEM_DEFINED_TRANSFORMATION('','',${placements});
#92007=(REPRESENTATION_RELATIONSHIP('','',${representations})REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(#92006)SHAPE_REPRESENTATION_RELATIONSHIP());
#92008=PRODUCT_DEFINITION_SHAPE('','',#92005);
#92009=CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(#92007,#92008);`;
const assembly = (item: number, placing: string): string =>
  file(panel(SQUARE, 90006) + TARGET + placing + product(92010, "wing", `SHAPE_REPRESENTATION('',(#${item}),#90002)`));

test.each([
  assembly(92004, related("#91015,#92015", "#90010,#92004")),
  assembly(92004, related("#92015,#91015", "#92004,#90010")),
  assembly(92007, "\n#92006=REPRESENTATION_MAP(#90010,#91015);\n#92007=MAPPED_ITEM('',#92006,#92004);"),
])("a part in inches is placed in an assembly in millimetres: form %#", async (text) => {
  const { mesh, parts, omissions } = await read(text);
  expect(boundsOf(mesh)).toEqual(near([100, 0, 0, 100, 25.4, 25.4], 9));
  expect([parts.map(({ name }) => name), omissions]).toEqual([["wing", "panel"], []]);
});

/** Adds a tessellated shell to the product of the representation that holds the solid #`solid`. */
function besideSolid(text: string, solid: string, points: string, link = "$"): string {
  const [, id, context] =
    new RegExp(`(#\\d+) = ADVANCED_BREP_SHAPE_REPRESENTATION\\('',\\([^)]*${solid}\\),\\s*(#\\d+)`).exec(text) ?? [];
  return withMore(
    text,
    `#91000=COORDINATES_LIST('',3,(${points}));
#91001=TRIANGULATED_FACE('',#91000,3,(),$,(),((1,2,3)));
#91002=TESSELLATED_SOLID('mark',(#91001),${link});
#91003=TESSELLATED_SHAPE_REPRESENTATION('',(#91002),${context});
#91004=SHAPE_REPRESENTATION_RELATIONSHIP('','',${id},#91003);`,
  );
}
const firstSolid = (text: string): string => /(#\d+) = MANIFOLD_SOLID_BREP/.exec(text)?.[1] ?? "";

test("in a nested assembly it lands where Open CASCADE puts the exact part", async () => {
  // The file's first solid is the nut, a block of 20 by 15 by 3 mm that is used eight times.
  const text = model("cax-if/as1-oc-214.stp");
  const { mesh, parts } = await read(besideSolid(text, firstSolid(text), "(0.,0.,3.),(20.,0.,3.),(20.,15.,3.)"));
  const corners = cornersOf(mesh);
  const pointsOf = (name: string) =>
    parts
      .filter((part) => part.name === name)
      .flatMap(({ firstTriangle, triangleCount }) => corners.slice(firstTriangle, firstTriangle + triangleCount))
      .flatMap((nine) =>
        [0, 3, 6].map((at) =>
          nine
            .slice(at, at + 3)
            .map((mm) => Math.round(1000 * mm) + 0)
            .join(),
        ),
      );
  const marks = pointsOf("mark");
  const exact = new Set(pointsOf("nut").slice(0, -marks.length));
  expect([new Set(marks).size, marks.filter((point) => !exact.has(point))]).toEqual([24, []]);
});

test("a tessellation that only repeats an exact solid is not added to it", async () => {
  const cube = model("cube-units/cube-mm.step");
  const solid = firstSolid(cube);
  const linked = besideSolid(cube, solid, "(0.,0.,0.),(1.,0.,0.),(0.,1.,0.)", solid);
  const sameBox = besideSolid(cube, solid, "(0.,0.,0.),(1000.,0.,0.),(0.,1000.,999.)");
  for (const text of [linked, sameBox]) expect(describeMesh(await read(text)).triangles).toBe(12);
});

test.each([
  [file(`${panel()}\n#1=${SQUARE};`), "1 of its tessellated faces"],
  [assembly(92004, ""), "1 members of its assemblies have no placement"],
  [file(`${panel()}\n#1=BLOCK('',#90010,1.,1.,1.);\n#2=CSG_SOLID('',#1);`), "1 of its solids are primitives"],
])("what is left out is told: case %#", async (text, omission) => {
  expect((await read(text)).omissions).toEqual([expect.stringContaining(omission)]);
});

test("a corner that is not among the points is refused", async () => {
  expect(await refusalOf(read(file(panel(SQUARE.replace("(1,3,4)", "(1,3,5)")))))).toContain(
    "a.step:20: #91001: it uses point 5",
  );
});
