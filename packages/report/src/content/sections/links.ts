// Every link in a table, beside the knife edge, and against frequency.
import type { Link } from "@baffletrace/core";
import type { Figure } from "../../figure.ts";
import type { Block, Pane, Section } from "../../page/blocks.ts";
import { linkResponses } from "../../text/frequency-response.ts";
import { groupsBy } from "../../text/groups.ts";
import { frequency } from "../../text/numbers.ts";
import {
  ATTENUATION,
  byFrequency,
  COUPLING,
  frequencyAxis,
  gallery,
  hasBaffle,
  levelCell,
  note,
  type PageColumn,
  presentSeries,
  tableBlock,
  words,
} from "../common.ts";
import type { Findings } from "../findings.ts";

/** With no more frequencies than this, each has its row. */
const MOST_LISTED = 4;

const pairOf = ({ transmitter, receiver }: Link): string[] => [transmitter, receiver];
/** The links that get a 3D view. With many frequencies, evenly spaced ones and the strongest. */
export const shownLinks = (links: readonly Link[]): Link[] => linkResponses(links).flatMap(({ shown }) => shown);

export function linksSection({ scene, links }: Findings): Section {
  const section = { id: "links", title: "Links" };
  if (links.length === 0) return { ...section, blocks: [] };
  const baffled = hasBaffle(scene);
  const shown = shownLinks(links);
  const whole = scene.frequenciesHz.length <= MOST_LISTED;
  const rows = whole ? links : linkResponses(links).map(({ strongest }) => strongest);
  const ofBaffles: PageColumn<Link>[] = [
    { head: "Without baffles", cell: (link) => levelCell(link.couplingWithoutBafflesDb) },
    { head: "Baffle attenuation", cell: (link) => levelCell(link.baffleAttenuationDb) },
    {
      head: "By the knife edge",
      cell: ({ knifeEdge }) => (knifeEdge ? levelCell(knifeEdge.baffleAttenuationDb) : "no edge"),
    },
  ];
  const columns: PageColumn<Link>[] = [
    words("Link", (link) => ({ text: pairOf(link).join(" → "), action: { pane: shown.indexOf(link) } })),
    { head: "Frequency", cell: (link) => frequency(link.frequencyHz) },
    { head: "Coupling", cell: (link) => levelCell(link.couplingDb) },
    ...(baffled ? ofBaffles : []),
    { head: "Power sum", cell: (link) => levelCell(link.powerSumDb) },
    { head: "In-phase bound", cell: (link) => levelCell(link.inPhaseBoundDb) },
  ];
  const where =
    scene.frequenciesHz.length === 0
      ? " The scene has no frequency, so each link is at that of its worst emission. The ledgers add floors on gain and polarisation, and these levels do not."
      : rows.length < links.length
        ? " Each link is listed where it couples most."
        : "";
  const blocks: Block[] = [
    note(
      `Levels are in dB. Pick a link to see its paths. The power sum ignores the phases that tolerances can change, and no such phases couple more than the in-phase bound.${where}`,
    ),
    tableBlock(columns, rows),
    ...besideKnifeEdge(rows, whole && scene.frequenciesHz.length > 1),
    ...gallery(
      ["Transmitter", "Receiver"],
      groupsBy(links, pairOf).flatMap((pair) => againstFrequency(byFrequency(pair), baffled)),
    ),
  ];
  return { ...section, blocks };
}

function besideKnifeEdge(links: readonly Link[], withFrequency: boolean): Figure[] {
  const edged = links.filter(({ knifeEdge }) => knifeEdge);
  if (edged.length === 0) return [];
  const rows = edged.map(
    (link) => pairOf(link).join(" → ") + (withFrequency ? `, ${frequency(link.frequencyHz)}` : ""),
  );
  return [
    {
      kind: "figure",
      title: "Baffle attenuation beside the knife edge",
      note: "The knife edge knows only the baffle's top. The gap is what its ends and bends, the polarisation and the rest of the structure add.",
      panels: [{ kind: "rows", rows, x: ATTENUATION, series: attenuations(edged) }],
    },
  ];
}

const attenuations = (links: readonly Link[]) =>
  presentSeries([
    { name: "Traced", values: links.map((link) => link.baffleAttenuationDb) },
    { name: "Knife edge", values: links.map((link) => link.knifeEdge?.baffleAttenuationDb ?? null), style: "dashed" },
  ]);

function againstFrequency(links: readonly Link[], baffled: boolean): Pane[] {
  if (links.length < 2) return [];
  const x = frequencyAxis(links.map(({ frequencyHz }) => frequencyHz));
  const series = presentSeries([
    { name: "Traced", values: links.map((link) => link.couplingDb) },
    { name: "Knife edge", values: links.map((link) => link.knifeEdge?.couplingDb ?? null), style: "dashed" },
    baffled && { name: "Without baffles", values: links.map((link) => link.couplingWithoutBafflesDb) },
    { name: "In-phase bound", values: links.map((link) => link.inPhaseBoundDb), style: "dashed" },
  ]);
  const figure: Figure = {
    kind: "figure",
    title: `Coupling against frequency: ${pairOf(links[0]).join(" to ")}`,
    panels: [
      { kind: "curves", x, y: COUPLING, series },
      ...(baffled ? [{ kind: "curves", x, y: ATTENUATION, series: attenuations(links), low: true } as const] : []),
    ],
  };
  return [{ keys: pairOf(links[0]), blocks: [figure] }];
}
