/**
 * Keeps a teacher's annotations on disk. Each batch has a file that is named by its content, so that a later run can
 * reuse it.
 */
import { createHash } from "node:crypto";
import { readdir, readFile, rm, rmdir } from "node:fs/promises";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import * as v from "valibot";
import { parseConll } from "../../../data/conll/reader.js";
import type { Sentence, Sentences } from "../../../data/conll/sentence.js";
import { formatSentence } from "../../../data/conll/writer.js";
import { InputError } from "../../../data/errors/errors.js";
import { makeFolder } from "../../../data/files/make-folder.js";
import { writeOutput } from "../../../data/files/output.js";
import { explainFileError } from "../../../data/files/system-errors.js";
import { inBatches } from "../../shared/instance/batches.js";
import type { Teacher } from "./teacher.js";

const BATCH = v.object({ formatVersion: v.literal(1), seconds: v.number(), conllu: v.string() });
/** Matches the files of batches, and the temporary files that an interruption left. */
const OWN_FILE = /^\.?[\da-f]{64}\.json\.gz/;
/** An interruption loses at most this many words, which an encoder annotates in seconds. */
const WORDS_PER_BATCH = 4000;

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

  async annotate(sentences: Sentences, onBatch?: (words: number) => void): Promise<Annotated> {
    const paths: string[] = [];
    const total = { words: 0, reused: 0, seconds: 0 };
    for await (const batch of inBatches(sentences, WORDS_PER_BATCH)) {
      const hash = createHash("sha256").update(this.fingerprint).update(batch.map(formatSentence).join(""));
      const path = join(this.folder, `${hash.digest("hex")}.json.gz`);
      const words = batch.reduce((sum, sentence) => sum + sentence.words.length, 0);
      const earlier = await readBatch(path);
      paths.push(path);
      total.seconds += earlier?.seconds ?? (await this.ask(batch, path));
      total.words += words;
      if (earlier) total.reused += words;
      onBatch?.(total.words);
    }
    return { ...total, [Symbol.asyncIterator]: () => readBatches(paths) };
  }

  /** Annotates a batch and saves it. Resolves to the seconds that the teacher took. */
  private async ask(batch: Sentence[], path: string): Promise<number> {
    await makeFolder(this.folder).catch((error: unknown) => {
      throw explainFileError(error, this.folder, "write");
    });
    // The first sentence waits for an encoder to load, which should not count against the teacher's speed.
    await this.teacher.warmUp(batch[0]);
    const start = performance.now();
    const conllu = (await this.teacher.annotate(batch)).map(formatSentence).join("");
    const seconds = (performance.now() - start) / 1000;
    await writeOutput(path, [JSON.stringify({ formatVersion: 1, seconds, conllu })]);
    return seconds;
  }

  /** Removes the batches, and the folder if nothing else is in it. */
  async discard(): Promise<void> {
    for (const name of await readdir(this.folder).catch(() => []))
      if (OWN_FILE.test(name)) await rm(join(this.folder, name), { force: true });
    await rmdir(this.folder).catch(() => {});
  }
}
