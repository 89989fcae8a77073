// From a file's S-parameters to the coupling of the scene's links.
import { InputError, type Scene, type Warning } from "@baffletrace/core";
import { type Curve, type NetworkFile, quoted } from "@baffletrace/formats";
import { mapPorts } from "./ports.ts";
import { isTraceable, isWanted, listed, type Reading, type Readings, seriesOf } from "./readings.ts";
import type { CompareSettings } from "./settings.ts";

/** A return loss of about 10 dB at one port. */
const NOTABLE_MISMATCH_DB = 0.5;

export function networkReadings(network: NetworkFile, scene: Scene, settings: CompareSettings): Readings {
  const { file } = network;
  const series = seriesOf(network, settings);
  const curves = new Map(
    network.curves.filter((curve) => curve.series === series).map((curve) => [`${curve.to},${curve.from}`, curve]),
  );
  const ports = [...mapPorts(network, scene, settings)];
  const [senders, listeners] = ["transmitter", "receiver"].map((wanted) =>
    ports.filter(([, { role }]) => role === wanted),
  );
  const absent: string[] = [];
  let worstMismatchDb = 0;

  const readings = senders.flatMap(([from, tx]) =>
    listeners.flatMap(([to, rx]): Reading[] => {
      // A solver may have excited only the other port, and the link is reciprocal.
      const both = [curves.get(`${to},${from}`), curves.get(`${from},${to}`)];
      const curve = both.find((one) => one?.levelsDb.some(Number.isFinite)) ?? both[0] ?? both[1];
      if (!curve) {
        absent.push(`${quoted(tx.name)} to ${quoted(rx.name)}`);
        return [];
      }
      const reflections = [from, to].map((port) => ({ port, lossesDb: mismatchesDb(curves.get(`${port},${port}`)) }));
      return curve.frequenciesHz.map((frequencyHz, f) => {
        const counts = isTraceable(frequencyHz) && isWanted(frequencyHz, settings);
        let mismatchDb = 0;
        for (const { port, lossesDb } of counts ? reflections : []) {
          const lossDb = lossesDb.get(frequencyHz);
          if (settings.removeMismatch && !Number.isFinite(lossDb)) {
            throw new InputError(`${file}: --remove-mismatch needs S${port},${port}, below 0 dB, at ${frequencyHz} Hz`);
          }
          mismatchDb += lossDb ?? 0;
        }
        worstMismatchDb = Math.max(worstMismatchDb, mismatchDb);
        const levelDb = curve.levelsDb[f] + (settings.removeMismatch ? mismatchDb : 0);
        return { transmitter: tx.name, receiver: rx.name, point: null, frequencyHz, levelDb };
      });
    }),
  );
  if (readings.length === 0) throw new InputError(`${file}: holds no coupling from ${listed(absent)}`);

  const warnings: Warning[] = [];
  if (absent.length > 0) {
    warnings.push({ code: "missing-link", message: `${file}: holds no coupling from ${listed(absent)}` });
  }
  if (!settings.removeMismatch && worstMismatchDb > NOTABLE_MISMATCH_DB) {
    const cost = Number.isFinite(worstMismatchDb) ? `up to ${worstMismatchDb.toFixed(1)} dB` : "all";
    const message = `${file}: reflection at the ports costs ${cost} of its coupling. Unless the scene's gains are realised gains, add --remove-mismatch`;
    warnings.push({ code: "mismatch", message });
  }
  const assumptions = [
    `Ports: ${ports.map(([port, { name }]) => `${port} is ${quoted(name)}`).join(", ")}.`,
    ...(settings.removeMismatch ? ["The loss by reflection at both ports is taken out of the file's coupling."] : []),
  ];
  return { readings, assumptions, warnings };
}

/** −10·log(1 − |Sii|²) by frequency. A reflection of exactly 0 was not computed, and is left out. */
function mismatchesDb(reflection: Curve | undefined): Map<number, number> {
  const { frequenciesHz = [], levelsDb = [] } = reflection ?? {};
  const lossDb = (levelDb: number) => -10 * Math.log10(Math.max(0, 1 - 10 ** (levelDb / 10)));
  return new Map(levelsDb.flatMap((levelDb, f) => (levelDb > -Infinity ? [[frequenciesHz[f], lossDb(levelDb)]] : [])));
}
