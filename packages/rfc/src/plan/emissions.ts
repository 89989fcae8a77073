// A transmitter's spectrum at its output, ahead of its filter and harness.
import type { SceneSpec } from "@baffletrace/formats";
import { type Band, bandAround, widthHz } from "../band.ts";
import { type Curve, flat } from "../curve.ts";
import { toDb } from "../levels.ts";
import type { EmissionKind } from "../result.ts";

type TransmitterSpec = SceneSpec["transmitters"][number];

/** An unmodulated line has all its power in this width. */
export const LINE_WIDTH_HZ = 1;

export interface Emission {
  readonly kind: EmissionKind;
  readonly name: string;
  readonly band: Band;
  readonly densityDbmHz: Curve;
}

/** A power spread evenly over a band. */
export const spread = (kind: EmissionKind, name: string, band: Band, powerDbm: number): Emission => ({
  kind,
  name,
  band,
  densityDbmHz: flat(powerDbm - toDb(widthHz(band) || LINE_WIDTH_HZ)),
});

export function emissionsOf(spec: TransmitterSpec): Emission[] {
  const { carrier: carrierHz, bandwidth: bandwidthHz = 0, harmonics = {}, spurs = [] } = spec;
  const powerDbm = toDb(spec.power) + 30;
  const dbmOf = ({ db, unit }: { db: number; unit: string }) => (unit === "dBc" ? powerDbm + db : db);
  const spurious = spurs.map(({ frequency, bandwidth, level }, i) =>
    spread("spur", `spur ${i + 1}`, bandAround(frequency, bandwidth), dbmOf(level)),
  );
  if (carrierHz === undefined) return [...spurious, ...noiseOf(spec)];

  const carrier = spread("carrier", "carrier", bandAround(carrierHz, bandwidthHz), powerDbm);
  return [
    carrier,
    ...Object.entries(harmonics).map(([n, level]) =>
      spread("harmonic", `harmonic ${n}`, bandAround(Number(n) * carrierHz, Number(n) * bandwidthHz), dbmOf(level)),
    ),
    ...spurious,
    ...skirtsOf(spec, carrierHz, carrier.densityDbmHz.values[0]),
    ...noiseOf(spec, carrier.band),
  ];
}

function noiseOf({ noise = [] }: TransmitterSpec, carrier?: Band): Emission[] {
  const over = (fromHz: number, toHz: number, dbmHz: number): Emission => ({
    kind: "noise",
    name: "noise",
    band: { fromHz, toHz },
    densityDbmHz: flat(dbmHz),
  });
  if (typeof noise !== "number") return noise.map(({ from, to, level }) => over(from, to, level));
  if (!carrier || widthHz(carrier) === 0) return [over(0, Infinity, noise)];
  return [over(0, carrier.fromHz, noise), over(carrier.toHz, Infinity, noise)];
}

/** The mask below and above the carrier's band. One that starts beyond the band's edge falls from 0 dB there. */
function skirtsOf({ mask, bandwidth = 0 }: TransmitterSpec, carrierHz: number, carrierDbmHz: number): Emission[] {
  if (!mask) return [];
  const edgeHz = bandwidth / 2;
  const rows = mask[0].offset > edgeHz ? [{ offset: edgeHz, level: 0 }, ...mask] : mask;
  const reachHz = rows[rows.length - 1].offset;
  const skirt = (name: string, band: Band, side: number, ordered: typeof rows): Emission => ({
    kind: "mask",
    name,
    band,
    densityDbmHz: {
      frequenciesHz: ordered.map(({ offset }) => carrierHz + side * offset),
      values: ordered.map(({ level }) => carrierDbmHz + level),
    },
  });
  return [
    skirt("lower mask", { fromHz: carrierHz - reachHz, toHz: carrierHz - edgeHz }, -1, rows.toReversed()),
    skirt("upper mask", { fromHz: carrierHz + edgeHz, toHz: carrierHz + reachHz }, 1, rows),
  ];
}
