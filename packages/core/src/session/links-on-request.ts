// Links on request: the scene is prepared once, and then serves any pair at any frequencies, round after round.
import { directMatrix } from "../em/direct.ts";
import { strongestCoupling } from "../em/polarization.ts";
import { findKnifeEdge } from "../knife-edge/find.ts";
import type { Antenna, Floor } from "../model/antennas/index.ts";
import type { Link } from "../model/result.ts";
import type { Scene, Station } from "../model/scene.ts";
import { terminalOf } from "../model/terminals.ts";
import type { Warning } from "../model/warning.ts";
import { SOLVERS } from "../solvers/index.ts";
import type { Job } from "../solvers/job.ts";
import { placedAt } from "../solvers/patterns.ts";
import type { Coupling } from "../solvers/solver.ts";
import { type AskedLink, askedWarnings } from "./results/checks.ts";
import { levelDb } from "./results/levels.ts";
import { linksOf } from "./results/links.ts";

export interface LinkRequest {
  /** Positions in the scene's lists, of two stations that are apart. */
  readonly transmitter: number;
  readonly receiver: number;
  /** At least one. */
  readonly frequenciesHz: readonly number[];
  /** Under both patterns. A probe takes none. */
  readonly floor?: Floor;
}

export interface GainedLink extends Link {
  /** The transmitter's and the receiver's, each toward the other. */
  readonly gainsDbi: readonly [number, number];
  readonly withoutBaffles: Pick<Link, "couplingDb" | "powerSumDb" | "inPhaseBoundDb">;
}

export interface LinkService {
  /** For each request, a link at each of its frequencies. */
  links(requests: readonly LinkRequest[]): Promise<{ links: GainedLink[]; warnings: Warning[] }[]>;
  /** What can be said of the scene and the stations, given the frequencies that each was asked for so far. */
  warnings(): Warning[];
}

const ISOTROPIC: Antenna = { type: "isotropic" };

export async function linkServiceFor(scene: Scene, job: Job): Promise<LinkService> {
  const solver = SOLVERS[scene.solver.method];
  const prepared = await (await solver.load()).prepare(scene, job);
  const objects = solver.usesObjects ? scene.objects : [];
  const history: AskedLink[] = [];
  const bandOf = (uses: (link: AskedLink) => boolean) => [
    ...new Set(history.filter(uses).flatMap(({ frequenciesHz }) => frequenciesHz)),
  ];

  return {
    async links(requests) {
      const asked = requests.map(({ transmitter, receiver, frequenciesHz, floor }): AskedLink => {
        const [tx, rx] = [scene.transmitters[transmitter], scene.receivers[receiver]].map((it) => floored(it, floor));
        return { transmitter, receiver, tx, rx, frequenciesHz, edge: findKnifeEdge(objects, tx.position, rx.position) };
      });
      history.push(...asked);
      const couplings = await prepared.couple(
        asked.map(({ tx, rx, frequenciesHz }) => ({
          sources: [terminalOf(tx)],
          observers: [terminalOf(rx)],
          frequenciesHz,
        })),
      );
      return asked.map((link, i) => gainedLinks(scene, link, couplings[i][0][0]));
    },
    warnings() {
      const bands = [
        ...scene.transmitters.map((_, t) => bandOf(({ transmitter }) => transmitter === t)),
        ...scene.receivers.map((_, r) => bandOf(({ receiver }) => receiver === r)),
      ];
      return [...askedWarnings(scene, bands, history), ...prepared.warnings(bands)];
    },
  };
}

const floored = (station: Station, floor?: Floor): Station =>
  floor && station.antenna.type !== "probe" ? { ...station, antenna: { ...station.antenna, floor } } : station;

function gainedLinks(scene: Scene, { tx, rx, frequenciesHz, edge }: AskedLink, coupling: Coupling) {
  const inBand = { ...scene, frequenciesHz };
  const { links, warnings } = linksOf(inBand, tx, rx, coupling, edge);
  const bare = linksOf(inBand, tx, rx, { ...coupling, withBaffles: coupling.withoutBaffles }, null).links;
  const gained = links.map(
    (link, f): GainedLink => ({
      ...link,
      gainsDbi: [gainDbi(tx, rx, link.frequencyHz), gainDbi(rx, tx, link.frequencyHz)],
      withoutBaffles: bare[f],
    }),
  );
  return { links: gained, warnings };
}

function gainDbi(station: Station, toward: Station, frequencyHz: number): number {
  const source = placedAt(station, frequencyHz);
  if (station.antenna.type === "probe") return 0;
  const listener = placedAt({ ...toward, antenna: ISOTROPIC }, frequencyHz);
  return levelDb(strongestCoupling(directMatrix(source, listener), source.pattern.ports));
}
