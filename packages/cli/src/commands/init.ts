import type { InitOptions } from "@baffletrace/api/init";
import { LENGTH_UNITS } from "@baffletrace/formats/units";
import { printable } from "@baffletrace/report/printable";
import { type Command, Option } from "commander";
import { printJson, printText } from "../terminal/output.ts";
import { FORCE_HELP, JSON_HELP } from "./flags.ts";

export function addInitCommand(program: Command): void {
  program
    .command("init")
    .description("write a commented scene to edit, and a schema for the editor")
    .argument("[scene]", "the YAML file to write", "scene.yaml")
    .option("--mesh <file>", "put the antennas and the baffle over this mesh")
    .addOption(new Option("--units <unit>", "of the mesh, where its format states none").choices(LENGTH_UNITS))
    .option("--force", FORCE_HELP)
    .option("--json", JSON_HELP)
    .addHelpText(
      "after",
      `
Examples:
  baffletrace init
  baffletrace init platform.yaml --mesh scenes/tutorial/bus.stl --units mm`,
    )
    .action(async (file: string, { json, ...options }: InitOptions & { readonly json?: boolean }) => {
      const { init } = await import("@baffletrace/api/init");
      const result = await init(file, options);
      if (json) return printJson(result);
      const { sizeText } = await import("@baffletrace/report/text");
      const lines = [
        `Wrote ${result.files.join(" and ")}.`,
        ...(result.meshSizeM ? [`The mesh measures ${sizeText(result.meshSizeM)} m.`] : []),
        "The antennas and the baffle are placeholders. Edit them, then give the scene to run, rfc or report.",
      ];
      return printText(lines.map(printable).join("\n"));
    });
}
