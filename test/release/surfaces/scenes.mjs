// What a scene means, in numbers that follow from closed forms and so outlast changes to the tracer.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "yaml";

/** @type {(folder: string, name: string) => any} */
export const readScene = (folder, name) => parse(readFileSync(join(folder, name), "utf8"));

/** @type {(release: string) => string[]} */
export const scenesOf = (release) =>
  readdirSync(join(release, "inputs")).filter((name) => /(?<!\.sweep)\.(yaml|json)$/.test(name));

/** Opposite hands of polarisation couple only by rounding errors. @type {(levelDb: number | null) => number | null} */
const aboveRounding = (levelDb) => (levelDb !== null && levelDb > -200 ? levelDb : null);

/**
 * Free-space links, fields and margins, the knife edge of a scene that asks for one, and the extent of each object.
 * @type {(library: any, folder: string, name: string) => Promise<Record<string, unknown>>}
 */
export const meaningOf = async (library, folder, name) => {
  const [file, scene] = [join(folder, name), readScene(folder, name)];
  const options = { method: scene.solver?.method === "knife-edge" ? "knife-edge" : "free-space", workers: 1 };
  /** @type {Record<string, unknown>} */
  const meaning = {};

  if (scene.frequency) {
    const { links, fields } = await library.run(file, options);
    for (const { transmitter, receiver, frequencyHz, couplingDb, freeSpaceDb } of links) {
      meaning[`link ${transmitter} ${receiver} ${frequencyHz}`] = [couplingDb, freeSpaceDb].map(aboveRounding);
    }
    for (const { transmitter, probe, frequencyHz, points, levelDbmVm } of fields) {
      meaning[`field ${transmitter} ${probe} ${frequencyHz}`] = { points, levelDbmVm };
    }
  }
  if (scene.rfc) {
    const { margins, blocking, fieldLimits, settings } = await library.rfc(file, options);
    meaning.settings = settings;
    for (const budget of [...margins, ...blocking, ...fieldLimits]) {
      const { receiver, channel, equipment, limit, level, requiredMarginDb, modes, contributions } = budget;
      const victim = equipment ?? `${receiver} ${channel ?? "blocking"}`;
      meaning[`limit ${victim}`] = { limit, level, requiredMarginDb, modes: modes.length };
      for (const { transmitter, emission, level } of contributions) {
        meaning[`emission ${victim}: ${transmitter} ${emission}`] = level;
      }
    }
  }
  if (scene.objects) {
    const out = join(folder, "exported");
    const { files } = await library.exportScene(file, { out, units: "cm" });
    for (const object of files.filter((/** @type {string} */ path) => path.startsWith("objects"))) {
      const { min, max } = await library.inspect(join(out, object));
      meaning[object] = { minCm: min, maxCm: max };
    }
  }
  return meaning;
};

/**
 * The keys and listed words of a JSON Schema that none of the documents uses. A part of the schema that is repeated,
 * as an antenna is under transmitters and receivers, counts once.
 * @type {(schema: any, documents: unknown[]) => string[]}
 */
export const unusedIn = (schema, documents) => {
  /** @type {Map<string, string>} */
  const wanted = new Map();
  const used = new Set();
  /** @type {(part: any, values: any[], path: string) => void} */
  const visit = (part, values, path) => {
    const want = (/** @type {string} */ name, /** @type {boolean} */ isUsed) => {
      const id = JSON.stringify([name, part]);
      wanted.set(id, `${path} ${name}`);
      if (isUsed) used.add(id);
    };
    for (const option of part.anyOf ?? part.oneOf ?? []) visit(option, values, path);
    for (const word of part.examples ?? []) want(word, values.includes(word));
    for (const item of [part.items ?? []].flat()) visit(item, values.filter(Array.isArray).flat(), `${path}[]`);
    const type = part.properties?.type?.const;
    const objects = values.filter((value) => value && (!type || value.type === type));
    for (const [key, inner] of Object.entries(part.properties ?? {})) {
      const given = objects.filter((object) => Object.hasOwn(object, key)).map((object) => object[key]);
      want(type ? `${key} of ${type}` : key, given.length > 0);
      visit(inner, given, `${path}.${key}`);
    }
  };
  visit(schema, documents, "");
  return [...wanted].filter(([id]) => !used.has(id)).map(([, place]) => place);
};
