// `npm run peers [-- ROW... --scene NAME --repeats N]`: baffletrace beside its peers and its targets, as a Markdown table.
import { availableParallelism, cpus, totalmem } from "node:os";
import { Command, InvalidArgumentError, Option } from "commander";
import { startTable } from "./markdown.ts";
import { coldRun } from "./peers/ours.ts";
import { ROWS } from "./peers/table.ts";
import { figure, isMet, Missing, middle, type Outcome, type Settings, type Trial } from "./peers/trial.ts";

function cellsOf({ target }: Trial, outcome: Outcome): string[] {
  const { ratios, figures, unmet } = outcome;
  const spread = ratios.length > 1 ? `${figure(Math.min(...ratios))} to ${figure(Math.max(...ratios))}` : "one run";
  const verdict = isMet(target, outcome) ? "yes" : `**no**${unmet ? `: ${unmet}` : ""}`;
  return [figures, figure(middle(ratios)), spread, verdict];
}

async function printTable(trials: readonly Trial[], settings: Settings): Promise<void> {
  const machine = `${cpus()[0]?.model.trim()}, ${availableParallelism()} cores, ${(totalmem() / 1e9).toFixed(0)} GB`;
  console.log(
    `${machine}; ${process.platform} ${process.arch}; Node ${process.versions.node}; repeats: ${settings.repeats}\n`,
  );
  const printRow = startTable(["measure", "scene", "target", "measured", "ratio", "spread", "met"]);
  const notes: string[] = [];
  for (const trial of trials) {
    const head = [trial.measure, trial.scene, `${trial.target.bound} ${trial.target.value}`];
    try {
      const outcome = await trial.run(settings);
      printRow([...head, ...cellsOf(trial, outcome)]);
      notes.push(...(outcome.notes ?? []).map((note) => `- **${trial.measure}, ${trial.scene}.** ${note}`));
    } catch (error) {
      const missing = error instanceof Missing;
      printRow([...head, missing ? error.message : "see standard error", "", "", missing ? "not run" : "**failed**"]);
      if (missing) continue;
      console.error(error);
      process.exitCode = 1;
    }
  }
  if (notes.length > 0) console.log(`\n${notes.join("\n")}`);
}

function count(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError("It must be a whole number above zero.");
  return Number(text);
}

const program = new Command("npm run peers --");
const scenes = new Set(Object.values(ROWS).flatMap((trials) => trials.map(({ scene }) => scene)));
await program
  .addArgument(program.createArgument("[rows...]", "default: all").choices(Object.keys(ROWS)))
  .addOption(new Option("--scene <name>", "only the lines on this scene").choices([...scenes]))
  .option("--repeats <count>", "how often each side runs", count, 3)
  .addOption(new Option("--cold <job>").hideHelp())
  .action(async (rows: string[], { scene, repeats, cold }: Settings & { scene?: string; cold?: string }) => {
    if (cold) return console.log(JSON.stringify(await coldRun(JSON.parse(cold))));
    const trials = (rows.length > 0 ? rows : Object.keys(ROWS)).flatMap((row) => ROWS[row]);
    const chosen = trials.filter((trial) => !scene || trial.scene === scene);
    if (chosen.length === 0) program.error(`None of those rows is measured on ${scene}.`);
    await printTable(chosen, { repeats });
  })
  .parseAsync();
