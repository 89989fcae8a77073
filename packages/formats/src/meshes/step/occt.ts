// Open CASCADE, through occt-import-js. It is under the LGPL, so it stays a package of its own and is never bundled.
import { createRequire } from "node:module";

export interface OcctNode {
  readonly name: string;
  /** Places in the result's `meshes`. */
  readonly meshes: readonly number[];
  readonly children: readonly OcctNode[];
}

/** A solid or a shell, at its place in the assembly. */
export interface OcctMesh {
  readonly name: string;
  readonly attributes: { readonly position: { readonly array: readonly number[] } };
  readonly index: { readonly array: readonly number[] };
  /** Each face's run of triangles. `last` is below `first` where it has none. */
  readonly brep_faces: readonly { readonly first: number; readonly last: number }[];
}

type OcctResult = { success: false } | { success: true; root: OcctNode; meshes: readonly OcctMesh[] };

type Occt = (streams: { print(text: string): void; printErr(text: string): void }) => Promise<{
  ReadStepFile(content: Uint8Array, settings: object): OcctResult;
}>;

/** The most that a facet departs from its curved surface. */
export const DEFLECTION_MM = 0.1;
const DEFLECTION_RAD = 0.5;

/**
 * Lengths come back in millimetres. `messages` are what the library would have printed.
 * Each file gets a new instance, which frees its memory and cannot be harmed by an earlier file's crash.
 */
export async function tessellate(content: Uint8Array): Promise<OcctResult & { messages: string[] }> {
  const load: Occt = createRequire(import.meta.url)("occt-import-js");
  const messages: string[] = [];
  const keep = (text: string): void => void messages.push(text);
  const occt = await load({ print: keep, printErr: keep });
  try {
    const result = occt.ReadStepFile(content, {
      linearUnit: "millimeter",
      linearDeflectionType: "absolute_value",
      linearDeflection: DEFLECTION_MM,
      angularDeflection: DEFLECTION_RAD,
    });
    return { ...result, messages };
  } catch {
    // A damaged file can end in a C++ exception or a WebAssembly trap, and neither says why.
    return { success: false, messages };
  }
}
