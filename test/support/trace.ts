// Runs scenes from source, which has no built worker file and so stays on one thread.
import { run } from "../../packages/api/src/index.ts";

export const trace = (scene, options = {}) => run(scene, { workers: 1, ...options });

/** The first link of a scene. */
export const linkOf = async (scene, options = {}) => (await trace(scene, options)).links[0];

export const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

export const TRACING_METHODS = ["utd", "auto"];
