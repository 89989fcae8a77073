import { type Antenna, antennaAt, type Scene, type Vec3 } from "@baffletrace/core";
import { levelScale } from "../scales.ts";
import { lobeOf } from "./lobe.ts";
import type { Model, Sheet, View } from "./types.ts";

/** What one view is about. */
export interface Focus extends Pick<View, "title" | "paths" | "rims"> {
  readonly transmitter?: string;
  readonly receiver?: string;
  readonly frequencyHz: number;
  /** Views that share a sheet must give the same object. */
  readonly sheets: readonly Sheet[];
}

/** Rim segments have their own colour scale: each is only part of the edge that diffracts a path, and so is weaker. */
export const rimScaleOf = (rims: View["rims"]): View["rimScale"] =>
  levelScale(
    { label: "Coupling by a segment of rim", unit: "dB" },
    rims.map(({ levelDb }) => levelDb),
    { spanDb: 20, scheme: "inferno" },
  );

const MOST_PROBE_POINTS = 500;

/** Numbers each distinct item as it is first seen. */
const placeIn = <Item>(places: Map<Item, number>, item: Item): number => {
  if (!places.has(item)) places.set(item, places.size);
  return places.get(item) as number;
};

/** The corners of a probe plane in turn, from its first point along u. */
export const cornersOf = (points: readonly Vec3[], [columns]: Sheet["counts"]): Vec3[] =>
  [0, columns - 1, points.length - 1, points.length - columns].map((i) => points[i]);

/** `planes` has the counts along u and v of each probe that is a plane, by its name. */
export async function modelOf(
  scene: Scene,
  planes: ReadonlyMap<string, Sheet["counts"]>,
  focuses: readonly Focus[],
): Promise<Model> {
  const all = [...scene.transmitters, ...scene.receivers];
  const stations = all.map(({ name, position, keepOut = [] }, s) => ({
    name,
    position,
    transmits: s < scene.transmitters.length,
    cones: keepOut,
  }));
  const antennas = new Map<Antenna, number>();
  const sheets = new Map<Sheet, number>();
  const views = focuses.map(
    ({ transmitter, receiver, frequencyHz, ...focus }): View => ({
      ...focus,
      stations: stations.flatMap(({ name, transmits }, s) => (name === (transmits ? transmitter : receiver) ? s : [])),
      lobes: all.map(({ antenna }) => placeIn(antennas, antennaAt(antenna, frequencyHz))),
      sheets: focus.sheets.map((sheet) => placeIn(sheets, sheet)),
      pathScale: levelScale(
        { label: "Coupling by a path", unit: "dB" },
        focus.paths.map(({ levelDb }) => levelDb),
        { spanDb: 30, scheme: "plasma" },
      ),
      rimScale: rimScaleOf(focus.rims),
      sheetScale: levelScale(
        { label: "Field", unit: "dB(mV/m)" },
        focus.sheets.flatMap(({ values }) => values),
      ),
    }),
  );
  const probes = scene.probes.map(({ name, points }) => {
    const counts = planes.get(name);
    const step = Math.ceil(points.length / MOST_PROBE_POINTS);
    return { plane: !!counts, points: counts ? cornersOf(points, counts) : points.filter((_, i) => i % step === 0) };
  });
  const [x = 0, y = 0, z = 0] = all[0]?.position ?? scene.objects[0]?.mesh.positions ?? [];
  const origin: Vec3 = [x, y, z];
  // The simplifier compiles its WebAssembly as it loads, which other commands need not wait for.
  const { partsOf } = await import("./parts.ts");
  return {
    origin,
    up: scene.objects.find(({ baffle, up }) => baffle && up)?.up ?? [0, 0, 1],
    ...(await partsOf(scene.objects, origin)),
    stations,
    lobes: [...antennas.keys()].map(lobeOf),
    probes,
    sheets: [...sheets.keys()],
    views,
  };
}
