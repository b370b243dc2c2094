/**
 * Keeps a teacher's annotations on disk. Each batch has a file that is named by its content, so that a later run can
 * reuse it.
 */

import { createHash } from "node:crypto";
import { readdir, readFile, rm, rmdir } from "node:fs/promises";
import { basename, join } from "node:path";
import { gunzipSync } from "node:zlib";
import * as v from "valibot";
import { parseConll } from "../../../data/conll/reader.js";
import { countWords, type Sentence, type Sentences } from "../../../data/conll/sentence.js";
import { formatSentence } from "../../../data/conll/writer.js";
import { InputError } from "../../../data/errors/errors.js";
import { withLock } from "../../../data/files/lock.js";
import { writeOutput } from "../../../data/files/output.js";
import { makeFolderFor } from "../../../data/files/record-folder.js";
import { inBatches } from "../../shared/instance/batches.js";
import { ParseReport } from "../batch/parse-report.js";
import { contentOf } from "../corpus-parsing/part.js";
import { PartQueue, WORK_FOLDER } from "../corpus-parsing/part-queue.js";
import { canSend } from "../model/transfer.js";
import { inputFor, type Teacher, WORDS_PER_BATCH } from "./teacher.js";

const BATCH = v.object({ formatVersion: v.literal(1), seconds: v.number(), conllu: v.string() });
/** Matches the files of batches, and the temporary files that an interruption left. */
const OWN_FILE = /^\.?[\da-f]{64}\.json\.gz/;

/** Sentences that can be read any number of times. */
export interface Annotated extends AsyncIterable<Sentence> {
  words: number;
  /** The number of words that an earlier run had annotated. */
  reused: number;
  /** The time that the teacher took, in this run and in earlier ones. */
  seconds: number;
}

/** Returns undefined if the batch is missing, damaged or of another version, since the teacher can make it again. */
async function readBatch(path: string): Promise<v.InferOutput<typeof BATCH> | undefined> {
  try {
    return v.parse(BATCH, JSON.parse(gunzipSync(await readFile(path)).toString()));
  } catch {
    return undefined;
  }
}

async function* readBatches(paths: readonly string[]): AsyncGenerator<Sentence> {
  for (const file of paths) {
    const batch = await readBatch(file);
    if (!batch) throw InputError.at({ file }, "it was changed or removed during the run; run again");
    yield* parseConll(batch.conllu, { file, maxWords: Infinity });
  }
}

/** Gets the number of words that are annotated, and that of all words. */
type OnProgress = (words: number, total: number) => void;

export class Annotations {
  private readonly folder: string;
  private readonly teacher: Teacher;
  private readonly fingerprint: string;

  /** `fingerprint` identifies the teacher and its options. */
  constructor(folder: string, teacher: Teacher, fingerprint: string) {
    this.folder = folder;
    this.teacher = teacher;
    this.fingerprint = fingerprint;
  }

  async annotate(sentences: Sentences, onProgress?: OnProgress): Promise<Annotated> {
    const { folder, teacher } = this;
    await makeFolderFor(folder);
    // Students that share the folder take turns, and the later ones find the work done.
    return withLock(
      folder,
      () => this.annotateAlone(sentences, onProgress),
      () =>
        teacher.options.onWarning?.(
          `waiting for another run in ${folder}; if it was killed, that takes ten seconds`,
        ),
    );
  }

  private async annotateAlone(sentences: Sentences, onProgress?: OnProgress): Promise<Annotated> {
    const { model, options, parseOptions } = this.teacher;
    const queue = new PartQueue(join(this.folder, WORK_FOLDER), model, parseOptions);
    const report = new ParseReport(model, { onWarning: options.onWarning });
    const paths: string[] = [];
    const total = { words: 0, reused: 0, seconds: 0 };
    /** The batches that the teacher is asked for, by the names of their parts. */
    const asked = new Map<string, { path: string; words: number }>();
    for await (const batch of inBatches(sentences, WORDS_PER_BATCH)) {
      const hash = createHash("sha256").update(this.fingerprint).update(batch.map(formatSentence).join(""));
      const [path, words] = [join(this.folder, `${hash.digest("hex")}.json.gz`), countWords(batch)];
      const earlier = await readBatch(path);
      paths.push(path);
      total.words += words;
      total.reused += earlier ? words : 0;
      total.seconds += earlier?.seconds ?? 0;
      if (earlier) continue;
      // A teacher that tags does not see the input's tags.
      const content = await contentOf(inputFor(model, batch), "the teacher's input");
      const part = await queue.add({ content }, basename(path));
      asked.set(part, { path, words });
    }

    let annotated = total.reused;
    let failure: string | undefined;
    async function save(part: string, reason?: string): Promise<void> {
      failure ??= reason;
      if (reason !== undefined) return;
      const { path, words } = asked.get(part) as { path: string; words: number };
      const { blocks, seconds } = await queue.resultOf(part);
      const faults = blocks.flatMap(({ invalid }) => invalid.flat());
      if (faults.length > 0) throw InputError.listing(faults);
      for (const block of blocks) report.add(block);
      const conllu = Buffer.concat(blocks.map(({ bytes }) => bytes)).toString();
      await writeOutput(path, [JSON.stringify({ formatVersion: 1, seconds, conllu })]);
      await queue.remove(basename(path));
      // A text may have the same batch several times.
      const times = paths.filter((own) => own === path).length;
      total.seconds += times * seconds;
      annotated += times * words;
      onProgress?.(annotated, total.words);
    }
    onProgress?.(annotated, total.words);
    for (const part of asked.keys()) if (!queue.isWaiting(part)) await save(part);
    await queue.run({ ...options, threads: canSend(model) ? options.threads : 1 }, save);
    if (failure !== undefined)
      throw new InputError(`the teacher did not finish: ${failure}\nThe same command goes on from here.`);
    await queue.discardIfEmpty();
    return { ...total, [Symbol.asyncIterator]: () => readBatches(paths) };
  }

  /** Removes the batches, and the folder if nothing else is in it. */
  async discard(): Promise<void> {
    for (const name of await readdir(this.folder).catch(() => []))
      if (OWN_FILE.test(name)) await rm(join(this.folder, name), { force: true });
    await rm(join(this.folder, WORK_FOLDER), { recursive: true, force: true });
    await rmdir(this.folder).catch(() => {});
  }
}
