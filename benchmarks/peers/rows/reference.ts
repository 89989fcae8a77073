// The reference cases: error against Sionna RT's, and time against the solver that made them.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { groups, min } from "d3-array";
import type { Scene } from "../../../packages/core/src/index.ts";
import { parseScene } from "../../../packages/formats/src/index.ts";
import { type ReferenceCase, readCase, sceneOf } from "../../reference/case.ts";
import { breaches, limitsOf, type Score, scoreOf } from "../../reference/score.ts";
import { type Engine, engineCode, timed, withEngine } from "../ours.ts";
import { driver, inProject, remembered } from "../places.ts";
import { peersPython, pythonEnvironment } from "../python.ts";
import { type Sionna, withSionna } from "../sionna.ts";
import { alternate, atLeast, figure, Missing, type Trial } from "../trial.ts";

const RAYS_PER_SOURCE = 1e5;
/** Among the solver's quickest, at 10,285 unknowns. */
const TIMED_CASE = "plate-a";

const caseFile = (name = ""): string => inProject("test", "reference", "cases", name);
const engineScene = async (reference: ReferenceCase): Promise<Scene> => (await parseScene(sceneOf(reference))).scene;

async function ourScore(engine: Engine, reference: ReferenceCase, scene: Scene): Promise<Score> {
  // Only the field with the baffles is scored.
  const objects = scene.objects.map((object) => ({ ...object, baffle: false }));
  const find = async () => (await engine({ ...scene, objects })).fields;
  return scoreOf(reference, await remembered([engineCode(), sceneOf(reference)], find));
}

async function sionnaScore(sionna: Sionna, version: string, reference: ReferenceCase, scene: Scene): Promise<Score> {
  const inputs = [version, RAYS_PER_SOURCE, sceneOf(reference), readFileSync(driver("sionna_driver.py"), "utf8")];
  const rows = await remembered(inputs, async () => {
    await sionna.load(scene);
    return await sionna.fields(scene, RAYS_PER_SOURCE);
  });
  return scoreOf(
    reference,
    rows.map((e, t) => ({ transmitter: scene.transmitters[t].name, e })),
  );
}

interface Errors {
  readonly name: string;
  readonly ours: Score;
  readonly theirs: Score;
}

/** The lesser of the two ratios. Where we have no field it is zero, even if Sionna has none either. */
const advantage = ({ ours, theirs }: Errors): number =>
  Math.min(theirs.shadowMedianDb / ours.shadowMedianDb || 0, theirs.shadowP90Db / ours.shadowP90Db || 0);

const inShadow = ({ shadowMedianDb, shadowP90Db }: Score): string =>
  [shadowMedianDb, shadowP90Db]
    .map((errorDb) => (Number.isFinite(errorDb) ? errorDb.toFixed(2) : "no field"))
    .join(" / ");

export const errorTrial: Trial = {
  measure: "Error: Sionna RT / ours, in the closest case",
  scene: "reference cases",
  target: atLeast(1),
  run: () =>
    withSionna((sionna, version) =>
      withEngine(async (engine) => {
        const cases: Errors[] = [];
        for (const file of readdirSync(caseFile()).sort()) {
          const reference = readCase(caseFile(file));
          const scene = await engineScene(reference);
          const theirs = await sionnaScore(sionna, version, reference, scene);
          cases.push({ name: reference.name, theirs, ours: await ourScore(engine, reference, scene) });
        }
        const families = groups(cases, ({ name }) => name.split("-")[0]);
        const lost = families.filter(([, members]) => members.some((one) => advantage(one) <= 1)).map(([name]) => name);
        return {
          ratios: [min(cases, advantage) ?? Number.NaN],
          figures: `lower in ${families.length - lost.length} of ${families.length} families`,
          unmet: lost.length > 0 ? lost.join(", ") : undefined,
          notes: [
            "Median / 90th percentile in shadow, in dB:\n\n  | case | Sionna RT | ours |\n  |---|---|---|\n" +
              cases
                .map(({ name, theirs, ours }) => `  | ${name} | ${inShadow(theirs)} | ${inShadow(ours)} |`)
                .join("\n"),
          ],
        };
      }),
    ),
};

function solverSeconds(): number {
  const folder = process.env.BAFFLETRACE_REFERENCE_SOLVER;
  if (!folder || !existsSync(folder)) throw new Missing("BAFFLETRACE_REFERENCE_SOLVER names no folder");
  const args = [driver("reference_driver.py"), folder, caseFile(`${TIMED_CASE}.json`)];
  const { status, stdout, stderr, error } = spawnSync(peersPython(), args, {
    encoding: "utf8",
    env: pythonEnvironment(),
  });
  if (error) throw new Missing(error.message);
  if (status !== 0) throw new Error(`The reference solver failed:\n${stderr}`);
  return Number(stdout);
}

export const solverTrial: Trial = {
  measure: "Method of moments / ours",
  scene: TIMED_CASE,
  target: atLeast(100),
  async run(settings) {
    const theirsS = solverSeconds();
    const reference = readCase(caseFile(`${TIMED_CASE}.json`));
    const scene = await engineScene(reference);
    return await withEngine(async (engine) => {
      const score = scoreOf(reference, (await engine(scene)).fields);
      return {
        ...(await alternate(settings, async () => theirsS, timed(engine, scene))),
        unmet:
          breaches(score, limitsOf(reference.name)).length > 0 ? `90% within ${figure(score.p90Db)} dB` : undefined,
      };
    });
  },
};
