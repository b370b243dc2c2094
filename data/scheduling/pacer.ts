import { setImmediate } from "node:timers/promises";

const SLICE_MILLISECONDS = 100;

/** Lets the event loop turn now and then during long work, for signals and the progress bar. */
export class Pacer {
  private sliceEnd = 0;

  isDue(): boolean {
    return performance.now() > this.sliceEnd;
  }

  async pause(): Promise<void> {
    await setImmediate();
    this.sliceEnd = performance.now() + SLICE_MILLISECONDS;
  }
}
