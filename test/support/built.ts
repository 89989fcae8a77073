// The library as `npm test` builds it, which alone can start worker threads.
export const {
  run: runBuilt,
  openSession,
  rfc,
  InputError,
} = await import(new URL("../../dist/index.js", import.meta.url).href);
