/**
 * A distributional thesaurus (Biemann and Riedl 2013, as Kolachina 2019 describes it). A word's contexts are its left and
 * right neighbours, ranked by LMI, and two words are as similar as their best contexts overlap.
 */

import { checkWholeNumber, InputError } from "../../data/errors/errors.js";
import { flag, msg } from "../../data/errors/message.js";
import { checkWritable, writeOutput } from "../../data/files/output.js";
import type { Paths } from "../../data/files/treebank.js";
import { type Options, option, type ResolvedOptions } from "../../data/options/option.js";
import { resolveOptions } from "../../data/options/values.js";
import {
  CORPUS_OPTIONS,
  type CorpusOptions,
  type IndexedText,
  withIndexedText,
} from "../../data/text/indexed-text.js";
import { type Neighbourhood, neighbourhoods } from "../../data/text/neighbours.js";
import { THESAURUS_HEADER } from "./thesaurus-file.js";

export const THESAURUS_OPTIONS = {
  contexts: option.integer("how many contexts to keep for each word, ranked by LMI", {
    max: 2 ** 16 - 1,
    default: 1000,
  }),
  threshold: option.integer("the minimum number of contexts that two similar words share", { default: 5 }),
  similar: option.integer("how many similar words to list for each word", { default: 100 }),
  candidates: option.integer(
    "look for similar words only among this many of the most frequent words, to save time and memory",
    { default: 50_000 },
  ),
  ...CORPUS_OPTIONS,
  minCount: { ...CORPUS_OPTIONS.minCount, default: 2 },
};

/** The options of `buildThesaurus`. */
export interface ThesaurusOptions extends CorpusOptions, Options<typeof THESAURUS_OPTIONS> {}

type Settings = ResolvedOptions<typeof THESAURUS_OPTIONS>;

/** The contexts with the highest Lexicographer's Mutual Information, among those where it is positive. */
function salientContexts(
  { word, contexts, counts }: Neighbourhood,
  text: IndexedText,
  limit: number,
): Int32Array {
  const lmi = (context: number): number =>
    counts[context] *
    Math.log2((counts[context] * text.total) / (text.counts[word] * text.counts[context >> 1]));
  const attracted = contexts.filter((context) => lmi(context) > 0);
  if (attracted.length <= limit) return attracted;
  const ranked = Array.from(attracted, (context) => ({ context, score: lmi(context) }));
  ranked.sort((a, b) => b.score - a.score || a.context - b.context);
  return Int32Array.from(ranked.slice(0, limit), ({ context }) => context);
}

/** For each context, the candidates that have it. */
class OverlapIndex {
  private readonly starts: Int32Array;
  private readonly members: Int32Array;
  private readonly overlaps: Uint16Array;
  private readonly hits: Int32Array;
  private readonly settings: Settings;

  constructor(candidates: readonly Int32Array[], contextCount: number, settings: Settings) {
    const starts = new Int32Array(contextCount + 1);
    for (const contexts of candidates) for (const context of contexts) starts[context]++;
    for (let context = 1; context <= contextCount; context++) starts[context] += starts[context - 1];
    this.members = new Int32Array(starts[contextCount]);
    for (let word = candidates.length - 1; word >= 0; word--) {
      for (const context of candidates[word]) this.members[--starts[context]] = word;
    }
    this.starts = starts;
    this.overlaps = new Uint16Array(candidates.length);
    this.hits = new Int32Array(candidates.length);
    this.settings = settings;
  }

  /** The most similar words with their overlaps, the greatest first. Ties go to the more frequent word. */
  mostSimilar(word: number, contexts: Int32Array): [word: number, overlap: number][] {
    const { starts, members, overlaps, hits } = this;
    const { threshold, similar } = this.settings;
    if (contexts.length < threshold) return [];
    overlaps.fill(0);
    let found = 0;
    for (const context of contexts) {
      for (let i = starts[context], end = starts[context + 1]; i < end; i++) {
        const other = members[i];
        if (++overlaps[other] === threshold && other !== word) hits[found++] = other;
      }
    }
    // Thousands may pass the threshold, so only those that can make the list are sorted.
    const histogram = new Int32Array(contexts.length + 1);
    for (let i = 0; i < found; i++) histogram[overlaps[hits[i]]]++;
    let least = contexts.length;
    for (let listed = histogram[least]; listed < similar && least > threshold; ) listed += histogram[--least];
    const best = hits
      .subarray(0, found)
      .filter((other) => overlaps[other] >= least)
      .sort();
    return Array.from(best, (other): [number, number] => [other, overlaps[other]])
      .sort((a, b) => b[1] - a[1])
      .slice(0, similar);
  }
}

function* salience(text: IndexedText, limit: number): Generator<Int32Array> {
  for (const neighbourhood of neighbourhoods(text)) yield salientContexts(neighbourhood, text, limit);
}

function* rowsOf(
  text: IndexedText,
  settings: Settings,
  onProgress?: (done: number) => void,
): Generator<string> {
  const { words } = text;
  // The candidates come first, so the other words' contexts never have to be kept.
  const remaining = salience(text, settings.contexts);
  const next = (): Int32Array => remaining.next().value;
  const candidates = Array.from({ length: Math.min(settings.candidates, words.length) }, next);
  const index = new OverlapIndex(candidates, 2 * words.length, settings);
  let [rows, pairs] = [THESAURUS_HEADER, 0];
  for (let word = 0; word < words.length; word++) {
    for (const [other, overlap] of index.mostSimilar(word, candidates[word] ?? next())) {
      rows += `${words[word]}\t${words[other]}\t${overlap}\n`;
      pairs++;
    }
    if (rows.length < 2 ** 18) continue;
    // Frequent words come first and take the longest, hence the square root.
    onProgress?.(Math.sqrt(word / words.length));
    yield rows;
    rows = "";
  }
  if (pairs === 0) {
    throw new InputError(
      msg`no two words share ${settings.threshold} contexts in a corpus of ${text.total} words; give more text, or lower ${flag("threshold")}`,
    );
  }
  yield rows;
}

/** Reads plain text from `inputs`, and writes its thesaurus to `output`. */
export async function buildThesaurus(
  inputs: Paths,
  output: string,
  options: ThesaurusOptions = {},
): Promise<void> {
  const settings = resolveOptions(THESAURUS_OPTIONS, options);
  checkWholeNumber("threshold", settings.threshold, 1, settings.contexts);
  await checkWritable(output);
  await withIndexedText(inputs, { ...options, ...settings }, (text) =>
    writeOutput(output, rowsOf(text, settings, options.onProgress)),
  );
}
