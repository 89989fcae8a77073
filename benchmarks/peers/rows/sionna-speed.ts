// The coupling matrix and the baffle sweep, against Sionna RT.
import { writeFileSync } from "node:fs";
import { rollups } from "d3-array";
import type { Link, Scene } from "../../../packages/core/src/index.ts";
import { explainer, isSamePath } from "../coverage.ts";
import { timed, withEngine, withSeries } from "../ours.ts";
import { inCache } from "../places.ts";
import { type SionnaPath, withSionna } from "../sionna.ts";
import { likeSionna, loadSubject, nameOf, type Source, sceneOn, shifted } from "../subjects.ts";
import { type Series, sweepOf, sweepSide } from "../sweep.ts";
import { alternate, atLeast, type Outcome, type Side, type Trial } from "../trial.ts";

/** Sionna's default. It finds fewer of its own strong paths with fewer. */
const RAYS_PER_SOURCE = 1e6;
const SPAN_DB = 30;
const SIONNA_SWEEP_POINTS = 3;

export const matrixTrial = (source: Source): Trial => ({
  measure: "4 × 16 links: Sionna RT / ours",
  scene: nameOf(source),
  target: atLeast(3),
  async run(settings) {
    const marked = likeSionna(sceneOn(await loadSubject(source), [2, 4]));
    const scene = { ...marked, objects: marked.objects.map((object) => ({ ...object, baffle: false })) };
    return await withSionna((sionna) =>
      withEngine(async (engine) => {
        // The warm-up of each side lists its paths.
        await sionna.load(scene);
        await sionna.trace(scene, RAYS_PER_SOURCE);
        const theirs = await sionna.paths(SPAN_DB);
        const { links } = await engine({ ...scene, solver: { ...scene.solver, paths: 100_000 } });
        const trace: Side = (repeat) => sionna.trace(shifted(scene, repeat), RAYS_PER_SOURCE);
        const timing = await alternate(settings, trace, timed(engine, scene));
        return { ...timing, ...coverageOf(scene, nameOf(source), links, theirs) };
      }),
    );
  },
});

function coverageOf(
  scene: Scene,
  name: string,
  links: readonly Link[],
  theirs: readonly SionnaPath[][],
): Pick<Outcome, "unmet" | "notes"> {
  const total = theirs.flat().length;
  if (total === 0) throw new Error("Sionna RT found no path to compare");
  const explain = explainer(scene);
  const ends = scene.transmitters.flatMap((tx) => scene.receivers.map((rx) => [tx.position, rx.position]));
  const missed = ends.flatMap(([from, to], i) =>
    theirs[i]
      .filter((path) => !links[i].paths.some((ours) => isSamePath(ours, path)))
      .map((path) => ({ ...explain(from, path, to), from, to, ...path })),
  );
  writeFileSync(inCache(`missed-${name}.json`), JSON.stringify(missed, null, 1));
  const reasons = rollups(
    missed,
    (paths) => paths.length,
    ({ text }) => text,
  ).map(([text, count]) => `; ${count} ${text}`);
  const real = missed.filter((path) => path.real).length;
  return {
    unmet: real > 0 ? `${real} of ${total} paths missed` : undefined,
    notes: [`Of Sionna's ${total} paths within ${SPAN_DB} dB, ${total - missed.length} are found${reasons.join("")}.`],
  };
}

export const sweepTrial = (source: Source, ourPoints: number): Trial => ({
  measure: "100-point sweep: Sionna RT / ours",
  scene: nameOf(source),
  target: atLeast(10),
  async run(settings) {
    const subject = await loadSubject(source);
    const scene = likeSionna(sceneOn(subject));
    return await withSionna((sionna) =>
      withSeries(async (ours) => {
        const theirs: Series = async (points) => {
          const seconds: number[] = [];
          for (const point of points) seconds.push(await sionna.trace(point, RAYS_PER_SOURCE));
          return seconds;
        };
        await sionna.load(scene);
        for (const series of [theirs, ours]) await series(sweepOf(subject, scene, 2));
        return await alternate(
          settings,
          sweepSide(subject, scene, SIONNA_SWEEP_POINTS, theirs),
          sweepSide(subject, scene, ourPoints, ours),
        );
      }),
    );
  },
});
