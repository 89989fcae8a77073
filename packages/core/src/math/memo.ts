// Remembering what was worked out for an object, for as long as that object lives.

/** Calls `make` once for each object. */
export function memoized<Key extends object, Value>(make: (key: Key) => Value): (key: Key) => Value {
  const known = new WeakMap<Key, Value>();
  return (key) => {
    if (!known.has(key)) known.set(key, make(key));
    return known.get(key) as Value;
  };
}

let lastId = 0;

/** A number that stands for an object in cache keys, and on other threads. */
export const idOf: (thing: object) => number = memoized(() => ++lastId);
