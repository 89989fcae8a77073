import type { Progress } from "@baffletrace/core";
import { printable } from "@baffletrace/report/printable";
import { SingleBar } from "cli-progress";

const QUIET_MS = 1000;
const BAR_INTERVAL_MS = 100;
const LINE_INTERVAL_MS = 10_000;

export interface ProgressDisplay {
  update(progress: Progress): void;
  /** Takes the bar off the screen. */
  close(): void;
}

/**
 * A bar on a terminal, and an occasional line elsewhere, once work has lasted a second.
 * It draws from within `update`, because no timer fires while the engine is busy.
 */
export function progressDisplay(
  stream: NodeJS.WritableStream & { readonly isTTY?: boolean },
  nowMs: () => number = () => performance.now(),
): ProgressDisplay {
  let dueMs = nowMs() + QUIET_MS;
  let bar: SingleBar | undefined;
  return {
    update({ stage, done, total }) {
      if (nowMs() < dueMs) return;
      dueMs = nowMs() + (stream.isTTY ? BAR_INTERVAL_MS : LINE_INTERVAL_MS);
      const percent = total > 0 ? Math.floor((100 * done) / total) : 0;
      const label = printable(stage);
      if (!stream.isTTY) {
        stream.write(`${label}: ${percent}%\n`);
      } else if (bar) {
        bar.update(percent, { label });
        bar.render();
      } else {
        // These leave the terminal's modes and Ctrl-C alone, so that an interrupt needs no tidying up.
        const untouched = { linewrap: true, hideCursor: false, gracefulExit: false };
        bar = new SingleBar({ ...untouched, stream, format: "[{bar}] {value}% {label}", clearOnComplete: true });
        bar.start(100, percent, { label });
      }
    },
    close: () => bar?.stop(),
  };
}

/** Does `work` with its progress on standard error. */
export function withProgress<Result>(
  work: (onProgress: ProgressDisplay["update"]) => Promise<Result>,
): Promise<Result> {
  const { update, close } = progressDisplay(process.stderr);
  return work(update).finally(close);
}
