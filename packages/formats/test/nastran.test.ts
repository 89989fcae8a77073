import { expect, test } from "vitest";
import { describeMesh, readMeshFile } from "../src/index.ts";
import { cornersOf, near, refusalOf, save } from "./support.ts";

const read = (content: string | Uint8Array) => readMeshFile(save("a.bdf", content));
const deck = (bulk: string): string => `SOL 103\nCEND\nTITLE = a, b\nBEGIN BULK\n${bulk.trim()}\nENDDATA\n`;
const GRIDS = "GRID,1,,0.,0.,0.\nGRID,2,,1.,0.,0.\nGRID,3,,1.,1.,0.\nGRID,4,,0.,1.,0.";
const TRIANGLE = "CTRIA3,1,1,1,2,3";

test("small, large, free and tabbed fields are cut by their own rules", async () => {
  const { mesh } = await read(
    deck(`
CQUAD4         9       1       1       2       3       4
GRID           1        -1.23456-2.34567   1.5-3
GRID*                  2                          1.D+01             2.0+G2
*G2                .25+1
grid,3,,10.,20.,  $ z is blank, so it is zero
GRID\t4\t\t-1.\t2.E1\t0.`),
  );
  expect(cornersOf(mesh)).toEqual([
    [-1.23456, -2.34567, 0.0015, 10, 2, 2.5, 10, 20, 0],
    [-1.23456, -2.34567, 0.0015, 10, 20, 0, -1, 20, 0],
  ]);
});

test("grid points are carried through chains of rectangular, cylindrical and spherical systems", async () => {
  // System 1 has its origin at (10, 0, 0), and its x, y and z along the basic y, z and x.
  const { mesh } = await read(
    deck(`
GRID,1,,1.,2.,3.
GRID,2,2,2.,90.,1.
GRID,3,3,2.,30.,90.
GRID,4,4,1.,2.,3.
GRID,11,0,0.,0.,5.
GRID,12,0,0.,0.,4.
GRID,13,0,1.,0.,5.
GRDSET,,1
CORD2C,2,1,0.,0.,1.,0.,0.,2.,+A
+A,1.,0.,1.
CORD2R,1,,10.,0.,0.,11.,0.,0.
,10.,1.,0.
CORD2S,3,,0.,0.,0.,0.,0.,1.,1.,0.,0.
CORD1R,9,11,13,12,4,11,12,13
${TRIANGLE}
CTRIA3,2,1,1,2,4`),
  );
  expect(cornersOf(mesh)).toEqual([
    near([13, 1, 2, 12, 0, 2, 0, 1, Math.sqrt(3)]),
    near([13, 1, 2, 12, 0, 2, 1, -2, 2]),
  ]);
});

test("properties are parts, and what is left out is counted", async () => {
  const file = await read(
    deck(`${GRIDS}
$*  I-DEAS property: 7  name: SUN SHIELD
CQUAD4,1,7,1,2,3,4,,0.5
CTRIA3,2,3,1,2,3
CTRIA6,3,7,1,2,3,5,6,7
CBAR,4,9,1,2
CTETRA,5,8,1,2,3,4
CBAR,6,9,2,3
CONM2,7,1,,5.`),
  );
  expect(describeMesh(file).parts).toEqual([
    { name: "property 3", triangles: 1 },
    { name: "property 7", triangles: 3 },
    { name: "SUN SHIELD", triangles: 3 },
  ]);
  expect(file.omissions).toEqual([
    "only shell elements are read, which leaves out 2 CBAR, 1 CTETRA",
    "the offsets (ZOFFS) of 1 shells are not applied",
    "the mid-side points of 1 shells are not used",
  ]);
});

test("included files are read where they are named, and faults in them name them", async () => {
  save("model/grids.blk", GRIDS);
  save("model/all.blk", "include grids.blk");
  expect(cornersOf((await read(deck(`INCLUDE 'model\\\n  all.blk'\n${TRIANGLE}`))).mesh)).toHaveLength(1);
  save("model/bad.blk", "\nGRID,1,,x");
  expect(await refusalOf(read(deck("INCLUDE 'model/bad.blk'")))).toMatch(/bad.blk:2: GRID: "x" is not a number/);
});

test("bulk data alone is read, and said to have no end mark", async () => {
  expect((await read(`${GRIDS}\n${TRIANGLE}`)).assumptions).toContain(
    "the file has no ENDDATA, so it is taken to be whole",
  );
});

test.each([
  ["<html></html>", 'a.bdf:1: "<html></" is not the name of a Nastran card'],
  [deck(GRIDS).replace("ENDDATA\n", ""), "a.bdf:8: the file is cut short: it has no ENDDATA"],
  [deck(`${GRIDS}\nCTETRA,5,8,1,2,3,4`), "holds no triangles; only shell elements are read, which leaves out 1 CTETRA"],
  [deck(`${GRIDS}\nCTRIA3,1,1,1,2,9`), "a.bdf:9: CTRIA3: there is no GRID 9"],
  [deck(`${GRIDS}\nCQUAD4,1,1,1,2,3`), "a.bdf:9: CQUAD4: its corner 4 is missing"],
  [deck(`${GRIDS}\nGRID,2,,5.`), "a.bdf:9: GRID: 2 is also defined, differently, at a.bdf:6"],
  [deck(`${GRIDS}\nGRDSET,,5\n${TRIANGLE}`), "a.bdf:5: GRID: there is no CORD1 or CORD2 card for system 5"],
  [deck(`${GRIDS}\nGRDSET,,5\nCORD1R,5,1,2,3\n${TRIANGLE}`), "its reference systems form a loop"],
  [deck(`${GRIDS}\nGRDSET,,5\nCORD2R,5,,0.,0.,0.,0.,0.,1.\n,0.,0.,2.\n${TRIANGLE}`), "its three points lie on a line"],
  [deck(`${GRIDS}\nGRDSET,,5\nCORD2R,5,,1.,0.,0.,1.,0.,1.\n${TRIANGLE}`), "its third point is missing"],
  [deck("GRID 1 0 1. 2. 3."), "is not the name of a Nastran card"],
  [deck("GRID    1       0       1. 2.   3."), '"1. 2." is not a number; are the columns aligned?'],
  [deck("GRID    1       0           1.2345       3."), '"45" has no decimal point; are the columns aligned?'],
  [deck("GRID*,1,,0.,0.,+A\nGRID,2\n*A,5."), "a.bdf:5: GRID: its continuation +A does not follow it"],
  [deck("GRID*,1,,0.,0.,+A\n*B,5."), "a.bdf:6: this continuation does not follow its card"],
  [deck("GRID,1,,0.,0.,0.\n=,*1,=,*1."), "a.bdf:6: cards replicated with = are not read"],
  [deck("BEGIN SUPER=1"), "a.bdf:5: superelements and further bulk sections are not read"],
  [deck("INCLUDE 'a.bdf'"), 'a.bdf:5: "a.bdf" is included twice'],
  [deck("INCLUDE 'gone.bdf'"), "a.bdf:5: INCLUDE: gone.bdf: no such file"],
  [deck("INCLUDE 'C:\\models\\a.bdf'"), "INCLUDE needs a path relative to this file"],
])("bad deck %# is refused", async (content, message) => {
  expect(await refusalOf(read(content))).toContain(message);
});

test("BEGIN BULK and ENDDATA may each be in any of a deck's files", async () => {
  const cards = `${GRIDS}\nCQUAD4,1,1,1,2,3,4\n`;
  save("sub/whole.bdf", `BEGIN BULK\n${cards}ENDDATA\n`);
  save("sub/control.bdf", "SOL 103\nCEND\nBEGIN BULK\n");
  for (const text of ["SOL 103\nCEND\nINCLUDE 'sub/whole.bdf'\n", `INCLUDE 'sub/control.bdf'\n${cards}ENDDATA\n`]) {
    const { mesh, omissions } = await read(text);
    expect([cornersOf(mesh).length, omissions]).toEqual([2, []]);
  }
  expect(await refusalOf(read(`INCLUDE 'sub/control.bdf'\n${cards}`))).toContain("a.bdf:6: the file is cut short");
});

test("a nested INCLUDE may start at the main deck's folder, and is warned of if it could start at either", async () => {
  save("nest/points.bdf", GRIDS);
  save("nest/shells.bdf", `INCLUDE 'nest/points.bdf'\n${TRIANGLE}`);
  expect(await read(deck("INCLUDE 'nest/shells.bdf'"))).toMatchObject({ omissions: [] });
  save("nest/nest/points.bdf", GRIDS);
  expect((await read(deck("INCLUDE 'nest/shells.bdf'"))).omissions).toEqual([
    expect.stringContaining("could also mean"),
  ]);
});

test.each([
  [deck(`${GRIDS}\n${TRIANGLE}\nSEBULK,10,EXTERNAL,,AUTO`), "superelement 10 is not read"],
  [deck(`${GRIDS}\n${TRIANGLE}\nSEBULK,20,MIRROR,10\nSEMPLN,20,PLANE,1,2,3`), "superelement 20 is not read"],
  [deck(`${GRIDS}\n${TRIANGLE}\nCSUPER,30,0,1,2`), "superelement 30 is not read"],
  [deck(`${GRIDS}\n${TRIANGLE}\nCQDMEM,2,1,1,2,3,4`), "leaves out 1 CQDMEM"],
  [deck(`${GRIDS}\n${TRIANGLE}\nENDDATA\nINCLUDE 'wing.bdf'`), "a.bdf:11: the cards or files after ENDDATA"],
  [`BEGIN SUPER=1\n${TRIANGLE}\n${deck(`${GRIDS}\n${TRIANGLE}`)}`, "a.bdf:2: the cards or files before BEGIN BULK"],
])("structure that is left out is told: case %#", async (text, omission) => {
  expect((await read(text)).omissions).toEqual([expect.stringContaining(omission)]);
});
