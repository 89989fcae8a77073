// The satellite and its baffles.
import { inflateSync } from "fflate";
import {
  BufferAttribute,
  BufferGeometry,
  DoubleSide,
  EdgesGeometry,
  Group,
  LineBasicMaterial,
  LineSegments,
  Mesh,
  MeshLambertMaterial,
  Vector3,
} from "three";
import type { Model, Part } from "../../src/model/types.ts";
import { bytesOf } from "../dom.ts";

export const PART_COLOURS = {
  structure: "#e4e7eb",
  "structure, touched": "#b3cdee",
  baffle: "#c5e6d6",
  "baffle, touched": "#4fcfa2",
};

/** Creases are drawn on the smallest parts, up to this many triangles in all. */
const MOST_OUTLINED = 20_000;
const CREASE_DEG = 25;
const OUTLINE_VERTICES = 10_000;

function geometryOf({ vertices, base64 }: Part): BufferGeometry {
  const { buffer } = inflateSync(bytesOf(base64)).slice();
  return new BufferGeometry()
    .setAttribute("position", new BufferAttribute(new Float32Array(buffer, 0, 3 * vertices), 3))
    .setIndex(new BufferAttribute(new Uint32Array(buffer, 12 * vertices), 1));
}

const hasRoughCopy = (part: Part, { geometry }: Mesh): boolean => (geometry.index?.count ?? 0) > 3 * part.triangles;

export class Structure extends Group {
  readonly pieces: readonly { readonly part: Part; readonly mesh: Mesh<BufferGeometry, MeshLambertMaterial> }[];

  constructor(model: Model) {
    super();
    // Faces are pushed back a little, so that lines on them and on their edges show.
    const surface = {
      side: DoubleSide,
      flatShading: true,
      polygonOffset: true,
      polygonOffsetFactor: 2,
      polygonOffsetUnits: 2,
    };
    this.pieces = model.parts.map((part) => ({
      part,
      mesh: new Mesh(geometryOf(part), new MeshLambertMaterial(surface)),
    }));
    const crease = new LineBasicMaterial({ color: "#5d6875" });
    let outlined = 0;
    for (const { part, mesh } of this.pieces.toSorted((a, b) => a.part.vertices - b.part.vertices)) {
      this.add(mesh);
      outlined += part.triangles;
      if (outlined <= MOST_OUTLINED && !hasRoughCopy(part, mesh))
        this.add(new LineSegments(new EdgesGeometry(mesh.geometry, CREASE_DEG), crease));
    }
  }

  /** A sample of the vertices, which bounds the picture more closely than a box. */
  outline(): Vector3[] {
    const step = Math.ceil(this.pieces.reduce((sum, { part }) => sum + part.vertices, 0) / OUTLINE_VERTICES);
    return this.pieces.flatMap(({ part, mesh }) => {
      const stride = part.vertices > 8 ? step : 1;
      return Array.from({ length: Math.ceil(part.vertices / stride) }, (_, i) =>
        new Vector3().fromBufferAttribute(mesh.geometry.attributes.position, i * stride),
      );
    });
  }

  drawRoughly(rough: boolean): void {
    for (const { part, mesh } of this.pieces) {
      if (rough && hasRoughCopy(part, mesh)) mesh.geometry.setDrawRange(3 * part.triangles, Infinity);
      else mesh.geometry.setDrawRange(0, 3 * part.triangles);
    }
  }

  highlight(touched: ReadonlySet<string>): void {
    for (const { part, mesh } of this.pieces) {
      const kind = part.baffle ? "baffle" : "structure";
      mesh.material.color.set(PART_COLOURS[touched.has(part.name) ? (`${kind}, touched` as const) : kind]);
    }
  }

  seeThrough(transparent: boolean): void {
    for (const { mesh } of this.pieces) {
      mesh.material.setValues({
        transparent,
        opacity: transparent ? 0.3 : 1,
        depthWrite: !transparent,
        forceSinglePass: true,
      });
      mesh.material.needsUpdate = true;
    }
  }
}
