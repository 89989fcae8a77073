// Links on request: each antenna's view is found once, and then serves any pair at any frequencies, round after round.
import type { Floor } from "../antennas/floor.ts";
import type { Antenna } from "../antennas/index.ts";
import { directMatrix } from "../fields/closed-form.ts";
import { strongestCoupling } from "../fields/polarization.ts";
import { findKnifeEdge } from "../knife-edge/index.ts";
import type { Link, RunOptions, Warning } from "../result.ts";
import type { Scene, Station } from "../scene.ts";
import { sessionWarnings } from "./checks.ts";
import { estimateLink } from "./estimate.ts";
import { levelDb } from "./levels.ts";
import { linksOf } from "./links.ts";
import type { Join, Joiner } from "./outcome.ts";
import { placedAt } from "./patterns.ts";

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

export interface Session {
  /** For each request, a link at each of its frequencies. */
  links(requests: readonly LinkRequest[]): Promise<{ links: GainedLink[]; warnings: Warning[] }[]>;
  /** What can be said of the scene and the stations, given the frequencies that each was asked for so far. */
  warnings(): Warning[];
}

const ISOTROPIC: Antenna = { type: "isotropic" };

/** Calls `use` with the scene ready to be joined. The scene's own frequencies and probes are not used. */
export async function withSession<Result>(
  scene: Scene,
  options: RunOptions,
  use: (session: Session) => Promise<Result>,
): Promise<Result> {
  const { method } = scene.solver;
  const objects = method === "free-space" ? [] : scene.objects;
  const asked: Join[] = [];

  const sessionOf = (joiner: Joiner): Session => ({
    async links(requests) {
      const joins = requests.map(({ transmitter: t, receiver: r, frequenciesHz, floor }): Join => {
        const [tx, rx] = [scene.transmitters[t], scene.receivers[r]].map(
          (station): Station =>
            floor && station.antenna.type !== "probe"
              ? { ...station, antenna: { ...station.antenna, floor } }
              : station,
        );
        return { t, r, tx, rx, frequenciesHz, edge: findKnifeEdge(objects, tx.position, rx.position) };
      });
      asked.push(...joins);
      const pairs = await joiner.join(joins);
      return joins.map(({ tx, rx, frequenciesHz, edge }, i) => {
        const { links, warnings } = linksOf({ ...scene, frequenciesHz }, tx, rx, pairs[i], edge);
        const bare = { ...pairs[i], withBaffles: pairs[i].withoutBaffles };
        const bareLinks = linksOf({ ...scene, frequenciesHz }, tx, rx, bare, null).links;
        const gained = links.map(
          (link, f): GainedLink => ({
            ...link,
            gainsDbi: [gainDbi(tx, rx, link.frequencyHz), gainDbi(rx, tx, link.frequencyHz)],
            withoutBaffles: bareLinks[f],
          }),
        );
        return { links: gained, warnings };
      });
    },
    warnings() {
      const bandOf = (uses: (join: Join) => boolean) => [
        ...new Set(asked.filter(uses).flatMap((j) => j.frequenciesHz)),
      ];
      const bands = [
        ...scene.transmitters.map((_, t) => bandOf((join) => join.t === t)),
        ...scene.receivers.map((_, r) => bandOf((join) => join.r === r)),
      ];
      return [...sessionWarnings(scene, bands, asked), ...joiner.warnings(bands)];
    },
  });

  if (method === "auto" || method === "utd") {
    return await (await import("./trace.ts")).withViews(scene, options, (joiner) => use(sessionOf(joiner)));
  }
  return await use(sessionOf({ join: async (joins) => joins.map((j) => estimateLink(scene, j)), warnings: () => [] }));
}

function gainDbi(station: Station, toward: Station, frequencyHz: number): number {
  const source = placedAt(station, frequencyHz);
  if (station.antenna.type === "probe") return 0;
  const listener = placedAt({ ...toward, antenna: ISOTROPIC }, frequencyHz);
  return levelDb(strongestCoupling(directMatrix(source, listener), source.pattern.ports));
}
