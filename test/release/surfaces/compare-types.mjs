// Whether a program that compiled against one set of exports compiles against another.
// Assignability cannot say: it lets an optional key vanish, and it refuses a new status in a result.

/**
 * @typedef {import("./read-types.mjs").Exports} Exports
 * @typedef {import("./read-types.mjs").Shape} Shape
 * @typedef {import("./read-types.mjs").Compound} Compound
 * @typedef {string | Compound} Member
 *
 * An input is a value that the program passes to the library, and an output one that it receives.
 * @typedef {"input" | "output"} Role
 */

/** @type {(released: Exports, current: Exports) => string[]} */
export const typeBreaks = (released, current) => {
  const comparison = new Comparison(released.shapes, current.shapes);
  /** @type {(kind: "values" | "types", name: string, role: Role) => string[]} */
  const compare = (kind, name, role) =>
    current[kind][name]
      ? comparison.shapes(released[kind][name], current[kind][name], role, name)
      : [`${name}: is no longer exported`];
  // The functions come first, as they show which of the named types are inputs.
  const ofValues = Object.keys(released.values).flatMap((name) => compare("values", name, "output"));
  const ofTypes = Object.entries(released.types).flatMap(([name, shape]) =>
    compare("types", name, shape.every((member) => comparison.inputs.has(member)) ? "input" : "output"),
  );
  return [...new Set([...ofValues, ...ofTypes])];
};

/** @type {(member: Member) => string} */
const kindOf = (member) => (typeof member === "string" ? member : member.is);

/** @type {(member: Member) => boolean} */
const isWord = (member) => kindOf(member).startsWith('"');

/** The keys that tell the members of a union apart, such as `kind: "mesh"`. @type {(member: Member) => string[]} */
const tagsOf = (member) =>
  Object.entries(typeof member === "string" ? {} : (member.parts ?? {}))
    .filter(([, shape]) => shape.length === 1 && isWord(shape[0]))
    .map(([key, [word]]) => `${key}: ${word}`);

/** @type {(shape: Shape, named: Record<string, Shape>) => Member[]} */
const resolved = (shape, named) =>
  shape.flatMap((member) => (typeof member === "string" && member.startsWith("@") ? named[member.slice(1)] : member));

class Comparison {
  /** @type {Set<Member>} The released types that were met as inputs. */
  inputs = new Set();
  /** @type {Set<string>} The comparisons that are under way, which a recursive type comes back to. */
  #open = new Set();
  /** @type {Set<string>} Those that found no break. */
  #passed = new Set();

  /** @param {Record<string, Shape>} released @param {Record<string, Shape>} current */
  constructor(released, current) {
    this.released = released;
    this.current = current;
  }

  /** @param {Shape} was @param {Shape} now @param {Role} role @param {string} path @returns {string[]} */
  shapes(was, now, role, path) {
    if (role === "input") for (const member of was) if (!isWord(member)) this.inputs.add(member);
    const key = JSON.stringify([was, now, role]);
    if (this.#open.has(key) || this.#passed.has(key)) return [];
    this.#open.add(key);
    const breaks = this.#unions(resolved(was, this.released), resolved(now, this.current), role, path);
    this.#open.delete(key);
    if (breaks.length === 0) this.#passed.add(key);
    return breaks;
  }

  /** @param {Member[]} was @param {Member[]} now @param {Role} role @param {string} path @returns {string[]} */
  #unions(was, now, role, path) {
    const unmatched = new Set(now);
    const lost = was.flatMap((member) => {
      if (role === "input" && isWord(member) && now.includes("string")) return [];
      const [closest] = now
        .filter((other) => kindOf(other) === kindOf(member))
        .map((other) => ({ other, breaks: this.#members(member, other, role, path) }))
        .sort((a, b) => a.breaks.length - b.breaks.length);
      unmatched.delete(closest?.other);
      return closest?.breaks ?? [`${path}: can no longer be ${kindOf(member)}`];
    });
    if (role === "input") return lost;
    // An output may gain a word beside its words, a tagged variant beside its variants, and an overload.
    const isAddition = (/** @type {Member} */ member) =>
      (isWord(member) && was.some(isWord)) ||
      (tagsOf(member).length > 0 && was.filter((other) => tagsOf(other).length > 0).length > 1) ||
      (kindOf(member) === "function" && was.some((other) => kindOf(other) === "function"));
    const gained = [...unmatched].filter((member) => !isAddition(member));
    return [...lost, ...gained.map((member) => `${path}: can now be ${kindOf(member)}`)];
  }

  /** @param {Member} was @param {Member} now @param {Role} role @param {string} path @returns {string[]} */
  #members(was, now, role, path) {
    if (typeof was === "string" || typeof now === "string") return [];
    const [wasParts, nowParts] = [was.parts ?? {}, now.parts ?? {}];
    const isCall = was.is === "function" || was.is === "class";
    const roleOf = (/** @type {string} */ key) =>
      isCall && key !== "returns" ? (role === "input" ? "output" : "input") : role;
    const pathOf = (/** @type {string} */ key) => {
      if (isCall) return key === "returns" ? `${path}()` : `${path}(argument ${Number(key) + 1})`;
      return was.is === "object" || was.is === "tuple" ? `${path}.${key}` : was.is === "array" ? `${path}[]` : path;
    };

    const changed = Object.keys(wasParts).flatMap((key) => {
      const [at, isInput] = [pathOf(key), roleOf(key) === "input"];
      if (!nowParts[key]) return [`${at}: is gone`];
      const [wasOptional, isOptional] = [was, now].map(({ optional = [] }) => optional.includes(key));
      const [wasWritable, isWritable] = [was, now].map(({ writable = [] }) => writable.includes(key));
      return [
        ...(isInput && wasOptional && !isOptional ? [`${at}: is now required`] : []),
        ...(wasWritable && !isWritable ? [`${at}: is now read-only`] : []),
        ...(isInput && was.is !== "object" && !wasWritable && isWritable ? [`${at}: can no longer be read-only`] : []),
        ...this.shapes(wasParts[key], nowParts[key], roleOf(key), at),
      ];
    });
    const demanded = Object.keys(nowParts).filter(
      (key) => !wasParts[key] && (roleOf(key) === "input" || was.is === "tuple") && !now.optional?.includes(key),
    );
    return [...changed, ...demanded.map((key) => `${pathOf(key)}: is new, and required`)];
  }
}
