import { InputError } from "@baffletrace/core";
import { type CurveSpec, LIMITS, type ResultFile } from "@baffletrace/formats";
import { bandAround, describeBand } from "../band.ts";
import type { Curve } from "../curve.ts";

/** A curve in dB, where a loss is negative. `read` takes a file's name as the scene gives it. */
export async function readCurve(spec: CurveSpec, read: (file: string) => Promise<ResultFile>): Promise<Curve> {
  if (!("file" in spec)) {
    return { frequenciesHz: spec.map(({ frequency }) => frequency), values: spec.map(({ level }) => level) };
  }
  const { file, from, to } = spec;
  const refuse = (cause: string): never => {
    throw new InputError(`${file}: ${cause}`);
  };
  if (from === to) refuse("`from` and `to` are the same port, which gives a reflection and not a transmission");
  const network = await read(file);
  if (network.kind !== "network") return refuse("holds fields, not S-parameters");
  if (network.warnings.some(({ code }) => code === "cut-short")) {
    refuse("the last line has no line end, so the file may be cut short inside its last number");
  }
  const between = `from port ${from} to port ${to}`;
  const curves = network.curves.filter((curve) => curve.from === from && curve.to === to);
  if (curves.length !== 1) refuse(`holds ${curves.length || "no"} curves ${between}, and one is needed`);

  const [{ frequenciesHz, levelsDb }] = curves;
  const rows = frequenciesHz.map((hz, i) => ({ hz, db: levelsDb[i] })).sort((a, b) => a.hz - b.hz);
  // A filter may block 0 Hz entirely. Anywhere else a zero is a port that was not excited.
  const kept = rows.filter(({ hz }) => hz > 0);
  const empty = kept.find(({ db }) => !(Math.abs(db) <= LIMITS.decibels));
  if (empty) refuse(`has no usable level ${between} at ${describeBand(bandAround(empty.hz))}`);
  if (kept.length === 0) refuse("has no frequency above 0 Hz");
  return { frequenciesHz: kept.map(({ hz }) => hz), values: kept.map(({ db }) => db) };
}
