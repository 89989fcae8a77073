import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { parseDocument } from "../src/index.ts";
import { sceneText } from "../src/scene/write.ts";

const folder = realpathSync(mkdtempSync(join(tmpdir(), "baffletrace-writer-")));
mkdirSync(join(folder, "deep/er"), { recursive: true });
afterAll(() => rmSync(folder, { recursive: true }));

const dataOf = (text) => JSON.parse(JSON.stringify(parseDocument(text, "scene").data));

/** Writes the scene after `change`, and checks that it reads back as changed. */
function rewritten(text, change, file = "out.yaml") {
  const data = dataOf(text);
  change(data);
  const written = sceneText(data, { folder, text }, join(folder, file));
  expect(dataOf(written)).toEqual(data);
  return written;
}

test("one changed value leaves every other character", () => {
  const text =
    "# top\r\nobjects:\r\n  - name: 007   # agent\r\n    wall: { height: 65 cm,  thickness: 1.0 } # tall\r\n";
  const written = rewritten(text, ({ objects }) => Object.assign(objects[0].wall, { height: 0.7 }));
  expect(written).toBe(text.replace("65 cm", "0.7"));
});

test("YAML that starts with a brace keeps its comments, and JSON becomes plain YAML", () => {
  const raise = ({ wall }) => Object.assign(wall, { height: 2 });
  expect(rewritten("{wall: {height: 1}, # tall\n units: m}\n", raise)).toBe("{wall: {height: 2}, # tall\n units: m}\n");
  expect(rewritten('{"wall": {"height": 1}}', raise)).toBe("wall:\n  height: 2\n");
});

const SHARED = `# shared
objects:
  - &first
    name: 007 # one
    wall: &wall { height: &h 1, path: [[0, 0, 0], [0, 1, 0]] }
  - { name: b, wall: *wall } # two
  - <<: *first
    name: 1.10 # three
  - { name: d, wall: { height: *h } }
`;

test.each([0, 1, 2, 3])("a value that anchors share changes in object %d alone, and comments stay", (i) => {
  const written = rewritten(SHARED, ({ objects }) => Object.assign(objects[i].wall, { height: 2 }));
  expect(written.match(/# \w+/g)).toEqual(["# shared", "# one", "# two", "# three"]);
});

test("a key that was absent is added", () => {
  const written = rewritten(SHARED, ({ objects }) => Object.assign(objects[0], { translation: [0.1, 0, 0] }));
  expect(written).toContain("    translation: [0.1, 0, 0]\n");
  expect(written).toContain("wall: *wall} # two");
});

test("a name that ends in .json gets JSON", () => {
  expect(JSON.parse(rewritten(SHARED, () => {}, "out.JSON")).objects[2].name).toBe("1.10");
});

test("file names still lead to their files", () => {
  const text = "a: {file: 'cad\\bus 1.stl'} # kept\nb: [{file: /abs/horn.ffs}]\n";
  const filesFrom = (file) => {
    const written = sceneText(dataOf(text), { folder, text }, join(folder, file));
    expect(written).toContain("# kept");
    return [dataOf(written).a.file, dataOf(written).b[0].file];
  };
  expect(filesFrom("out.yaml")).toEqual(["cad\\bus 1.stl", "/abs/horn.ffs"]);
  expect(filesFrom("deep/er/out.yaml")).toEqual(["../../cad/bus 1.stl", "/abs/horn.ffs"]);
  symlinkSync(join(folder, "deep/er"), join(folder, "link"), "junction");
  expect(filesFrom("link/out.yaml")[0]).toBe(join(folder, "cad/bus 1.stl").replaceAll("\\", "/"));
});
