// The commands, with their arguments and flags, as --help lists them.
import { command } from "./installed.mjs";

/**
 * @typedef {{value: string, choices?: string[], default?: string}} Flag `value` is "", "<>", "[]", "<...>" or "[...]"
 * @typedef {{arguments: string[], flags: Record<string, Flag>}} Usage
 */

/** A placeholder without its name, which no script depends on. @type {(placeholder: string) => string} */
const arityOf = (placeholder) => placeholder.replace(/(?<=^[<[]).*?(?=(\.\.\.)?[>\]]$)/, "");

/** @type {(build: string, args: string[]) => string} */
function helpOf(build, args) {
  const { status, stdout, stderr } = command(build, [...args, "--help"]);
  if (status !== 0) throw new Error(stderr);
  return stdout;
}

/** @type {(build: string) => string[]} */
export const commandNames = (build) =>
  [...helpOf(build, []).matchAll(/^ {2}([a-z-]+) \[options\]/gm)].map(([, name]) => name);

/** An empty name stands for the program itself. @type {(build: string, name: string) => Usage} */
export const usageOf = (build, name) => {
  const help = helpOf(build, name ? [name] : []).replace(/\n {3,}(?!--[\w-]+ {2})/g, " ");
  const [, placeholders] = new RegExp(`^Usage: baffletrace ${name}\\S* ?\\[options\\](.*)`).exec(help) ?? [];
  if (placeholders === undefined) throw new Error(`there is no command ${name}`);
  const flags = [...help.matchAll(/^ {2}((?:-[\w-]+, )*-[\w-]+)(?: ([<[]\S+))?(.*)/gm)].flatMap(
    ([, names, placeholder = "", text]) => {
      const choices = /\(choices: ((?:"[^"]*"(?:, )?)+)/.exec(text)?.[1].match(/[^", ]+/g) ?? undefined;
      const flag = { value: arityOf(placeholder), choices, default: /default: "([^"]*)"\)/.exec(text)?.[1] };
      return names.split(", ").map((spelling) => [spelling, flag]);
    },
  );
  return { arguments: placeholders.split(" ").filter(Boolean).map(arityOf), flags: Object.fromEntries(flags) };
};

/** Whether it takes all that it took: a value may become optional. @type {(was: string, now?: string) => boolean} */
const accepts = (was, now) => now === was || now === was.replace("<", "[").replace(">", "]");

/** @type {(released: Usage, current: Usage) => string[]} */
export const usageBreaks = (released, current) => [
  ...released.arguments.flatMap((was, i) =>
    accepts(was, current.arguments[i]) ? [] : `argument ${i + 1}: has changed`,
  ),
  ...current.arguments.flatMap((now, i) =>
    i >= released.arguments.length && now.startsWith("<") ? `argument ${i + 1}: is new, and required` : [],
  ),
  ...Object.entries(released.flags).flatMap(([name, was]) => {
    const now = current.flags[name];
    if (!now) return `${name}: is gone`;
    if (!accepts(was.value, now.value)) return `${name}: takes another number of values`;
    if (was.default !== undefined && now.default !== was.default) return `${name}: has another default`;
    const refused = was.choices?.filter((choice) => now.choices && !now.choices.includes(choice)) ?? [];
    return refused.map((choice) => `${name}: no longer takes ${choice}`);
  }),
];
