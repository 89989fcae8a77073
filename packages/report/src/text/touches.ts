// What a ray path touches, cut short enough to read when it has tens of reflections.
import type { Path, Vec3 } from "@baffletrace/core";

/** A path with no more interactions than this is shown whole. */
const MOST_SHOWN = 6;
/** The parts that are named for a run of interactions that is left out. */
const MOST_NAMED = 3;

/** One interaction, or a run of them that is left out, which has no point. */
export interface Touch {
  readonly kind: string;
  readonly part: string;
  readonly point?: Vec3;
}

/** "RDR" as it is, but "12R D 18R" for a long path. */
export function shortKind(kind: string): string {
  if (kind.length <= MOST_SHOWN) return kind;
  return kind
    .replace(/(.)\1{2,}/g, (run, letter) => ` ${run.length}${letter} `)
    .replace(/ +/g, " ")
    .trim();
}

/** A long path keeps its first and last interactions, and its diffractions while there is room. */
export function touchesOf({ kind, parts, points }: Path): Touch[] {
  const all = parts.map((part, i): Touch => ({ kind: kind[i], part, point: points[i + 1] }));
  if (all.length <= MOST_SHOWN) return all;
  const last = all.length - 1;
  const diffractions = [...all.keys()].filter((i) => i > 0 && i < last && kind[i] !== "R");
  const shown = [0, ...diffractions.slice(0, MOST_SHOWN - 2), last];
  return shown.flatMap((at, i) => [...leftOut(all.slice((shown[i - 1] ?? -1) + 1, at)), all[at]]);
}

function leftOut(run: readonly Touch[]): readonly Touch[] {
  if (run.length < 2) return run;
  const parts = [...new Set(run.map(({ part }) => part))];
  const others = parts.length > MOST_NAMED ? ` and ${parts.length - MOST_NAMED} more` : "";
  return [{ kind: "", part: `(${run.length} on ${parts.slice(0, MOST_NAMED).join(", ")}${others})` }];
}

/** Such as "RD by craft/deck > baffle". */
export function describeTouches(path: Path): string {
  const parts = touchesOf(path).map(({ part }) => part);
  return parts.length > 0 ? `${shortKind(path.kind)} by ${parts.join(" > ")}` : path.kind;
}
