// What is asked for: a scene or a sweep file, with the options laid over it.
import { dirname } from "node:path";
import { InputError } from "@baffletrace/core";
import { fileIn, readDocument, type SceneInput } from "@baffletrace/formats";
import {
  checkDefinition,
  checkSweepFile,
  isSweepFile,
  type PlaceOf,
  type SweepDefinition,
} from "@baffletrace/study/sweep";

export interface Request {
  readonly scene: string | SceneInput;
  readonly definition: SweepDefinition;
  readonly sweepFile?: string;
  readonly placeOf?: PlaceOf;
}

/** A key that is set to undefined has not been given. */
const given = (value: object): object =>
  Object.fromEntries(
    Object.entries(value).flatMap(([key, item]) => {
      if (item === undefined) return [];
      return [[key, item?.constructor === Object ? given(item) : item]];
    }),
  );

export async function requestOf(source: string | SceneInput, options: object): Promise<Request> {
  const own = checkDefinition(given(options));
  const request = (typeof source === "string" && (await fromSweepFile(source, own))) || {
    scene: source,
    definition: own,
  };
  const { rfc, requiredMargin, mode, inPhase, percentiles, tolerances = {} } = request.definition;
  if (!rfc && (requiredMargin ?? mode ?? inPhase) !== undefined) {
    throw new InputError("a required margin, a mode and the in-phase bound are for a sweep of margins; add --rfc");
  }
  if (percentiles && Object.keys(tolerances).length === 0) throw new InputError(NEEDS_TOLERANCE);
  return request;
}

export const NEEDS_TOLERANCE = "percentiles are of tolerance samples, and this sweep has no tolerance";

/** Undefined where the file is a scene. */
async function fromSweepFile(file: string, own: SweepDefinition): Promise<Request | undefined> {
  const document = await readDocument(file);
  if (!isSweepFile(document.data)) return undefined;
  const { scene, ...stated } = checkSweepFile(document);
  const [vary, tolerances] = [
    { ...stated.vary, ...own.vary },
    { ...stated.tolerances, ...own.tolerances },
  ];
  return {
    scene: fileIn(dirname(file), scene),
    definition: { ...stated, ...own, vary, tolerances },
    sweepFile: file,
    placeOf(key, varied) {
      const position = Object.hasOwn(own[key] ?? {}, varied) ? undefined : document.locate?.([key, varied], "key");
      return position && `${file}:${position.line}:${position.column}`;
    },
  };
}
