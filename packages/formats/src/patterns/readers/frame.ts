import type { Notes } from "../notes.ts";

const differs = (vector: readonly number[], usual: readonly number[]): boolean =>
  vector.some((part, i) => Math.abs(part - usual[i]) > 1e-9);

/** A file may give the pattern's origin and axes in the solver's model. They are reported, but only the scene places it. */
export function noteOrigin(originM: readonly number[], notes: Notes): void {
  if (!differs(originM, [0, 0, 0])) return;
  const message = `the phases are taken to refer to the file's origin, [${originM.join(", ")}] m in the solver's model`;
  notes.assume("origin", `${message}; the scene's \`position\` is that point`);
}

export function noteAxis(name: string, axis: readonly number[], usual: readonly number[], notes: Notes): void {
  if (!differs(axis, usual)) return;
  const message = `the file's ${name} was [${axis.join(", ")}] in the solver's model, and is not applied`;
  notes.warn("pattern-assumed", name, `${message}; only \`boresight\` and \`axis\` turn the pattern`);
}
