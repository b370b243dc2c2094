/** Treebanks on disk, as streams of sentences. */

import { type Block, splitIntoBlocks } from "../conll/blocks.js";
import { type ReadOptions, sentencesOf } from "../conll/reader.js";
import type { Sentence, Sentences } from "../conll/sentence.js";
import { formatSentence } from "../conll/writer.js";
import { unlessEmptying } from "./empty-input.js";
import { CONLL_FILES, listFiles } from "./folders.js";
import { displayName, openBytes } from "./input.js";
import { writeOutput } from "./output.js";
import { listPaths, type Paths } from "./paths.js";

/** The options of `readTreebank`. */
export interface TreebankOptions extends Omit<ReadOptions, "file"> {
  /** Called with the size of each piece that is read from a file, before decompression, so that progress can be shown. */
  onRead?: (bytes: number) => void;
  onWarning?: (message: string) => void;
}

export { listPaths, type Paths };

export async function* readBlocks(paths: Paths, options: TreebankOptions): AsyncGenerator<Block> {
  for (const path of await listFiles(paths, CONLL_FILES, options.onWarning)) {
    yield* splitIntoBlocks(openBytes(path, options), { ...options, file: displayName(path) });
  }
}

/** Streams the sentences of files in any CoNLL dialect, gzipped or not. A folder stands for the files in it. */
export function readTreebank(paths: Paths, options: TreebankOptions = {}): AsyncGenerator<Sentence> {
  return sentencesOf(readBlocks(paths, options), options);
}

/** Writes CoNLL-U, whole or not at all, and gzipped if the path ends in `.gz`. With no sentences, it refuses to replace a file that has content. */
export function writeTreebank(path: string, sentences: Sentences): Promise<void> {
  async function* batches(): AsyncGenerator<string> {
    let batch = "";
    for await (const sentence of unlessEmptying(path, sentences)) {
      batch += formatSentence(sentence);
      if (batch.length < 2 ** 16) continue;
      yield batch;
      batch = "";
    }
    yield batch;
  }
  return writeOutput(path, batches());
}
