import type { OptimizeOptions } from "@baffletrace/api";
import { type Command, InvalidArgumentError } from "commander";
import { NOT_MET } from "../terminal/failure.ts";
import { printJson, printText, printWarnings } from "../terminal/output.ts";
import { addTraceFlags, decibels, FORCE_HELP, IN_PHASE_HELP, JSON_HELP, plainNumber } from "./flags.ts";
import { requiredMargin } from "./rfc.ts";

type Tolerances = Pick<OptimizeOptions, "tolerance" | "tolerances">;

interface Flags extends Omit<OptimizeOptions, "tolerance"> {
  readonly attenuation?: number;
  readonly transmitter?: string[];
  readonly receiver?: string[];
  readonly tolerance?: Tolerances;
  readonly nullDepth?: number;
  readonly json?: boolean;
}

const addName = (name: string, names: string[] = []): string[] => [...names, name];

/** A name in a PATH may hold "=" or ":", but a value cannot. */
function addRange(text: string, ranges: OptimizeOptions["vary"] = {}): OptimizeOptions["vary"] {
  const [, path, from, to] = /^(.+)=([^=:]+):([^=:]+)$/.exec(text) ?? [];
  if (!path) throw new InvalidArgumentError("Write PATH=FROM:TO, with no step.");
  if (Object.hasOwn(ranges, path)) throw new InvalidArgumentError("That path is already varied.");
  return { ...ranges, [path]: [from, to] };
}

function addTolerance(text: string, given: Tolerances = {}): Tolerances {
  const [, path, value] = /^(.+)=([^=]+)$/.exec(text) ?? [];
  return path ? { ...given, tolerances: { ...given.tolerances, [path]: value } } : { ...given, tolerance: text };
}

export function addOptimizeCommand(program: Command): void {
  const command = program
    .command("optimize")
    .description("the smallest baffle that meets an attenuation or every RFC margin")
    .argument("<scene>", "a YAML or JSON scene file")
    .requiredOption("--vary <PATH=FROM:TO>", "a number of the scene and its range; repeat for up to six", addRange)
    .option("--attenuation <dB>", "the target: on every link, at every frequency of the scene", decibels)
    .option("--transmitter <name>", "count only the links from this one; repeat for more", addName)
    .option("--receiver <name>", "count only the links to this one; repeat for more", addName)
    .option("--rfc", "the target: every RFC margin")
    .option("--required-margin <dB>", "with --rfc: a number, early (20 dB) or late (6 dB)", requiredMargin)
    .option("--mode <name>", "with --rfc: judge only this operating mode")
    .option("--tolerance <length|PATH=VALUE>", "to each side, of the build (default 1mm) or of one path", addTolerance)
    .option("--null-depth <dB>", "the most cancellation between paths that counts (default 6)", decibels)
    .option("--in-phase", IN_PHASE_HELP)
    .option("--evaluations <n>", "about how many designs to trace (default 300 for each variable)", plainNumber)
    .option("--write-scene <file>", "write the scene with the values that were found")
    .option("--report <file>", "write an HTML page of the answer and the designs that were tried")
    .option("--force", FORCE_HELP)
    .option("--json", JSON_HELP);
  addTraceFlags(command)
    .addHelpText(
      "after",
      `
The answer holds throughout the tolerance and enters no keep-out cone. Exits with 1 if no design does.

Examples:
  baffletrace optimize scenes/smallest-baffle.yaml --vary objects.baffle.wall.height=50cm:90cm --attenuation 15
  baffletrace optimize scenes/smallest-baffle.yaml --vary objects.baffle.wall.height=50cm:90cm --rfc`,
    )
    .action(async (file: string, flags: Flags) => {
      const { attenuation, transmitter, receiver, tolerance, nullDepth, json, ...options } = flags;
      const { optimize } = await import("@baffletrace/api/optimize");
      const { withProgress } = await import("../terminal/progress.ts");
      const result = await withProgress((onProgress) =>
        optimize(file, {
          ...options,
          ...tolerance,
          attenuationDb: attenuation,
          transmitters: transmitter,
          receivers: receiver,
          nullDepthDb: nullDepth,
          onProgress,
        }),
      );
      if (!result.met) process.exitCode = NOT_MET;
      printWarnings(result.warnings);
      if (json) return printJson(result);
      const { describeDesign } = await import("../tables/design.ts");
      return printText(describeDesign(result, options.writeScene));
    });
}
