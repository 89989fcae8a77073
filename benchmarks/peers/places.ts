// Where the harness finds its drivers, and keeps what it makes.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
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

/** For a slow result that depends on no timing. It is found again when any of its `inputs` changes. */
export async function remembered<Result>(inputs: readonly unknown[], find: () => Promise<Result>): Promise<Result> {
  const file = inCache(`fields-${createHash("sha256").update(JSON.stringify(inputs)).digest("hex")}.json`);
  if (!existsSync(file)) writeFileSync(file, JSON.stringify(await find()));
  return JSON.parse(readFileSync(file, "utf8"));
}
