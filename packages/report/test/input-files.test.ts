import { expect, it } from "vitest";
import { withoutFolders } from "../src/content/input-files.ts";

it("takes the folders out of a stored message, though the sweep did not record them", () => {
  const renamed = withoutFolders([{ file: "../../cad (old)/bus+1.glb", sha256: "" }]);
  expect(renamed("a.yaml:3:5: /home/a user/cad (old)/bus+1.glb: has lines")).toBe("a.yaml:3:5: bus+1.glb: has lines");
  expect(renamed('in "C:\\Users\\me\\bus+1.glb", 3 dB/m')).toBe('in "bus+1.glb", 3 dB/m');
});

it("names a file in the scene's folder from there", () => {
  const renamed = withoutFolders([{ file: "cad/bus.stl", sha256: "", opened: "../work/cad/bus.stl" }]);
  expect(renamed("../work/cad/bus.stl: is open")).toBe("cad/bus.stl: is open");
});
