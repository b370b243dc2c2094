/** Stores plain text as numbers on disk, so that it can be read many times in bounded memory. */

import { closeSync } from "node:fs";
import { InputError } from "../errors/errors.js";
import { flag, msg } from "../errors/message.js";
import { displayName, openBytes } from "../files/input.js";
import { linesOf, type TextOptions } from "../files/lines.js";
import { listPaths, type Paths } from "../files/treebank.js";
import { type Options, option } from "../options/option.js";
import { resolveOptions } from "../options/values.js";
import { CHUNK_LENGTH, chunksOf, createNumberFile, type NumberFile, writeNumbers } from "./number-file.js";
import { tokensOf } from "./tokens.js";

/** Past this many distinct words, the rarest so far are forgotten. */
const MOST_REMEMBERED = 2_000_000;

export const CORPUS_OPTIONS = {
  tokenized: option.boolean(
    "the words are already separated by spaces; required for scripts that are written without spaces",
  ),
  minCount: option.integer("leave out words that occur fewer times", { default: 1 }),
  maxVocabulary: option.integer("keep only this many of the most frequent words", {
    max: MOST_REMEMBERED / 2,
    default: 500_000,
  }),
};

export interface CorpusOptions extends TextOptions, Options<typeof CORPUS_OPTIONS> {
  /** Called with the share of the work that is done, from 0 to 1, once the text is read. */
  onProgress?: (done: number) => void;
}

/** An indexed text, as plain data. A word's number is its rank by count, from 0. */
export interface IndexedText {
  words: string[];
  counts: Float64Array;
  /** The number of words in the text, including the rare ones that were left out. */
  total: number;
  numbers: NumberFile;
}

/** RARE stands for a word that was left out, and BREAK for the end of a line. */
export const RARE = -1;
export const BREAK = -2;

const LONGEST_WORD = 100;

/** Numbers the words as they come. The number of a forgotten word is not used again. */
class WordCounter {
  readonly numbers = new Map<string, number>();
  counts = new Uint32Array(2 ** 16);
  total = 0;
  private next = 0;

  add(word: string): number {
    this.total++;
    if (word.length > LONGEST_WORD) return RARE;
    const number = this.numbers.get(word) ?? this.learn(word);
    this.counts[number]++;
    return number;
  }

  private learn(word: string): number {
    if (this.numbers.size >= MOST_REMEMBERED) this.forgetRarest();
    if (this.next === this.counts.length) {
      const counts = new Uint32Array(2 * this.next);
      counts.set(this.counts);
      this.counts = counts;
    }
    // A copy, since a slice would keep its whole line alive.
    this.numbers.set(Buffer.from(word).toString(), this.next);
    return this.next++;
  }

  private forgetRarest(): void {
    for (let most = 1; this.numbers.size > 0.7 * MOST_REMEMBERED; most++) {
      for (const [word, number] of this.numbers) if (this.counts[number] <= most) this.numbers.delete(word);
    }
  }
}

async function encodeText(paths: Paths, options: CorpusOptions, numbers: NumberFile): Promise<WordCounter> {
  const counter = new WordCounter();
  const buffer = new Int32Array(CHUNK_LENGTH);
  let filled = 0;
  function push(number: number): void {
    buffer[filled++] = number;
    if (filled < CHUNK_LENGTH) return;
    writeNumbers(numbers, buffer);
    filled = 0;
  }
  for (const path of listPaths(paths)) {
    for await (const { lines } of linesOf(openBytes(path), displayName(path), {
      ...options,
      isProse: true,
    })) {
      for (const line of lines) {
        for (const token of tokensOf(line, options.tokenized ?? false)) push(counter.add(token));
        push(BREAK);
      }
    }
  }
  writeNumbers(numbers, buffer.subarray(0, filled));
  return counter;
}

async function indexText(paths: Paths, options: CorpusOptions, numbers: NumberFile): Promise<IndexedText> {
  const { minCount, maxVocabulary } = resolveOptions(CORPUS_OPTIONS, options);
  const { numbers: provisional, counts, total } = await encodeText(paths, options, numbers);
  const file = listPaths(paths).map(displayName).join(", ");
  if (total === 0) throw InputError.at({ file }, "the corpus is empty; give plain text, the more the better");
  const kept: [string, number][] = [];
  for (const entry of provisional) if (counts[entry[1]] >= minCount) kept.push(entry);
  kept.sort(([, a], [, b]) => counts[b] - counts[a]).splice(maxVocabulary);
  if (kept.length === 0) {
    throw InputError.at(
      { file },
      msg`none of the corpus's ${total} words occurs ${minCount} times; give more text, or lower ${flag("minCount")}`,
    );
  }

  const ranks = new Int32Array(counts.length).fill(RARE);
  for (const [rank, [, number]] of kept.entries()) ranks[number] = rank;
  let start = 0;
  for (const chunk of chunksOf(numbers)) {
    for (let i = 0; i < chunk.length; i++) if (chunk[i] >= 0) chunk[i] = ranks[chunk[i]];
    writeNumbers(numbers, chunk, start);
    start += chunk.length;
  }
  return {
    words: kept.map(([word]) => word),
    counts: Float64Array.from(kept, ([, number]) => counts[number]),
    total,
    numbers,
  };
}

/** The text takes four bytes a word in the temporary folder while `work` runs. */
export async function withIndexedText<Result>(
  paths: Paths,
  options: CorpusOptions,
  work: (text: IndexedText) => Promise<Result>,
): Promise<Result> {
  const numbers = createNumberFile();
  try {
    return await work(await indexText(paths, options, numbers));
  } finally {
    closeSync(numbers.descriptor);
  }
}
