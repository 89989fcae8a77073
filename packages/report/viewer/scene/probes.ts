// Probe points, and the field on probe planes.
import {
  BufferGeometry,
  Color,
  DataTexture,
  DoubleSide,
  LineBasicMaterial,
  LineLoop,
  Mesh,
  MeshBasicMaterial,
  type Object3D,
  PlaneGeometry,
  Points,
  PointsMaterial,
  SRGBColorSpace,
} from "three";
import type { Model, View } from "../../src/model/types.ts";
import { colourOf, INK, UNKNOWN_COLOUR } from "../charts/colours.ts";
import { placed } from "./space.ts";

export function probesOf(model: Model, view: View): Object3D[] {
  const colour = colourOf(view.sheetScale);
  const sheets = view.sheets.map((index) => {
    const { corners, counts, values } = model.sheets[index];
    const texels = values.flatMap((value) => {
      const hex = new Color(value === null ? UNKNOWN_COLOUR : colour(value)).getHex();
      return [hex >> 16, (hex >> 8) & 255, hex & 255, 255];
    });
    const map = new DataTexture(Uint8Array.from(texels), ...counts);
    map.colorSpace = SRGBColorSpace;
    map.needsUpdate = true;
    const material = new MeshBasicMaterial({ map, side: DoubleSide });
    material.addEventListener("dispose", () => map.dispose());

    const geometry = new PlaneGeometry().setFromPoints([3, 2, 0, 1].map((corner) => placed(model, corners[corner])));
    // The corners are points of the probe, and so lie at the centres of their cells.
    const [u, v] = counts.map((count) => 0.5 / count);
    geometry.attributes.uv.array.set([u, 1 - v, 1 - u, 1 - v, u, v, 1 - u, v]);
    return new Mesh(geometry, material);
  });
  const outlines = model.probes.map(({ points, plane }) => {
    const geometry = new BufferGeometry().setFromPoints(points.map((point) => placed(model, point)));
    return plane
      ? new LineLoop(geometry, new LineBasicMaterial({ color: INK }))
      : new Points(geometry, new PointsMaterial({ color: INK, size: 2, sizeAttenuation: false }));
  });
  return [...sheets, ...outlines];
}
