// A scene with some of its numbers changed.
import { InputError } from "@baffletrace/core";
import {
  BuildCache,
  type BuildOptions,
  buildScene,
  cachedMeshReader,
  cachedPatternReader,
  type LoadedScene,
  type SceneDocument,
  type SceneSpec,
  validateScene,
} from "@baffletrace/formats";
import { replaced, valueAt } from "./data.ts";
import { anglesOf, directionOf } from "./direction.ts";
import { findPlace, type Place } from "./path.ts";
import { type PlacedVariable, type Variable, variableAt } from "./variable.ts";

/** A scene that is valid and not yet built. `spec` is what `document` validates to. */
export interface SceneSource {
  readonly document: SceneDocument;
  readonly spec: SceneSpec;
  readonly build: BuildOptions;
}

/** A number for each PATH, in its variable's unit. */
export type VariableValues = Readonly<Record<string, number>>;

/** Every method throws an InputError for a bad path, or for values that leave no valid scene. */
export class SceneVariants {
  readonly #source: SceneSource;
  readonly #variables = new Map<string, PlacedVariable>();

  constructor({ document, spec, build }: SceneSource) {
    const shared = { readMesh: cachedMeshReader(), readPattern: cachedPatternReader(), cache: new BuildCache() };
    this.#source = { document, spec, build: { ...shared, ...build } };
  }

  /** Refuses two paths that lead to the same number. */
  variables(paths: readonly string[]): Variable[] {
    const placed = paths.map((path) => this.#variable(path));
    for (const [i, { path, place }] of placed.entries()) {
      const earlier = placed.slice(0, i).find((other) => overlap(place, other.place));
      if (earlier)
        throw new InputError(`${path}: is already varied${earlier.path === path ? "" : ` by ${earlier.path}`}`);
    }
    return placed.map(({ path, unit, nominal }) => ({ path, unit, nominal }));
  }

  /** The scene as if the values were written in it. Building it gives the last build's objects where it can. */
  sourceAt(values: VariableValues): SceneSource {
    const variables = Object.keys(values).map((path) => this.#variable(path));
    const edits = variables.map(({ path, place, unit, needsUnit }): Edit => {
      if (!place.angle) return [place, needsUnit ? `${values[path]} ${unit}` : values[path]];
      const angles = anglesOf(place.value as number[]);
      for (const {
        path: other,
        place: { angle, steps },
      } of variables) {
        if (angle && steps.join() === place.steps.join()) angles[angle] = values[other];
      }
      return [place, directionOf(angles)];
    });
    return this.#edited(edits, this.#source.document);
  }

  /** Meshes, materials and antennas that are as in the last build are the very same objects. */
  async buildAt(values: VariableValues): Promise<SceneSource & LoadedScene> {
    const source = this.sourceAt(values);
    return { ...source, ...(await buildScene(source.spec, source.document, source.build)) };
  }

  #variable(path: string): PlacedVariable {
    const { document, spec } = this.#source;
    try {
      const known = this.#variables.get(path);
      if (known) return known;
      const place = findPlace(path, document.data, spec);
      const unnamed = { name: "", data: document.data };
      const variable = variableAt(path, place, spec, (written) => void this.#edited([[place, written]], unnamed));
      this.#variables.set(path, variable);
      return variable;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const cause = error.message.startsWith(`${path}: `) ? error.message.slice(path.length + 2) : error.message;
      throw new InputError(`${path}: ${cause}`);
    }
  }

  #edited(edits: readonly Edit[], original: SceneDocument): SceneSource {
    const { spec, build } = this.#source;
    let { data } = original;
    for (const [steps, value] of edits.flatMap(([place]) => place.defaults)) data = replaced(data, steps, value);
    for (const [place, value] of edits) data = replaced(data, place.steps, value);

    // A mesh that is written out may be large, so a stand-in is validated for each that has not changed.
    const isChanged = (i: number) => valueAt(data, ["objects", i]) !== valueAt(original.data, ["objects", i]);
    const standIns = spec.objects.map(({ name, baffle, mesh }, i) =>
      mesh?.vertices && !isChanged(i) ? { name, baffle, sphere: { radius: 1 } } : valueAt(data, ["objects", i]),
    );
    const checked = validateScene({ ...original, data: replaced(data, ["objects"], standIns) });
    const objects = spec.objects.map((object, i) => (isChanged(i) ? checked.objects[i] : object));
    return { document: { ...original, data }, spec: { ...checked, objects }, build };
  }
}

type Edit = readonly [place: Place, value: unknown];

function overlap(a: Place, b: Place): boolean {
  const nested = a.steps.every((step, i) => i >= b.steps.length || step === b.steps[i]);
  return nested && !(a.angle && b.angle && a.angle !== b.angle);
}
