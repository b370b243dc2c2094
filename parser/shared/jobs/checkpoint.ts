/** Saves a run's state between epochs, so that the run can resume after an interruption. */
import { readdir, readFile, rm, rmdir } from "node:fs/promises";
import { join } from "node:path";
import { deserialize, serialize } from "node:v8";
import { makeFolder } from "../../../data/files/make-folder.js";
import { writeOutput } from "../../../data/files/output.js";
import { copyTables, restoreTables, type Tables, type TablesCopy } from "../../../models/linear/tables.js";
import type { Report } from "./job.js";

/** Raise this with any change to the saved state or to how parsers learn. Checkpoints of other versions are ignored. */
const CHECKPOINT_VERSION = 3;
/** A checkpoint is due once the unsaved work has taken this many times as long as saving would. */
const WORK_PER_SAVE = 20;
/** A cautious guess at the disk's speed. */
const BYTES_PER_MILLISECOND = 500_000;

export interface CheckpointPlace {
  folder: string;
  /** The part of the model that the checkpoint is for, such as `parser-0`. */
  name: string;
  /** Identifies the data and options of the run. Another run's checkpoint is ignored. */
  fingerprint: string;
}

export class Checkpoint<State> {
  private readonly place: CheckpointPlace;
  private readonly path: string;
  private savedAt = performance.now();

  constructor(place: CheckpointPlace) {
    this.place = place;
    this.path = join(place.folder, `${place.name}.state`);
  }

  async load(): Promise<State | undefined> {
    try {
      const { version, fingerprint, state } = deserialize(await readFile(this.path));
      return version === CHECKPOINT_VERSION && fingerprint === this.place.fingerprint ? state : undefined;
    } catch {
      // The checkpoint is absent or unreadable. Training from the start gives the same model.
      return undefined;
    }
  }

  isDue(bytes: number): boolean {
    return performance.now() - this.savedAt >= (WORK_PER_SAVE * bytes) / BYTES_PER_MILLISECOND;
  }

  /** Saves the state, and returns whether that worked. A failure is no reason to stop training. */
  async save(state: State): Promise<boolean> {
    const { folder, fingerprint } = this.place;
    try {
      await makeFolder(folder);
      await writeOutput(this.path, [serialize({ version: CHECKPOINT_VERSION, fingerprint, state })]);
      return true;
    } catch {
      // This removes the folder only if it is empty.
      await rmdir(folder).catch(() => {});
      return false;
    } finally {
      this.savedAt = performance.now();
    }
  }
}

/**
 * Trains a linear model, or restores it from a checkpoint. The model must be quick to train, as only the finished one
 * is saved.
 */
export async function trainOrRestore<Trained extends { tables: Tables }>(
  place: CheckpointPlace | undefined,
  report: Report,
  train: () => Promise<Trained>,
): Promise<Trained> {
  const checkpoint = place && new Checkpoint<{ trained: Trained; tables: TablesCopy }>(place);
  const saved = await checkpoint?.load();
  const trained = saved ? { ...saved.trained, tables: restoreTables(saved.tables) } : await train();
  if (checkpoint && !saved) {
    const isSaved = await checkpoint.save({
      trained: { ...trained, tables: {} },
      tables: copyTables(trained.tables),
    });
    if (!isSaved) report({ type: "unsaved" });
  }
  report({ type: "epoch", epoch: 1, epochs: 1 });
  return trained;
}

/** The checkpoints of one run. */
export class Checkpoints {
  private readonly folder: string;
  private readonly fingerprint: string;

  constructor(folder: string, fingerprint: string) {
    this.folder = folder;
    this.fingerprint = fingerprint;
  }

  placeOf(name: string): CheckpointPlace {
    return { folder: this.folder, name, fingerprint: this.fingerprint };
  }

  /** Removes the checkpoints, any temporary files that an interruption left, and the folder if nothing else is in it. */
  async discard(): Promise<void> {
    const { folder } = this;
    for (const name of await readdir(folder).catch(() => []))
      if (/^\.?[\w-]+-\d+\.state/.test(name)) await rm(join(folder, name), { force: true });
    await rmdir(folder).catch(() => {});
  }
}
