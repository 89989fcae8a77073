// The kinds of path, by their number of diffractions.
import { joinDoubles } from "../double/join.ts";
import { joinViews } from "../fields/join.ts";
import type { Solver } from "../scene.ts";
import { joinWraps } from "../wrap/join.ts";

export const TERMS = { single: joinViews, double: joinDoubles, wrap: joinWraps };

export type Term = keyof typeof TERMS;

/** Those that a solver asks for, the first order first. */
export const termsOf = ({ method, depth, diffractions }: Solver): Term[] =>
  (Object.keys(TERMS) as Term[]).slice(0, method === "auto" && depth > 0 ? diffractions : 1);
