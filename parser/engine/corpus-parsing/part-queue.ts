/** Parts that wait in a folder for a model. Their results stay there until they are used, so a killed run loses little. */

import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { readdir, rm } from "node:fs/promises";
import { join } from "node:path";
import { isUserError } from "../../../data/errors/errors.js";
import { receiveError } from "../../../data/errors/transfer.js";
import { warnTo } from "../../../data/errors/warnings.js";
import { hashOf } from "../../../data/files/checksum.js";
import { RecordFolder } from "../../../data/files/record-folder.js";
import { usableThreads } from "../batch/thread-count.js";
import { currentCode } from "../executors/code.js";
import { execute } from "../executors/execute.js";
import type { Execution } from "../executors/executor.js";
import type { Model } from "../model/model.js";
import { packModel } from "../model/model-file.js";
import type { AnnotationOptions } from "../model/stages.js";
import { sendModel } from "../model/transfer.js";
import type { ExecutorOptions } from "./options.js";
import { checksumOf, type ParsedPart, type Part, wordsIn, wordsPerPart } from "./part.js";
import { fileOf, folderOf, type PartJob, type PartSetup, retrieve, SOURCES, store } from "./part-files.js";
import { withModel } from "./part-worker.js";

export interface RunOptions extends ExecutorOptions {
  threads?: number;
  detach?: boolean;
  onWarning?: (message: string) => void;
  /** Called with the share of the waiting words that is done. */
  onDone?: (share: number) => void;
}

/** The name of a queue's folder, within the folder that gets its results. */
export const WORK_FOLDER = ".stemma-work";

/** A task that fails by accident is submitted again, up to this many times in all. Its finished parts are kept. */
const MOST_TRIES = 3;
/** Parts are spread over this many tasks, unless those would be longer than `MOST_PARTS_PER_TASK` full parts. */
const USUAL_TASKS = 500;
const MOST_PARTS_PER_TASK = 200;

const REMOVAL = { recursive: true, force: true, maxRetries: 3 };

const sumOf = (values: Iterable<number>): number => [...values].reduce((sum, value) => sum + value, 0);

export class PartQueue {
  /** Identifies all that decides the trees, apart from the input and the version of Stemma. */
  readonly fingerprint: string;
  private readonly folder: RecordFolder;
  private readonly model: Model;
  private readonly modelBytes: Uint8Array;
  private readonly setup: PartSetup;
  /** The estimated words of each part that has no result yet, by its name. */
  private readonly waiting = new Map<string, number>();

  constructor(root: string, model: Model, options: AnnotationOptions) {
    const { encoder, device } = model.loading;
    this.folder = new RecordFolder(root);
    this.model = model;
    this.modelBytes = packModel(model.content, model.definitions, false);
    const checksum = createHash("sha256").update(this.modelBytes).digest("hex");
    this.setup = { model: `${checksum}.stemma`, modules: [], loading: { encoder, device }, options };
    this.fingerprint = hashOf([checksum, options, device ?? "cpu"]);
  }

  /** Adds the part at an index of a source, such as a file, and returns its name. */
  async add(part: Part, source: string, index = 0): Promise<string> {
    const name = `${folderOf(source)}/${hashOf([currentCode(), this.fingerprint, index, checksumOf(part)])}`;
    if (this.has("result", name)) return name;
    if (!this.has("part", name)) await store(this.folder, "part", name, part);
    this.waiting.set(name, 1 + wordsIn(part.content));
    return name;
  }

  isWaiting(name: string): boolean {
    return this.waiting.has(name);
  }

  /** Parses the waiting parts. `onEnd` is called once for each, with a reason if it has no result. */
  async run(options: RunOptions, onEnd: (name: string, failure?: string) => Promise<void>): Promise<void> {
    const { executor = "local", slurm = {}, detach = false, onArray = (): void => {}, onDone } = options;
    const { folder, model, waiting } = this;
    if (waiting.size === 0) return;
    const total = sumOf(waiting.values());
    const threads = Math.min(waiting.size, options.threads ?? usableThreads(model, total));
    const setup = executor === "local" && threads === 1 ? this.setup : await this.storeModel();
    const accidents = new Set<string>();
    let [tries, done] = [0, 0];
    const execution: Execution<PartJob> = {
      ...{ folder, threads, slurm, detach, onArray, onWarning: warnTo(options.onWarning) },
      worker: new URL("./part-worker.js", import.meta.url),
      resultsOf: ({ name }) => [name],
      hasResult: async (name) => this.has("result", name),
      inTasks: (jobs) => this.inTasks(jobs),
      onEnd: async ({ name }, { reason, mayRetry, error }): Promise<void> => {
        // A fault of the input is a result. This one is of the folder, such as a full disk, and would hit every part.
        if (isUserError(error)) throw error;
        const isDone = this.has("result", name);
        if (!isDone && mayRetry && tries < MOST_TRIES) return void accidents.add(reason);
        done += waiting.get(name) ?? 0;
        waiting.delete(name);
        onDone?.(Math.min(1, done / total));
        await onEnd(name, isDone ? undefined : reason);
      },
    };
    onDone?.(0);
    do {
      tries++;
      for (const reason of accidents)
        options.onWarning?.(`${reason}; the rest of its work is submitted again`);
      accidents.clear();
      const jobs = Array.from(waiting.keys(), (name) => ({ name, setup }));
      await withModel(setup, model, () => execute(executor, jobs, execution));
    } while (accidents.size > 0);
  }

  /** Returns a part's result, or throws the fault that was found in it. */
  async resultOf(name: string): Promise<ParsedPart> {
    const result = await retrieve(this.folder, "result", name);
    if ("error" in result) throw receiveError(result.error);
    return result;
  }

  /** Takes parts out of this run. Their files stay for a later one. */
  withdraw(names: readonly string[]): void {
    for (const name of names) this.waiting.delete(name);
  }

  /** Removes all that this run and earlier ones have stored for a source. */
  remove(source: string): Promise<void> {
    return rm(this.folder.path(folderOf(source)), REMOVAL);
  }

  /** Removes the folder, unless some source has work in it, which may be that of another command. */
  async discardIfEmpty(): Promise<void> {
    const sources = this.folder.path(SOURCES);
    for (const name of await readdir(sources).catch(() => []))
      if ((await readdir(join(sources, name))).length > 0) return;
    await rm(this.folder.root, REMOVAL);
  }

  /** Puts the model into the folder, for other threads and nodes. */
  private async storeModel(): Promise<PartSetup> {
    const { folder, setup } = this;
    const { modules } = sendModel(this.model);
    if (!existsSync(folder.path(setup.model))) await folder.write(setup.model, [this.modelBytes]);
    return { ...setup, modules };
  }

  private has(kind: "part" | "result", name: string): boolean {
    return existsSync(this.folder.path(fileOf(kind, name)));
  }

  /** A task loads the model once, so it takes at least the words of a full part. */
  private inTasks(jobs: readonly PartJob[]): PartJob[][] {
    const sizes = jobs.map(({ name }) => this.waiting.get(name) ?? 0);
    const [total, full] = [sumOf(sizes), wordsPerPart(this.model)];
    const wanted = Math.max(full, Math.min(total / USUAL_TASKS, MOST_PARTS_PER_TASK * full));
    const tasks: PartJob[][] = [];
    let words = Infinity;
    for (const [i, job] of jobs.entries()) {
      if (words >= wanted) {
        tasks.push([]);
        words = 0;
      }
      tasks[tasks.length - 1].push(job);
      words += sizes[i];
    }
    return tasks;
  }
}
