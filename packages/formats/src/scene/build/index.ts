// Stage 3: from a valid description to what the engine takes.
import { InputError, type Scene, type Warning } from "@baffletrace/core";
import { cachedMeshReader, type MeshReader } from "../../meshes/index.ts";
import { cachedPatternReader, type PatternReader } from "../../patterns/index.ts";
import type { SceneDocument } from "../document.ts";
import { describe, type Fault, refusal } from "../faults.ts";
import type { SceneSpec } from "../schema/index.ts";
import type { Path } from "../yaml.ts";
import { BuildCache } from "./cache.ts";
import type { Context } from "./context.ts";
import { checkMaterial } from "./material.ts";
import { buildObject, shapeOf } from "./object.ts";
import { buildFrequenciesHz, buildProbe } from "./samples.ts";
import { checkBaffleSize, checkPointing, distanceCheck } from "./siting.ts";
import { buildStation } from "./station.ts";

export interface LoadedScene {
  scene: Scene;
  warnings: Warning[];
}

export interface BuildOptions {
  /** Where relative file names start. Default: the working folder. */
  readonly folder?: string;
  /** Share one `cachedMeshReader()` between builds to read each file only once. */
  readonly readMesh?: MeshReader;
  /** The same for antenna patterns, with `cachedPatternReader()`. */
  readonly readPattern?: PatternReader;
  /** Share one between builds of a changing scene to get the same meshes, materials and antennas where it has not. */
  readonly cache?: BuildCache;
}

/** Throws one InputError that lists every item that cannot be built, each at its place in `document`. */
export async function buildScene(
  spec: SceneSpec,
  document: SceneDocument,
  options: BuildOptions = {},
): Promise<LoadedScene> {
  const { folder = ".", readMesh = cachedMeshReader(), readPattern = cachedPatternReader() } = options;
  const { cache = new BuildCache() } = options;
  const warnings: Warning[] = [];
  const faults: Fault[] = [];
  const contextAt = (path: Path): Context => ({
    units: spec.units,
    folder,
    readMesh,
    readPattern,
    warn: (code, cause) => warnings.push({ code, message: describe(document, { path, cause }) }),
    reuse(what, inputs, make) {
      return cache.recall([...path, what].join("."), inputs, this, make);
    },
  });

  /** Builds each item of a list. `keyOf` gives the item's key that a fault or a warning is about. */
  async function buildList<Item, Built>(
    list: string,
    items: readonly Item[],
    keyOf: (item: Item) => string,
    build: (item: Item, context: Context) => Built | Promise<Built>,
  ): Promise<Built[]> {
    const built: Built[] = [];
    for (const [i, item] of items.entries()) {
      const path = [list, i, keyOf(item)];
      try {
        built.push(await build(item, contextAt(path)));
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        faults.push({ path, cause: error.message });
      }
    }
    return built;
  }

  const frequenciesHz = buildFrequenciesHz(spec.frequency, contextAt(["frequency"]));
  const objects = await buildList("objects", spec.objects, shapeOf, buildObject);
  const scene: Scene = {
    frequenciesHz,
    objects: objects.flat(),
    transmitters: await buildList(
      "transmitters",
      spec.transmitters,
      () => "antenna",
      async (item, context) => ({ ...(await stationOf(item, context)), powerW: item.power }),
    ),
    receivers: await buildList("receivers", spec.receivers, () => "antenna", stationOf),
    probes: await buildList("probes", spec.probes, () => "plane", buildProbe),
    solver: spec.solver,
  };
  if (faults.length > 0) throw refusal(document, faults);
  for (const [i, pieces] of objects.entries()) {
    const context = contextAt(["objects", i, spec.objects[i].mesh?.parts.length ? "mesh" : "material"]);
    for (const { material } of pieces) if (material) checkMaterial(material, frequenciesHz, context);
    const shape = contextAt(["objects", i, shapeOf(spec.objects[i])]);
    // The parts of a mesh file share one unit.
    if (spec.objects[i].baffle && !spec.objects[i].mesh) checkBaffleSize(pieces[0], scene, shape);
  }
  const checkDistance = distanceCheck(scene.objects);
  for (const list of ["transmitters", "receivers"] as const) {
    for (const [i, station] of scene[list].entries()) {
      checkDistance(station, contextAt([list, i, "position"]));
      checkPointing(station, scene.objects, contextAt([list, i, "antenna"]));
    }
  }
  return { scene, warnings };
}

/** A station that has only moved keeps its antenna. */
async function stationOf(spec: Parameters<typeof buildStation>[0], context: Context) {
  const station = await buildStation(spec, context);
  return { ...station, antenna: await context.reuse("model", [spec.antenna, context.units], () => station.antenna) };
}
