// The 3D view, and beside it the numbers and paths of the link in view.
import type { Field, Link, Path } from "@baffletrace/core";
import { cornersOf, type Focus, modelOf } from "../../model/index.ts";
import type { Sheet } from "../../model/types.ts";
import type { Block, Pane, Section } from "../../page/blocks.ts";
import { groupsBy } from "../../text/groups.ts";
import { describeKnifeEdge, describeTrust } from "../../text/links.ts";
import { frequency, level, levelText, metres } from "../../text/numbers.ts";
import { shortKind, touchesOf } from "../../text/touches.ts";
import { frequencyKey, hasBaffle, note, type PageColumn, rounded, tableBlock, words } from "../common.ts";
import type { Findings } from "../findings.ts";
import { snappedPoint } from "../places.ts";
import { fieldSummary, shownFields } from "./fields.ts";
import { baffleShare, rimFigure } from "./rim.ts";
import { hasHigherOrders } from "./trust.ts";

type ExplorerPane = Pane & { readonly focus: Focus };

const PATH_COLUMNS: readonly PageColumn<Path>[] = [
  words("Path", ({ kind }, path) => ({
    text: `${path + 1}\u00a0${shortKind(kind)}`,
    action: { path },
    label: `Path ${path + 1}, ${shortKind(kind)}`,
  })),
  { head: "Level (dB)", cell: ({ levelDb }) => level(levelDb) },
  { head: "Length (m)", cell: ({ lengthM }) => metres(lengthM) },
  words("Touches", (path) =>
    touchesOf(path)
      .map(({ part }) => part)
      .join(" → "),
  ),
];

/** `links` are those that get a view, in the order of the panes. */
export async function explorerSection(findings: Findings, links: readonly Link[]): Promise<Section> {
  const sheetsOf = sheetFinder(findings);
  const panes =
    links.length > 0 ? links.map((link) => linkPane(findings, link, sheetsOf)) : fieldPanes(findings, sheetsOf);
  if (panes.length === 0) panes.push(barePane(findings));
  const levelsDb = links.map(({ couplingDb }) => couplingDb ?? -Infinity);
  const picker: Block = {
    kind: "picker",
    labels:
      links.length > 0
        ? ["Transmitter", "Receiver", "Frequency"]
        : ["Transmitter", "Frequency"].slice(0, panes[0].keys.length),
    panes: panes.map(({ keys, blocks }) => ({ keys, blocks })),
    first: levelsDb.reduce((best, db, i) => (db > levelsDb[best] ? i : best), 0),
    model: await modelOf(
      findings.scene,
      findings.planes,
      panes.map(({ focus }) => focus),
    ),
  };
  return { id: "paths", title: links.length > 0 ? "Where the power goes" : "Scene", blocks: [picker] };
}

type SheetFinder = (transmitter: string, frequencyHz: number) => Sheet[];

function sheetFinder({ fields, planes }: Findings): SheetFinder {
  const sheets = new Map<Field, Sheet>();
  return (transmitter, frequencyHz) =>
    fields.flatMap((field) => {
      const counts = planes.get(field.probe);
      if (!counts || field.transmitter !== transmitter || field.frequencyHz !== frequencyHz) return [];
      const { points, levelDbmVm } = field;
      if (!sheets.has(field))
        sheets.set(field, { corners: cornersOf(points, counts), counts, values: rounded(levelDbmVm) });
      return sheets.get(field) as Sheet;
    });
}

function linkPane({ scene }: Findings, link: Link, sheetsOf: SheetFinder): ExplorerPane {
  const { transmitter, receiver, frequencyHz, paths, pathCount, knifeEdge } = link;
  // To a micrometre and 0.01 dB, which keeps the page small.
  const rims = (link.rims ?? []).map(({ object, from, to, levelDb }) => ({
    object,
    from: snappedPoint(from),
    to: snappedPoint(to),
    levelDb: Number(levelDb.toFixed(2)),
  }));
  const title = `${transmitter} to ${receiver} at ${frequency(frequencyHz)}`;
  const headline = [
    ["Coupling", levelText(link.couplingDb)],
    ["Without baffles", levelText(link.couplingWithoutBafflesDb)],
    ["Baffle attenuation", levelText(link.baffleAttenuationDb)],
    ["By the knife edge", knifeEdge ? levelText(knifeEdge.baffleAttenuationDb) : "no edge"],
  ] as const;
  const { doubts } = link.trust;
  const remarks = [
    ...describeKnifeEdge(link),
    ...(hasHigherOrders(scene.solver) ? describeTrust(link).slice(0, 1) : []),
  ];
  const blocks: (Block | false)[] = [
    { kind: "headline", facts: hasBaffle(scene) ? headline : headline.slice(0, 1) },
    pathCount === 0 && {
      kind: "verdict",
      tone: "doubt",
      text: "No path was found. The coupling is unknown, not zero.",
    },
    doubts.length > 0 && { kind: "verdict", tone: "doubt", text: `In doubt: ${doubts.join(", ")}` },
    paths.length > 0 && tableBlock(PATH_COLUMNS, paths, `Strongest paths: ${paths.length} of ${pathCount}`),
    paths.length > 0 &&
      note("Pick a path to highlight it. LOS is the line of sight, R a reflection and D a diffraction."),
    ...baffleShare(scene, paths),
    ...rimFigure(scene, link, rims),
    ...remarks.map((remark) => note(remark.trim())),
  ];
  return {
    keys: [transmitter, receiver, frequencyKey(frequencyHz, scene.frequenciesHz)],
    blocks: blocks.filter((block) => block !== false),
    focus: {
      title,
      transmitter,
      receiver,
      frequencyHz,
      paths,
      rims,
      sheets: sheetsOf(transmitter, frequencyHz),
    },
  };
}

/** With no link, a view is of one transmitter and its probes. */
function fieldPanes({ scene, fields }: Findings, sheetsOf: SheetFinder): ExplorerPane[] {
  return groupsBy(shownFields(fields), ({ transmitter, frequencyHz }) => [transmitter, frequencyHz]).map((group) => {
    const [{ transmitter, frequencyHz }] = group;
    const title = `${transmitter} at ${frequency(frequencyHz)}`;
    const sheets = sheetsOf(transmitter, frequencyHz);
    return {
      keys: [transmitter, frequencyKey(frequencyHz, scene.frequenciesHz)],
      blocks: [
        fieldSummary(group),
        note("Paths and rims are drawn for links. Add a receiver to see how the power reaches a point."),
      ],
      focus: { title, transmitter, frequencyHz, paths: [], rims: [], sheets },
    };
  });
}

/** The scene alone, where its budget needed no trace. */
function barePane({ scene, budget }: Findings): ExplorerPane {
  const frequencyHz = scene.frequenciesHz[0] ?? budget?.result.margins[0]?.centerHz ?? 0;
  return {
    keys: [],
    blocks: [note("No link was traced. Give the scene a frequency and a receiver to see paths.")],
    focus: { title: "Scene", frequencyHz, paths: [], rims: [], sheets: [] },
  };
}
