// Node's own import(). Vitest replaces the one in a module with its own, which takes seconds to transform a build.
module.exports = (/** @type {string} */ url) => import(url);
