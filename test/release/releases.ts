// The releases that have been captured, and the build that is held to them.
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { readJson } from "./surfaces/installed.mjs";

const here = fileURLToPath(new URL(".", import.meta.url));
export const build = join(here, "..", "..");

export const RELEASES = readdirSync(here)
  .filter((name) => existsSync(join(here, name, "inputs")))
  .map((name) => ({
    name,
    release: join(here, name),
    captured: (surface: string) => readJson(here, name, "captured", `${surface}.json`),
  }));
