// Where the harness finds its drivers, and keeps what it makes.
import { mkdirSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";

export const inProject = (...path: string[]): string => join(process.env.BAFFLETRACE_ROOT ?? ".", ...path);
export const driver = (file: string): string => inProject("benchmarks", "peers", "drivers", file);

/** Outside the repository, and safe to delete. */
export function inCache(file: string): string {
  const folder = process.env.BAFFLETRACE_PEERS_CACHE || join(homedir(), ".cache", "baffletrace-peers");
  mkdirSync(folder, { recursive: true });
  return join(folder, file);
}
