import type { SweepProgress } from "./options.ts";

export interface ProgressMeter {
  report(): void;
  /** One more point is done. */
  advance(): void;
}

/** Counts points, and tells the time left from the pace since `skipped` of them were found done. */
export function progressMeter(
  skipped: number,
  total: number,
  onProgress?: (progress: SweepProgress) => void,
  nowMs: () => number = () => performance.now(),
): ProgressMeter {
  let done = skipped;
  let startMs = nowMs();
  let pointMs: number | undefined;
  const report = (): void => {
    const secondsLeft = pointMs === undefined ? null : (pointMs * (total - done)) / 1000;
    const left = secondsLeft === null ? "" : `, about ${duration(secondsLeft)} left`;
    onProgress?.({ stage: `${done} of ${total} points${left}`, done, total, secondsLeft });
  };
  return {
    report,
    advance() {
      done++;
      // The first point also prepares the meshes, so it sets the pace only until there is a second.
      const later = done - skipped - 1;
      pointMs = (nowMs() - startMs) / Math.max(later, 1);
      if (later === 0) startMs = nowMs();
      report();
    },
  };
}

function duration(seconds: number): string {
  if (seconds < 90) return `${Math.ceil(seconds)} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}
