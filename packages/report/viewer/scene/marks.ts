// The names in the 3D view, and the path under the pointer.
import { Box3, type Camera, Line3, type Vector2, Vector3 } from "three";
import type { Model, View } from "../../src/model/types.ts";
import { INK } from "../charts/colours.ts";
import { stationColour } from "./antennas.ts";
import { onScreen, type Tag } from "./overlay.ts";
import { legsOf } from "./rays.ts";
import { placed } from "./space.ts";
import type { Structure } from "./structure.ts";

const PICK_PIXELS = 8;

/** Labels by priority: the link, the picked path, the baffles, and the other antennas. */
export function tagsOf(model: Model, structure: Structure, view: View, picked: number | null): Tag[] {
  const stations = model.stations.map((station, s) => ({
    position: placed(model, station.position),
    text: station.name,
    colour: stationColour(station),
    strong: view.stations.includes(s),
    dot: true,
  }));
  const { objects = [], parts = [], points = [] } = picked === null ? {} : view.paths[picked];
  const touches = parts.map((text, i) => ({ position: placed(model, points[i + 1]), text, strong: true, dot: true }));
  const baffles = structure.pieces
    .filter(({ part }) => part.baffle && !objects.includes(part.name))
    .map(({ part, mesh }) => {
      const position = new Box3().setFromObject(mesh).getCenter(new Vector3());
      return { position, text: part.name, strong: false, dot: false };
    });
  return [
    ...stations.filter(({ strong }) => strong),
    ...[...touches, ...baffles].map((tag) => ({ ...tag, colour: INK })),
    ...stations.filter(({ strong }) => !strong),
  ];
}

/** The nearest path within a few pixels, or null. */
export function pathAt(model: Model, view: View, camera: Camera, size: Vector2, pointer: Vector2): number | null {
  const flat = ({ x, y }: Vector2) => new Vector3(x, y, 0);
  const distances = view.paths.map((path) =>
    Math.min(
      ...legsOf(model, path).map(({ from, to }) => {
        const [a, b] = [from, to].map((end) => onScreen(end, camera, size));
        if (!a || !b || a.equals(b)) return Infinity;
        return new Line3(flat(a), flat(b))
          .closestPointToPoint(flat(pointer), true, new Vector3())
          .distanceTo(flat(pointer));
      }),
    ),
  );
  const least = Math.min(...distances);
  return least <= PICK_PIXELS ? distances.indexOf(least) : null;
}
