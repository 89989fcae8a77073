// A satellite made from a few numbers: a bus, a solar wing, a tank, and units on the deck. In metres.
import { randomLcg } from "d3-random";
import { boxMesh, cylinderMesh, type TriangleMesh, type Vec3 } from "../../packages/core/src/index.ts";

export interface Design {
  /** All its solids, at least 4. More units share the same deck, so each is smaller. */
  readonly parts: number;
  /** Each triangle is cut into the square of this many, which leaves the shape as it is. */
  readonly subdivision: number;
}

/** 1,000 triangles, so a subdivision of 32 gives just over a million. */
export const STANDARD: Design = { parts: 30, subdivision: 1 };

/** The deck is the plane z = 0. A lane across its middle is left free for a baffle. */
const DECK_M = { length: 3, width: 2, lane: 0.2 };
const TALLEST_UNIT_M = 0.25;

export function generateSatellite({ parts, subdivision }: Design): TriangleMesh[] {
  const frame = [
    boxMesh({ centerM: [0, 0, -0.8], sizeM: [DECK_M.length, DECK_M.width, 1.6] }),
    cylinderMesh({ fromM: [0, 0.9, -0.4], toM: [0, 1.8, -0.4], radiusM: 0.04, facets: 12 }),
    boxMesh({ centerM: [0, 3.7, -0.4], sizeM: [1.8, 4, 0.1] }),
    cylinderMesh({ fromM: [-1.4, 0, -0.8], toM: [-2.1, 0, -0.8], radiusM: 0.6, facets: 58 }),
  ];
  return [...frame, ...units(parts - frame.length)].map((mesh) => subdivide(mesh, subdivision));
}

/** One box or drum in each cell of a grid. Each is sunk into the deck, as parts from CAD often are. */
function units(count: number): TriangleMesh[] {
  const random = randomLcg(0.5);
  const between = (low: number, high: number): number => low + (high - low) * random();
  const rows = Math.ceil(Math.sqrt((count * DECK_M.width) / DECK_M.length));
  const columnsEachSide = Math.ceil(count / rows / 2);
  const cellXM = (DECK_M.length - DECK_M.lane) / 2 / columnsEachSide;
  const cellYM = DECK_M.width / rows;
  return Array.from({ length: count }, (_, i) => {
    const cell = i >> 1;
    const xM = (i % 2 ? 1 : -1) * (DECK_M.lane / 2 + (Math.floor(cell / rows) + between(0.4, 0.6)) * cellXM);
    const yM = ((cell % rows) + between(0.4, 0.6)) * cellYM - DECK_M.width / 2;
    const heightM = between(0.3, 1) * Math.min(TALLEST_UNIT_M, cellYM);
    if (i % 3 === 2) {
      const radiusM = between(0.2, 0.35) * Math.min(cellXM, cellYM);
      return cylinderMesh({ fromM: [xM, yM, -0.01], toM: [xM, yM, heightM], radiusM, facets: 15 });
    }
    const sizeM: Vec3 = [between(0.3, 0.7) * cellXM, between(0.3, 0.7) * cellYM, heightM + 0.01];
    return boxMesh({ centerM: [xM, yM, (heightM - 0.01) / 2], sizeM });
  });
}

function subdivide({ positions, indices }: TriangleMesh, cuts: number): TriangleMesh {
  if (cuts === 1) return { positions, indices };
  const pointsEach = ((cuts + 1) * (cuts + 2)) / 2;
  const fine = {
    positions: new Float64Array(indices.length * pointsEach),
    indices: new Uint32Array(indices.length * cuts ** 2),
  };
  let vertex = 0;
  let end = 0;
  for (let t = 0; t < indices.length; t += 3) {
    const [a, b, c] = [3 * indices[t], 3 * indices[t + 1], 3 * indices[t + 2]];
    for (let i = 0; i <= cuts; i++) {
      for (let j = 0; i + j <= cuts; j++, vertex++) {
        for (let axis = 0; axis < 3; axis++) {
          fine.positions[3 * vertex + axis] =
            ((cuts - i - j) * positions[a + axis] + i * positions[b + axis] + j * positions[c + axis]) / cuts;
        }
        // The point one step toward b starts the next row of the grid.
        const above = vertex + cuts + 1 - i;
        if (i + j < cuts) fine.indices.set([vertex, above, vertex + 1], 3 * end++);
        if (i + j < cuts - 1) fine.indices.set([above, above + 1, vertex + 1], 3 * end++);
      }
    }
  }
  return fine;
}
