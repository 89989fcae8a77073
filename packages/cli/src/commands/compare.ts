import type { CompareOptions } from "@baffletrace/api/compare";
import { LENGTH_UNITS, parseFrequencyHz, parsePowerW } from "@baffletrace/formats/units";
import { type Command, InvalidArgumentError, Option } from "commander";
import { NOT_MET } from "../terminal/failure.ts";
import { printJson, printText, printWarnings } from "../terminal/output.ts";
import { addTraceFlags, decibels, FORCE_HELP, flagValue, JSON_HELP, plainNumber } from "./flags.ts";

/** The flags whose names differ from the library's options, which carry their units. */
interface Flags extends CompareOptions {
  readonly json?: boolean;
  readonly tolerance?: number;
  readonly frequency?: number;
  readonly band?: [number, number];
  readonly floor?: number;
  readonly sourcePower?: number;
  readonly port?: Record<number, string>;
}

function band(text: string): number[] {
  const ends = text.split(":");
  if (ends.length !== 2) throw new InvalidArgumentError("It must be FROM:TO, as in 8GHz:8.4GHz.");
  return ends.map(flagValue(parseFrequencyHz));
}

function port(text: string, earlier: Record<number, string> = {}): Record<number, string> {
  const [, number, name] = /^([1-9]\d*)=(.+)$/s.exec(text) ?? [];
  if (!name) throw new InvalidArgumentError("It must be a port's number and an antenna's name, as in 1=x-band.");
  if (number in earlier) throw new InvalidArgumentError(`Port ${number} is given twice.`);
  return { ...earlier, [number]: name };
}

export function addCompareCommand(program: Command): void {
  const command = program
    .command("compare")
    .description("this engine against a solver's or a measurement's export")
    .argument("<scene>", "a YAML or JSON scene file")
    .argument("<file>", "fields or S-parameters: a CST or Feko export, Touchstone or CSV")
    .option("--tolerance <dB>", "exit with 1 if the 90th percentile is larger, or a point has no path", decibels)
    .option("--without-baffles <file>", "the same export with the baffles removed; compares their attenuation")
    .option("--baffles-removed", "the file itself was made without the baffles")
    .option("--frequency <frequency>", "of a file that states none, or the one to pick", flagValue(parseFrequencyHz))
    .option("--band <from:to>", "compare only these frequencies", band)
    .option("--floor <dB>", "leave out the file's values below this level", decibels)
    .option("--series <n>", "which run of a file that holds several", plainNumber)
    .option("--csv <file>", "write every point")
    .option("--report <file>", "write an HTML page with ours over theirs, and the residual")
    .option("--force", FORCE_HELP)
    .option("--json", JSON_HELP);
  addTraceFlags(command)
    .optionsGroup("For fields:")
    .option("--transmitter <name>", "whose field it is, if the scene has several")
    .option("--source-power <power>", "that the file was made with; CST's default is 0.5W", flagValue(parsePowerW))
    .addOption(new Option("--amplitude <kind>", "overrides the format's own").choices(["peak", "rms"]))
    .addOption(new Option("--units <unit>", "of coordinates that have none").choices(LENGTH_UNITS))
    .optionsGroup("For S-parameters:")
    .option("--port <n=name>", "the antenna at a port; repeat it. Default: transmitters, then receivers", port)
    .option("--remove-mismatch", "take the loss by reflection at the ports out of the file's coupling")
    .addHelpText(
      "after",
      `
Examples:
  baffletrace compare scene.yaml e-field.txt --source-power 0.5W --tolerance 3
  baffletrace compare scene.yaml with.txt --without-baffles without.txt --csv points.csv
  baffletrace compare scene.yaml model.s4p --port 1=x-band --port 3=mws`,
    )
    .action(async (scene: string, file: string, flags: Flags) => {
      const { json, tolerance, frequency, band: bandHz, floor, sourcePower, port: ports, ...options } = flags;
      const { compare } = await import("@baffletrace/api/compare");
      const { withProgress } = await import("../terminal/progress.ts");
      const comparison = await withProgress((onProgress) =>
        compare(scene, file, {
          ...options,
          toleranceDb: tolerance,
          frequencyHz: frequency,
          bandHz,
          floorDb: floor,
          sourcePowerW: sourcePower,
          ports,
          onProgress,
        }),
      );
      if (comparison.pass === false) process.exitCode = NOT_MET;
      printWarnings(comparison.warnings);
      if (json) return printJson(comparison);
      const { describeComparison } = await import("../tables/comparison.ts");
      return printText(describeComparison(comparison));
    });
}
