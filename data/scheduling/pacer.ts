import { setImmediate } from "node:timers/promises";

const SLICE_MILLISECONDS = 100;

/** Yields to the event loop now and then during long work, so that signals and the progress bar are handled. */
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
