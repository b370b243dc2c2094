/** Saves a run's state between epochs, so that the same run can go on after a kill. */
import { readFile } from "node:fs/promises";
import { deserialize, serialize } from "node:v8";
import { writeOutput } from "../../data/files/output.js";

/** Raise it with any change to the saved state or to how parsers learn. Other versions are ignored. */
const CHECKPOINT_VERSION = 1;
/** Saving waits until the work at stake is this many times its own cost. */
const WORK_PER_SAVE = 20;
/** A cautious guess at the disk's speed. */
const BYTES_PER_MILLISECOND = 500_000;

export interface CheckpointPlace {
  path: string;
  /** Names the data and options of the run. Another run's checkpoint is ignored. */
  fingerprint: string;
}

export class Checkpoint<State> {
  private readonly place: CheckpointPlace;
  private savedAt = performance.now();

  constructor(place: CheckpointPlace) {
    this.place = place;
  }

  async load(): Promise<State | undefined> {
    try {
      const { version, fingerprint, state } = deserialize(await readFile(this.place.path));
      return version === CHECKPOINT_VERSION && fingerprint === this.place.fingerprint ? state : undefined;
    } catch {
      // Absent or unreadable: training from the start gives the same model.
      return undefined;
    }
  }

  isDue(bytes: number): boolean {
    return performance.now() - this.savedAt >= (WORK_PER_SAVE * bytes) / BYTES_PER_MILLISECOND;
  }

  async save(state: State): Promise<void> {
    const { path, fingerprint } = this.place;
    await writeOutput(path, [serialize({ version: CHECKPOINT_VERSION, fingerprint, state })]);
    this.savedAt = performance.now();
  }
}
