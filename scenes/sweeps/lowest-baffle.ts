// Raises the MetOp-SG study's baffle until both polarisations lose 20 dB, and stops there.
// From the top of the checkout, after `npm run build`:
//   npx esbuild scenes/sweeps/lowest-baffle.ts --outfile=dist/lowest-baffle.mjs
//   node dist/lowest-baffle.mjs
import { sweep } from "baffletrace";

const HEIGHT = "objects.baffle.wall.height";
const TARGET_DB = 20;
/** How far the wall reaches below the line of sight. */
const FOOT_M = 50;

const points = sweep("scenes/study-position-1.yaml", {
  vary: { [HEIGHT]: { from: "50.1 m", to: "50.5 m", step: "2 cm" } },
});

for await (const { values, links, warnings, error } of points) {
  if (error !== null) throw new Error(error);
  for (const { message } of warnings) console.warn(message);
  // A level that is not known meets no target.
  const leastDb = Math.min(...links.map((link) => link.baffleAttenuationDb ?? -Infinity));
  console.log(`${(100 * (values[HEIGHT] - FOOT_M)).toFixed(0)} cm: ${leastDb.toFixed(2)} dB`);
  if (leastDb >= TARGET_DB) break;
}
