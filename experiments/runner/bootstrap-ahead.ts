/** Bootstraps the models that a grid's jobs fine-tune. Each is made once, on this machine, and kept in the folder. */
import { existsSync } from "node:fs";
import { hashOf } from "../../data/files/checksum.js";
import type { OnDownload } from "../../data/files/download-progress.js";
import type { TreebankOptions } from "../../data/files/treebank.js";
import { namedFiles } from "../../data/options/files.js";
import { bootstrap } from "../../parser/engine/bootstrap/bootstrap.js";
import { currentCode } from "../../parser/engine/executors/code.js";
import type { Job } from "../plan/plan.js";
import { SETTING_OPTIONS } from "../spec/schema.js";
import type { ExperimentFolder } from "./folder.js";

interface Options extends TreebankOptions {
  threads: number;
  onStep?: (description: string) => void;
  onDownload?: OnDownload;
}

/** Returns the jobs, each with its bootstrapped model in place of the sources that it names. */
export async function withBootstrappedModels(
  jobs: readonly Job[],
  folder: ExperimentFolder,
  { threads, encoding, maxWords, onInvalid, onWarning, onStep, onDownload }: Options,
): Promise<Job[]> {
  const options = { threads, encoding, maxWords, onInvalid, onWarning, onStep, onDownload };
  async function withModel(job: Job): Promise<Job> {
    const { parallel, glossed, text, dictionary, from, ...others } = job.settings;
    if ((parallel ?? glossed ?? text) === undefined) return job;
    const sources = { parallel, glossed, text, dictionary, from };
    const contents = namedFiles(SETTING_OPTIONS, sources).map(([name, path]) => [name, job.files[path]]);
    const output = folder.modelPath(hashOf([currentCode(), contents]));
    if (!existsSync(output)) await bootstrap({ ...options, ...sources, encoder: others.encoder, output });
    return { ...job, settings: { ...others, from: output } };
  }
  const ready: Job[] = [];
  for (const job of jobs) ready.push(await withModel(job));
  return ready;
}
