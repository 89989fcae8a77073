// What takes a new process to measure: peak memory, and the time to start.
import { execFileSync } from "node:child_process";
import { type Design, STANDARD } from "../../spacecraft/generated.ts";
import { runCold } from "../ours.ts";
import { inProject } from "../places.ts";
import { JWST, nameOf } from "../subjects.ts";
import { alternate, atMost, figure, type Side, secondsOf, type Trial } from "../trial.ts";

const ONCE = { repeats: 1 };
const MILLION = { ...STANDARD, subdivision: 32 };
const MOST_MB = 1500;
/** Of the peak with one worker. A copy of the scene for each thread would add more than half. */
const MOST_ADDED_SHARE = 0.25;

export const partsMemoryTrial: Trial = {
  measure: "300 parts / 30, memory added",
  scene: "generated",
  target: atMost(12),
  run() {
    const side =
      (parts: number): Side =>
      async () => {
        const { startMB, peakMB } = runCold({ source: { ...STANDARD, parts }, workers: 1 });
        return peakMB - startMB;
      };
    return alternate(ONCE, side(300), side(30), "MB");
  },
};

export const millionTrial: Trial = {
  measure: "1,024,000 triangles: peak memory / 1.5 GB",
  scene: "generated",
  target: atMost(1),
  async run() {
    const peaksMB = (source: Design) => [1, 2].map((workers) => runCold({ source, workers }).peakMB);
    const [oneMB, twoMB] = peaksMB(MILLION);
    const [smallOneMB, smallTwoMB] = peaksMB(STANDARD);
    const threadsMB = smallTwoMB - smallOneMB;
    return {
      ratios: [Math.max(oneMB, twoMB) / MOST_MB],
      figures: `${figure(oneMB)} MB with 1 worker, ${figure(twoMB)} MB with 2; threads add ${figure(threadsMB)} MB to 1,000 triangles`,
      unmet: twoMB - oneMB - threadsMB > MOST_ADDED_SHARE * oneMB ? "it grows with the workers" : undefined,
    };
  },
};

/** Flat faces cut small cost little. These triangles lie on curves, so that most have a facet and edges of their own. */
export const curvedMillionTrial: Trial = {
  measure: "4 copies, 1,109,000 triangles: peak memory / 1.5 GB",
  scene: nameOf(JWST),
  target: atMost(1),
  async run() {
    const { peakMB } = runCold({ source: JWST, copies: 4, workers: 2 });
    return { ratios: [peakMB / MOST_MB], figures: `${figure(peakMB)} MB with 2 workers` };
  },
};

export const startTrial = (...args: string[]): Trial => ({
  measure: `\`${args[0]}\` / \`node -e 0\``,
  scene: "none",
  target: atMost(3),
  async run({ repeats }) {
    // Variables such as NODE_EXTRA_CA_CERTS slow every start alike, which would flatter the ratio.
    const side = (nodeArgs: string[]) => () => secondsOf(() => execFileSync(process.execPath, nodeArgs, { env: {} }));
    const ours = side([inProject("dist", "main.js"), ...args]);
    await ours();
    return await alternate({ repeats: 3 * repeats }, ours, side(["-e", "0"]));
  },
});
