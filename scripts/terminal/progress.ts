/** Shows how far long work has come: a bar with the time remaining on a terminal, and sparse lines elsewhere. */
import { stat } from "node:fs/promises";
import { CONLL_FILES, listFiles } from "../../data/files/folders.js";
import { note } from "./messages.js";

export interface Progress {
  /** `done` runs from 0 to 1. */
  update(done: number): void;
  stop(): void;
}

const STEPS = 1000;
const MILLISECONDS_BETWEEN_LINES = 30_000;

/** Rounds a duration to its largest units, as in "3 h 20 min". */
export function describeDuration(seconds: number): string {
  const minutes = Math.round(seconds / 60);
  if (seconds < 90) return `${Math.round(seconds)} s`;
  if (minutes < 90) return `${minutes} min`;
  return minutes < 48 * 60
    ? `${Math.floor(minutes / 60)} h ${minutes % 60} min`
    : `${Math.round(minutes / 1440)} days`;
}

function plainLines(activity: string): Progress {
  /** A resumed run does not start at 0, so the rate is counted from the first update. */
  let first: { time: number; done: number } | undefined;
  let last = performance.now();
  return {
    update(done: number): void {
      const time = performance.now();
      first ??= { time, done };
      if (time - last < MILLISECONDS_BETWEEN_LINES) return;
      last = time;
      const seconds = ((time - first.time) * (1 - done)) / (done - first.done) / 1000;
      const left = seconds > 0 && seconds < Infinity ? `, ${describeDuration(seconds)} left` : "";
      note(`${activity}: ${Math.floor(100 * done)}%${left}`);
    },
    stop(): void {},
  };
}

async function bar(activity: string): Promise<Progress> {
  const { SingleBar, Presets } = (await import("cli-progress")).default;
  const format = `${activity} {bar} {percentage}%, {eta_formatted} left`;
  // With line wrapping left alone, a killed process leaves the terminal as it found it.
  const options = {
    format,
    clearOnComplete: true,
    etaBuffer: 200,
    linewrap: true,
    forceRedraw: true,
    barsize: 30,
  };
  const shown = new SingleBar(options, Presets.shades_classic);
  return {
    update(done: number): void {
      const steps = Math.min(STEPS, done * STEPS);
      if (shown.isActive) shown.update(steps);
      else shown.start(STEPS, steps);
    },
    stop: (): void => shown.stop(),
  };
}

export async function openProgress(activity: string): Promise<Progress> {
  return process.stderr.isTTY ? bar(activity) : plainLines(activity);
}

export async function withProgress<Result>(
  activity: string,
  work: (update: Progress["update"], stop: Progress["stop"]) => Promise<Result>,
): Promise<Result> {
  const progress = await openProgress(activity);
  try {
    return await work(progress.update, progress.stop);
  } finally {
    progress.stop();
  }
}

/** The total size of the files, or NaN if the size of one cannot be known. */
async function totalSize(files: string[]): Promise<number> {
  const stats = await Promise.all(
    (await listFiles(files, CONLL_FILES).catch(() => files)).map((path) => stat(path).catch(() => undefined)),
  );
  return stats.reduce((sum, file) => sum + (file?.isFile() ? file.size : Number.NaN), 0);
}

/**
 * Shows progress as the share of `files` that was read, if their size is known. `stop` is for work that goes on after
 * reading.
 */
export async function withFileProgress<Result>(
  activity: string,
  files: string[],
  work: (onRead: (bytes: number) => void, stop: () => void) => Promise<Result>,
): Promise<Result> {
  const [size, progress] = [await totalSize(files), await openProgress(activity)];
  let read = 0;
  function onRead(bytes: number): void {
    if (size > 0) progress.update(read / size);
    read += bytes;
  }
  try {
    return await work(onRead, progress.stop);
  } finally {
    progress.stop();
  }
}
