// How baffletrace's own time grows with the job.
import type { Scene } from "../../../packages/core/src/index.ts";
import { STANDARD } from "../../spacecraft/generated.ts";
import { runCold, timed, withEngine, withSeries } from "../ours.ts";
import { likeSionna, loadSubject, nameOf, type Source, sceneOn } from "../subjects.ts";
import { SWEEP_POINTS, sweepSide } from "../sweep.ts";
import { alternate, atLeast, atMost, type Outcome, type Settings, type Side, secondsOf, type Trial } from "../trial.ts";

/** The time for a changed scene over the time for the plain one, after a warm-up of each. */
function costOf(settings: Settings, changed: Scene, plain: Scene): Promise<Outcome> {
  return withEngine(async (engine) => {
    const sides = [timed(engine, changed, 0.5), timed(engine, plain)] as const;
    for (const side of sides) await side(0);
    return await alternate(settings, ...sides);
  });
}

const bandTrialOf =
  (measure: string, most: number, frequenciesHz: readonly number[]) =>
  (source: Source): Trial => ({
    measure,
    scene: nameOf(source),
    target: atMost(most),
    async run(settings) {
      const scene = sceneOn(await loadSubject(source));
      return await costOf(settings, { ...scene, frequenciesHz }, scene);
    },
  });

export const frequencyTrial = bandTrialOf("669 GHz / 8.2 GHz", 2, [669e9]);
export const bandTrial = bandTrialOf(
  "101 frequencies / one",
  5,
  Array.from({ length: 101 }, (_, i) => 8e9 + 4e6 * i),
);

export const trianglesTrial: Trial = {
  measure: "169,000 triangles / 16,000, same shape",
  scene: "generated",
  target: atMost(2),
  async run(settings) {
    const cut = async (subdivision: number) => sceneOn(await loadSubject({ ...STANDARD, subdivision }));
    return await costOf(settings, await cut(13), await cut(4));
  },
};

export const partsTimeTrial: Trial = {
  measure: "300 parts / 30, time",
  scene: "generated",
  target: atMost(12),
  run: (settings) =>
    withEngine(async (engine) => {
      // The meshes are new each time, so that preparing them counts.
      const side =
        (parts: number): Side =>
        async (repeat) =>
          timed(engine, sceneOn(await loadSubject({ ...STANDARD, parts })))(repeat);
      await side(30)(0);
      return await alternate(settings, side(300), side(30));
    }),
};

export const workersTrial = (source: Source, job: "one link" | "4 × 16 links"): Trial => ({
  measure: `1 worker / 2, ${job}`,
  scene: nameOf(source),
  target: atLeast(1.7),
  async run(settings) {
    const subject = await loadSubject(source);
    const scene = job === "one link" ? sceneOn(subject) : likeSionna(sceneOn(subject, [2, 4]));
    return await withEngine(
      (one) =>
        withEngine(async (two) => {
          const [alone, together] = [await one(scene), await two(scene)].map(({ links }) => JSON.stringify(links));
          if (alone !== together) throw new Error("one worker and two gave different digits");
          // A step apart, so that neither side can use what the other found.
          return await alternate(settings, timed(one, scene), timed(two, scene, 0.5));
        }, 2),
      1,
    );
  },
});

export const sweepPointTrial = (source: Source): Trial => ({
  measure: "Sweep point / cold run",
  scene: nameOf(source),
  target: atMost(0.2),
  async run(settings) {
    const subject = await loadSubject(source);
    const scene = sceneOn(subject);
    return await withSeries(async (series) => {
      const sweep = sweepSide(subject, scene, SWEEP_POINTS, series);
      const point: Side = async (repeat) => (await sweep(repeat)) / SWEEP_POINTS;
      return await alternate(settings, point, () => secondsOf(() => runCold({ source })));
    });
  },
});
