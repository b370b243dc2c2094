/** Parses a tree of files into a tree of the same shape. A run can be killed, and the next one goes on from there. */

import { join } from "node:path";
import { DEFAULT_MAX_WORDS } from "../../../data/conll/blocks.js";
import { screenFaults } from "../../../data/conll/reader.js";
import { InputError, isUserError } from "../../../data/errors/errors.js";
import { hashOf, sha256Of } from "../../../data/files/checksum.js";
import { withLock } from "../../../data/files/lock.js";
import type { Paths } from "../../../data/files/paths.js";
import { makeFolderFor } from "../../../data/files/record-folder.js";
import { explainFileError } from "../../../data/files/system-errors.js";
import { pickOptions, resolveOptions } from "../../../data/options/values.js";
import type { ParsedBlock } from "../batch/block-parser.js";
import { ParseReport, type ParseSummary } from "../batch/parse-report.js";
import { FILE_OPTIONS, type ParseTreebankOptions } from "../batch/parse-treebank.js";
import { inputOf } from "../batch/read-input.js";
import { idPrefixByName } from "../batch/text-blocks.js";
import { checkDetach } from "../executors/executor.js";
import type { Model } from "../model/model.js";
import { declared } from "../model/stages.js";
import { modelOf } from "../model/storage.js";
import { checkOffsets } from "../model/text-input.js";
import { type CorpusFile, corpusFiles } from "./corpus-files.js";
import { Journal } from "./journal.js";
import { EXECUTOR_OPTIONS, type ExecutorOptions } from "./options.js";
import { partsOf } from "./part.js";
import { PartQueue, WORK_FOLDER } from "./part-queue.js";

/** A file that could not be parsed. */
export interface FailedFile {
  file: string;
  error: InputError;
}

/** The options of `parseCorpus`. Unlike in `parseTreebank`, `input` is `auto` by default, and `fileIds` is on. */
export interface CorpusOptions
  extends Omit<ParseTreebankOptions, "onRead" | "usesAllCores">,
    ExecutorOptions {
  /** Whether to return once the tasks are in Slurm's queue. The same call without `detach` then follows them. */
  detach?: boolean;
  /** Called with the share of each step that is done. All files are read before any is parsed. */
  onProgress?: (event: { step: "reading" | "parsing"; done: number }) => void;
  /** Called as soon as a file fails. The others go on. */
  onFailure?: (failure: FailedFile) => void;
}

/** What `parseCorpus` did. `sentences` and `words` count the files that this run wrote. */
export interface CorpusSummary extends ParseSummary {
  /** The number of files that this run wrote. */
  written: number;
  /** The number of files that an earlier run wrote, from the same input, model and options. */
  unchanged: number;
  /** The number of files whose parts were left to Slurm. */
  pending: number;
  failures: FailedFile[];
}

/** A file that has been cut into parts. */
interface OpenFile extends Omit<CorpusFile, "bytes"> {
  source: string;
  parts: string[];
  waiting: number;
  /** For raw text, what the ids of its sentences begin with. */
  idPrefix?: string;
  /** Why one of its parts has no result. */
  failure?: string;
}

/** Numbers a block's sentences through the file. `before` is the number of sentences in the parts before its own. */
function renumbered(bytes: Uint8Array, prefix: string, before: number): string {
  return new TextDecoder()
    .decode(bytes)
    .replace(/(?<=^# sent_id = )\d+$/gm, (id) => `${prefix}${before + Number(id)}`);
}

class CorpusRun {
  private readonly model: Model;
  private readonly options: CorpusOptions;
  private readonly journal: Journal;
  private readonly queue: PartQueue;
  private readonly report: ParseReport;
  private readonly counts = { written: 0, unchanged: 0, pending: 0 };
  private readonly failures: FailedFile[] = [];
  private readonly fileOfPart = new Map<string, OpenFile>();

  constructor(model: Model, folder: string, journal: Journal, options: CorpusOptions) {
    const annotation = pickOptions(declared("parseOptions", model.definitions), options);
    this.model = model;
    this.options = options;
    this.journal = journal;
    this.queue = new PartQueue(join(folder, WORK_FOLDER), model, annotation);
    this.report = new ParseReport(model, options);
  }

  async parse(files: readonly CorpusFile[]): Promise<CorpusSummary> {
    const { options, queue, counts } = this;
    const total = files.reduce((sum, { bytes }) => sum + bytes, 1);
    let before = 0;
    for (const file of files) {
      let read = before;
      function onRead(bytes: number): void {
        read += bytes;
        options.onProgress?.({ step: "reading", done: read / total });
      }
      onRead(0);
      await this.open(file, onRead).catch((error: unknown) => this.fail(file.path, error));
      before += file.bytes;
    }
    const onDone = (done: number): void => options.onProgress?.({ step: "parsing", done });
    await queue.run({ ...options, onDone }, async (part, failure) => {
      const file = this.fileOfPart.get(part) as OpenFile;
      file.failure ??= failure;
      if (--file.waiting === 0) await this.finish(file);
    });
    await this.journal.tidy();
    await queue.discardIfEmpty();
    return { ...this.report.summary, ...counts, failures: this.failures };
  }

  fail(file: string, cause: unknown): void {
    const explained = explainFileError(cause, file, "read");
    if (!isUserError(explained)) throw explained;
    const error = explained instanceof InputError ? explained : InputError.at({ file }, explained.content);
    this.failures.push({ file, error });
    this.options.onFailure?.({ file, error });
  }

  /** Cuts a file into parts for the queue, unless its output is current. */
  private async open({ path, output }: CorpusFile, onRead: (bytes: number) => void): Promise<void> {
    const { model, queue } = this;
    const { input: format = "auto", fileIds = true, ...options } = this.options;
    const { tiers, offsets, encoding, maxWords = DEFAULT_MAX_WORDS, onInvalid } = options;
    const reading = {
      format,
      fileIds,
      tiers,
      offsets: offsets || undefined,
      encoding,
      maxWords,
      skips: onInvalid && true,
    };
    const source = hashOf([await sha256Of(path), queue.fingerprint, reading]);
    if (await this.journal.isCurrent(output, source)) {
      this.counts.unchanged++;
      return queue.remove(output);
    }

    const detected = await inputOf(path, { ...options, onRead, input: format });
    const isText = detected.input === "text" || detected.input === "lines";
    const parts: string[] = [];
    try {
      for await (const part of partsOf(path, model, { ...options, ...detected, onRead, fileIds }))
        parts.push(await queue.add(part, output, parts.length));
    } catch (error) {
      queue.withdraw(parts);
      throw error;
    } finally {
      for (const { bytes } of detected.opened ?? []) await bytes.return(undefined);
    }
    const waiting = parts.filter((part) => queue.isWaiting(part));
    const idPrefix = isText ? (fileIds ? await idPrefixByName(path) : "") : undefined;
    const file = { path, output, source, parts, waiting: waiting.length, idPrefix };
    for (const part of waiting) this.fileOfPart.set(part, file);
    this.counts.pending++;
    if (waiting.length === 0) await this.finish(file);
  }

  private async finish(file: OpenFile): Promise<void> {
    const { path, output, source, parts, failure } = file;
    this.counts.pending--;
    try {
      if (failure !== undefined) throw InputError.at({ file: path }, failure);
      await this.journal.write(output, source, this.joined(file));
      this.counts.written++;
      await this.queue.remove(output);
    } catch (error) {
      // Once a fault in a large file is mended, the results of the parts before it serve again.
      const isFaulty = error instanceof InputError && error.faults.some(({ line }) => line !== undefined);
      if (isFaulty && parts.length === 1) await this.queue.remove(output);
      this.fail(path, error);
    }
  }

  private async *joined({ parts, idPrefix }: OpenFile): AsyncGenerator<string | Uint8Array> {
    const { queue } = this;
    async function* blocks(): AsyncGenerator<ParsedBlock & { before: number }> {
      let before = 0;
      for (const part of parts) {
        const own = (await queue.resultOf(part)).blocks;
        yield* own.map((block) => ({ ...block, before }));
        before += own.reduce((sum, { observed }) => sum + observed.sentences, 0);
      }
    }
    for await (const block of screenFaults(blocks(), this.options)) {
      this.report.add(block);
      yield idPrefix === undefined ? block.bytes : renumbered(block.bytes, idPrefix, block.before);
    }
  }
}

/**
 * Parses the files of text or CoNLL-U in and below `inputs`, each into a file of its own below `outputFolder`. It leaves
 * alone the outputs that are current. A file that fails is listed in the result, and throws no error.
 */
export async function parseCorpus(
  source: Model | string,
  inputs: Paths,
  outputFolder: string,
  options: CorpusOptions = {},
): Promise<CorpusSummary> {
  const { input = "auto", offsets, executor, detach, onWarning } = options;
  resolveOptions({ ...FILE_OPTIONS, ...EXECUTOR_OPTIONS }, options);
  checkDetach(executor, detach);
  if (input !== "auto") checkOffsets(input, offsets);
  const model = await modelOf(source);
  model.check(options);
  const unlisted: [path: string, error: InputError][] = [];
  const files = await corpusFiles(inputs, outputFolder, options, (path, error) =>
    unlisted.push([path, error]),
  );
  await model.prepare();
  const lock = join(outputFolder, "stemma-parse");
  await makeFolderFor(lock);
  async function parse(): Promise<CorpusSummary> {
    const run = new CorpusRun(model, outputFolder, await Journal.open(outputFolder), options);
    for (const [path, error] of unlisted) run.fail(path, error);
    return run.parse(files);
  }
  const notice = `waiting for another run in ${outputFolder}; if it was killed, that takes ten seconds`;
  return withLock(lock, parse, () => onWarning?.(notice));
}
