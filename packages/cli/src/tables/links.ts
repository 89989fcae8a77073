import type { Link, Method, Path } from "@baffletrace/core";
import { SOLVERS } from "@baffletrace/core/solvers";
import { printable } from "@baffletrace/report/printable";
import {
  type Column,
  describeKnifeEdge,
  describeTrust,
  type FrequencyResponse,
  frequency,
  level,
  linkResponses,
  metres,
  NAME_WIDTH,
  shortKind,
  type Touch,
  touchesOf,
} from "@baffletrace/report/text";
import { tableOf, thinningNote } from "./layout.ts";

const LINK_COLUMNS: readonly Column<Link>[] = [
  { head: "\nTransmitter", cell: (link) => link.transmitter, wrapAt: NAME_WIDTH },
  { head: "\nReceiver", cell: (link) => link.receiver, wrapAt: NAME_WIDTH },
  { head: "\nFrequency", cell: (link) => frequency(link.frequencyHz) },
  { head: "\nCoupling", cell: (link) => level(link.couplingDb) },
  { head: "Without\nbaffles", cell: (link) => level(link.couplingWithoutBafflesDb) },
  { head: "Baffle\natten.", cell: (link) => level(link.baffleAttenuationDb) },
  { head: "Knife-edge\natten.", cell: (link) => level(link.knifeEdge?.baffleAttenuationDb) },
  { head: "Power\nsum", cell: (link) => level(link.powerSumDb) },
  { head: "In-phase\nbound", cell: (link) => level(link.inPhaseBoundDb) },
];

/** Each interaction has a row. The first row of a path also says what the whole path is. */
interface PathRow {
  readonly path?: Path;
  readonly touch?: Touch;
}

const PATH_COLUMNS: readonly Column<PathRow>[] = [
  { head: "Path", cell: ({ path }) => (path ? shortKind(path.kind) : ""), wrapAt: NAME_WIDTH },
  { head: "Level (dB)", cell: ({ path }) => (path ? level(path.levelDb) : "") },
  { head: "Length (m)", cell: ({ path }) => (path ? metres(path.lengthM) : "") },
  { head: "Touches", cell: ({ touch }) => touch?.part ?? "", wrapAt: 40 },
  { head: "By", cell: ({ touch }) => touch?.kind ?? "" },
  ...["x", "y", "z"].map((name, axis) => ({
    head: `${name} (m)`,
    cell: ({ touch }: PathRow) => (touch?.point ? metres(touch.point[axis]) : ""),
  })),
];

function rowsOf(path: Path): PathRow[] {
  const [first, ...rest] = touchesOf(path);
  return [{ path, touch: first }, ...rest.map((touch) => ({ touch }))];
}

/** The table of all links, then each link's edge and paths at the frequency where it couples most. */
export function describeLinks(links: readonly Link[], method: Method): string[] {
  if (links.length === 0) return [];
  const responses = linkResponses(links);
  const rows = responses.flatMap(({ shown }) => shown);
  const overview = [`Links in dB, by the ${method} method`, tableOf(LINK_COLUMNS, rows), ...thinningNote(responses)];
  return [overview.join("\n"), ...responses.map((response) => describeLink(response, method))];
}

function describeLink({ strongest: link, count }: FrequencyResponse<Link>, method: Method): string {
  const where = count > 1 ? ", where it couples most" : "";
  return [
    printable(`${link.transmitter} to ${link.receiver} at ${frequency(link.frequencyHz)}${where}`),
    ...describeKnifeEdge(link),
    ...(SOLVERS[method].hasHigherOrders ? describeTrust(link) : []),
    ...describePaths(link),
  ].join("\n");
}

function describePaths({ paths, pathCount, pruned }: Link): string[] {
  const summed = `  Paths summed: ${pathCount}${paths.length < pathCount ? `, of which ${paths.length} listed` : ""}.`;
  const percent = Number((100 * pruned.share).toPrecision(2));
  const dropped =
    pruned.mirrors > 0
      ? ` Reflecting facets pruned: ${pruned.mirrors}, filling up to ${percent}% of an antenna's view.`
      : "";
  return paths.length > 0 ? [summed + dropped, tableOf(PATH_COLUMNS, paths.flatMap(rowsOf))] : [summed + dropped];
}
