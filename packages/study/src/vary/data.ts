// Reading and replacing values in plain data.

/** A key, or a place in a list. */
export type Step = string | number;

export const isContainer = (value: unknown): value is Record<Step, unknown> =>
  typeof value === "object" && value !== null;

/** Undefined for a key that is absent, inherited, or has nothing under it. */
export const childOf = (value: unknown, step: Step): unknown =>
  (isContainer(value) && Object.hasOwn(value, step) ? value[step] : undefined) ?? undefined;

export const valueAt = (data: unknown, steps: readonly Step[]): unknown => steps.reduce(childOf, data);

/**
 * A copy with one value replaced. Only the containers on the way to it are copied, so another place that a YAML alias
 * ties to one of them keeps its value.
 */
export function replaced(data: unknown, [step, ...rest]: readonly Step[], value: unknown): unknown {
  if (step === undefined) return value;
  const child = replaced(childOf(data, step), rest, value);
  return Array.isArray(data) ? data.with(Number(step), child) : { ...(data as object), [step]: child };
}
