import { extentOf } from "../../scales.ts";
import { outcomeFacts } from "../../text/margins.ts";
import { frequency, significant } from "../../text/numbers.ts";
import { counted } from "../common.ts";
import type { Draft } from "../draft.ts";
import type { Findings } from "../findings.ts";
import { explorerSection } from "../sections/explorer.ts";
import { fieldsSection } from "../sections/fields.ts";
import { linksSection, shownLinks } from "../sections/links.ts";
import { marginFlags, marginsSection, marginsVerdict } from "../sections/margins.ts";
import { linkTrust, trustSection } from "../sections/trust.ts";

function bandOf(frequenciesHz: readonly number[]): string | undefined {
  const [lowHz, highHz] = extentOf(frequenciesHz) ?? [];
  if (!lowHz || !highHz) return undefined;
  return lowHz === highHz
    ? frequency(lowHz)
    : `${frequenciesHz.length} frequencies from ${frequency(lowHz)} to ${frequency(highHz)}`;
}

export async function scenePage(findings: Findings): Promise<Draft> {
  const { scene, links, budget, warnings } = findings;
  const { solver, transmitters, receivers, probes, objects } = scene;
  const band = bandOf(scene.frequenciesHz);
  const baffles = objects.filter(({ baffle }) => baffle);
  const contents = Object.entries({ transmitter: transmitters, receiver: receivers, probe: probes, baffle: baffles })
    .filter(([, { length }]) => length > 0)
    .map(([noun, { length }]) => counted(length, noun));
  return {
    subject: "Coupling report",
    summary: [contents.join(", "), ...(band ? [band] : []), `${solver.method} method`].join(" · "),
    sections: [
      trustSection(solver, warnings, [
        ...linkTrust(links, solver),
        ...(budget ? [marginsVerdict(budget), ...marginFlags(budget)] : []),
      ]),
      await explorerSection(findings, shownLinks(links)),
      linksSection(findings),
      fieldsSection(findings),
      ...(budget ? [marginsSection(budget)] : []),
    ],
    solver,
    settings: [
      ["Frequency", band],
      ["Transmitted power", transmitters.map(({ name, powerW }) => `${name}: ${significant(powerW, 4)} W`)],
      ...(budget ? outcomeFacts(budget.result, budget.rows).slice(0, -1) : []),
    ],
  };
}
