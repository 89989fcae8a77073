import { setFlagsFromString } from "node:v8";

/**
 * A run lasts seconds and passes through over a thousand hot functions, so at V8's defaults a third of its processor
 * time goes on optimising them, and each thread pays that again. These flags optimise later and inline less. They
 * change no result.
 */
const FLAGS = [
  "--interrupt-budget=400000",
  "--max-inlined-bytecode-size-cumulative=200",
  "--no-turbo-inline-array-builtins",
  "--no-turbo-loop-peeling",
];

/**
 * The flags hold for the whole process, so only the command sets them, and not the library. They were measured on
 * Node 20. Other releases keep their defaults, since V8's flags change and an unknown one prints an error.
 */
export function tuneCompiler(): void {
  if (process.versions.node.startsWith("20.")) for (const flag of FLAGS) setFlagsFromString(flag);
}
