import { knifeEdge } from "@baffletrace/core/knife-edge-loss";
import { parseFrequencyHz, parseLengthM } from "@baffletrace/formats/units";
import type { Command } from "commander";
import { printJson, printText } from "../terminal/output.ts";
import { flagValue, JSON_HELP } from "./flags.ts";

interface Flags {
  readonly d1: number;
  readonly d2: number;
  readonly height: number;
  readonly frequency: number;
  readonly json?: boolean;
}

export function addKnifeEdgeCommand(program: Command): void {
  const length = flagValue(parseLengthM);
  program
    .command("knife-edge")
    .description("the loss behind one knife edge, as worked by hand")
    .requiredOption("--d1 <length>", "from the transmitter to the edge, along the line of sight", length)
    .requiredOption("--d2 <length>", "from the edge to the receiver", length)
    .requiredOption("--height <length>", "of the edge above the line of sight; negative below it", length)
    .requiredOption("--frequency <frequency>", "in Hz, or with a unit", flagValue(parseFrequencyHz))
    .option("--json", JSON_HELP)
    .addHelpText(
      "after",
      `
Lengths are metres, or carry a unit: m, cm, mm or in.

Example:
  baffletrace knife-edge --d1 1.07 --d2 1.08 --height 0.16 --frequency "8.2 GHz"`,
    )
    .action(({ d1, d2, height, frequency, json }: Flags) => {
      const loss = knifeEdge({ d1M: d1, d2M: d2, heightM: height, frequencyHz: frequency });
      if (json) return printJson(loss);
      const approximate = loss.approximateDb === null ? "undefined for v < 0" : `${loss.approximateDb.toFixed(2)} dB`;
      return printText(
        [
          `v                 ${loss.v.toFixed(3)}`,
          `Exact loss        ${loss.exactDb.toFixed(2)} dB`,
          `Approximate loss  ${approximate}`,
        ].join("\n"),
      );
    });
}
