// Every row, by the name that chooses it. The counts of sweep points are sized to keep the whole run short.
import { STANDARD } from "../spacecraft/generated.ts";
import { occlusionTrials } from "./rows/occlusion.ts";
import { curvedMillionTrial, millionTrial, partsMemoryTrial, startTrial } from "./rows/processes.ts";
import { errorTrial, solverTrial } from "./rows/reference.ts";
import {
  bandTrial,
  frequencyTrial,
  partsTimeTrial,
  sweepPointTrial,
  trianglesTrial,
  workersTrial,
} from "./rows/scaling.ts";
import { matrixTrial, sweepTrial } from "./rows/sionna-speed.ts";
import { GENERATED, JWST, LANDSAT } from "./subjects.ts";
import type { Trial } from "./trial.ts";

export const ROWS: Readonly<Record<string, readonly Trial[]>> = {
  matrix: [GENERATED, LANDSAT].map(matrixTrial),
  sweep: [sweepTrial(GENERATED, 100), sweepTrial(LANDSAT, 20), sweepTrial(JWST, 10)],
  "sweep-point": [sweepPointTrial(LANDSAT)],
  error: [errorTrial],
  occlusion: [{ ...STANDARD, subdivision: 14 }, LANDSAT, JWST].flatMap(occlusionTrials),
  solver: [solverTrial],
  frequency: [GENERATED, LANDSAT].map(frequencyTrial),
  band: [GENERATED, LANDSAT].map(bandTrial),
  workers: [
    workersTrial(GENERATED, "4 × 16 links"),
    workersTrial(GENERATED, "one link"),
    workersTrial(LANDSAT, "one link"),
  ],
  parts: [partsTimeTrial, partsMemoryTrial],
  triangles: [trianglesTrial],
  million: [millionTrial, curvedMillionTrial],
  start: [
    startTrial("knife-edge", "--d1", "1.07", "--d2", "1.08", "--height", "0.16", "--frequency", "8.2 GHz"),
    startTrial("--help"),
  ],
};
