// One writer to a file. The lock of a process that was killed is taken over with no help from the user.
// proper-lockfile records no holder, so after a kill it can only wait for the lock to age, and it notices a lost lock
// only on a timer. The operating system's locks need a native module, and not every cluster disk shares them.
import { randomUUID } from "node:crypto";
import { readFile, rm, stat, utimes, writeFile } from "node:fs/promises";
import { hostname } from "node:os";
import { setTimeout } from "node:timers/promises";
import { InputError } from "@baffletrace/core";
import { unwritable } from "../../files/outputs.ts";

export const LOCK_SUFFIX = ".lock";

/** A holder on another machine cannot be checked, so each holder touches its lock, and an untouched lock is stale. */
const TOUCH_MS = 20_000;
const STALE_MS = 300_000;
/** How long a new lock may be empty. */
const SETTLE_MS = 250;

const HOLDER = /^baffletrace (\d+) (\S*) \S+\n$/;

export interface Lock {
  /** Rejects if another process has taken the lock over. */
  confirm(): Promise<void>;
  release(): Promise<void>;
}

export async function takeLock(file: string): Promise<Lock> {
  const lock = file + LOCK_SUFFIX;
  const own = `baffletrace ${process.pid} ${hostname()} ${randomUUID()}\n`;
  const read = () => readFile(lock, "utf8").catch(() => "");
  const create = () =>
    writeFile(lock, own, { flag: "wx" }).then(
      () => true,
      (error) => (error.code === "EEXIST" ? false : Promise.reject(unwritable(file, error))),
    );

  while (!(await create())) {
    const text = (await read()) || (await setTimeout(SETTLE_MS).then(read));
    const [, pid, host] = HOLDER.exec(text) ?? [];
    if (text && !pid) throw new InputError(`${lock}: is in the way, and is not a sweep's lock`);
    if (pid && (await isHeld(lock, Number(pid), host))) {
      throw new InputError(`${file}: is being written by process ${pid} on ${host}. If that has ended, delete ${lock}`);
    }
    await rm(lock, { force: true }).catch((error) => Promise.reject(unwritable(lock, error)));
  }

  const touch = () => utimes(lock, new Date(), new Date()).catch(() => {});
  const timer = setInterval(touch, TOUCH_MS).unref();
  return {
    async confirm() {
      if ((await read()) !== own) throw new InputError(`${file}: another process has taken over writing it`);
    },
    async release() {
      clearInterval(timer);
      if ((await read()) === own) await rm(lock, { force: true });
    },
  };
}

async function isHeld(lock: string, pid: number, host: string): Promise<boolean> {
  const status = await stat(lock).catch(() => undefined);
  if (!status || Date.now() - status.mtimeMs > STALE_MS) return false;
  if (host !== hostname()) return true;
  try {
    process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
  // On Linux a killed process answers until its parent collects it, which in a container may be never.
  return !/\) Z /.test(await readFile(`/proc/${pid}/stat`, "utf8").catch(() => ""));
}
