import { LIMITS, requireWithin } from "../../limits.ts";
import { addFace } from "../faces.ts";
import { type MeshContent, type PartStart, partsFrom } from "../mesh-file.ts";
import { type Card, integerAt, realAt } from "./card.ts";
import { readDeck } from "./deck.ts";
import { Grids } from "./frames.ts";

/** The corners of each shell element, which follow its number and its property's, and the field of its offset. */
const SHELLS = new Map<string, { corners: number; offsetAt?: number; curved?: boolean }>([
  ["CTRIA3", { corners: 3, offsetAt: 6 }],
  ["CTRIAR", { corners: 3, offsetAt: 6 }],
  ["CTRIA6", { corners: 3, offsetAt: 9, curved: true }],
  ["CQUAD4", { corners: 4, offsetAt: 7 }],
  ["CQUADR", { corners: 4, offsetAt: 7 }],
  ["CQUAD8", { corners: 4, offsetAt: 15, curved: true }],
  ["CQUAD", { corners: 4, curved: true }],
  ["CSHEAR", { corners: 4 }],
]);

/** Elements that stand for real metal, but are not shells. Springs, masses and rigid links are not among them. */
const NOT_SHELLS =
  /^(CBAR|CBEAM3?|CBEND|CELBOW|CROD|CONROD|CTUBE|CWEDGE|CCONEAX|CTRSHL|C(TR|QD)(MEM|PLT)\d?|C(HEX|IHEX|PENT|TETR|PYR|TRIA|QUAD|TRAX|PLST)\w*)$/;

/** Cards that bring in, copy, move or mirror a superelement. Its first field is the superelement's number. */
const SUPERELEMENT = /^(SEBULK|CSUPER|SELOC|SEMPLN)$/;

/** Nastran has no names, but pre-processors leave them in comments such as "I-DEAS property: 1  name: BUS". */
const PROPERTY_NAME = /\bproperty:? +(\d+) *(?:name)?: *(\S.*)/i;

interface Shell {
  readonly card: Card;
  readonly property: number;
  readonly grids: readonly number[];
}

/** The shell elements of a Nastran deck, in the basic coordinate system. Each property is a part. */
export async function readNastran(bytes: Uint8Array, file: string): Promise<MeshContent> {
  const grids = new Grids();
  const shells: Shell[] = [];
  const names = new Map<number, string>();
  const leftOut = new Map<string, number>();
  const superelements = new Set<string>();
  const omissions: string[] = [];
  const tally = { triangles: 0, offset: 0, curved: 0 };
  const ended = await readDeck(bytes, file, {
    omission: (message) => void omissions.push(message),
    comment(text) {
      const match = PROPERTY_NAME.exec(text);
      if (match) names.set(Number(match[1]), match[2].trim());
    },
    card(card) {
      const kind = SHELLS.get(card.name);
      if (kind) {
        tally.triangles += kind.corners - 2;
        requireWithin(tally.triangles, LIMITS.triangles, "triangles", card.place);
        if (kind.curved) tally.curved++;
        // OptiStruct also takes a word for an offset, such as TOP.
        if (kind.offsetAt && (/^[a-z]/i.test(card.fields[kind.offsetAt] ?? "") || realAt(card, kind.offsetAt) !== 0)) {
          tally.offset++;
        }
        shells.push(shellOf(card, kind.corners));
      } else if (NOT_SHELLS.test(card.name)) leftOut.set(card.name, (leftOut.get(card.name) ?? 0) + 1);
      else if (SUPERELEMENT.test(card.name)) superelements.add(card.fields[0]);
      else grids.add(card);
    },
  });

  const others = [...leftOut].map(([name, count]) => `${count} ${name}`).join(", ");
  return {
    ...meshOf(shells, grids, names),
    assumptions: [
      "shells lie on their grid points and have no thickness",
      ...(ended ? [] : ["the file has no ENDDATA, so it is taken to be whole"]),
    ],
    omissions: [
      ...omissions,
      ...[...superelements].map((id) => `superelement ${id} is not read; export its shells in the main bulk data`),
      ...(others ? [`only shell elements are read, which leaves out ${others}`] : []),
      ...(tally.offset > 0 ? [`the offsets (ZOFFS) of ${tally.offset} shells are not applied`] : []),
      ...(tally.curved > 0 ? [`the mid-side points of ${tally.curved} shells are not used`] : []),
    ],
  };
}

const shellOf = (card: Card, corners: number): Shell => ({
  card: { ...card, fields: [] },
  property: integerAt(card, 1, "property", integerAt(card, 0, "number")),
  grids: Array.from({ length: corners }, (_, i) => integerAt(card, 2 + i, `corner ${i + 1}`)),
});

function meshOf(shells: readonly Shell[], grids: Grids, names: ReadonlyMap<number, string>): MeshContent {
  const positions: number[] = [];
  const indices: number[] = [];
  const vertices = new Map<number, number>();
  const vertexOf = (id: number, card: Card): number => {
    const known = vertices.get(id);
    if (known !== undefined) return known;
    vertices.set(id, vertices.size);
    positions.push(...grids.position(id, card));
    return vertices.size - 1;
  };
  const numbered: PartStart[] = [];
  const named: PartStart[] = [];
  let previous: number | undefined;
  for (const { card, property, grids: ids } of shells.toSorted((a, b) => a.property - b.property)) {
    if (property !== previous) {
      numbered.push({ name: `property ${property}`, firstTriangle: indices.length / 3 });
      named.push({ name: names.get(property) ?? "", firstTriangle: indices.length / 3 });
      previous = property;
    }
    const corners = ids.map((id) => vertexOf(id, card));
    addFace(indices, corners, positions);
  }
  return {
    mesh: { positions: Float64Array.from(positions), indices: Uint32Array.from(indices) },
    parts: [numbered, named].flatMap((starts) => partsFrom(starts, indices.length / 3)),
  };
}
