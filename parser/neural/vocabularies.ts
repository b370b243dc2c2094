/** Works out what a network will read of one treebank. */
import { InputError } from "../../data/errors/errors.js";
import type { SeenColumn } from "../../features/words/properties.js";
import { zeros } from "../../models/neural/matrix.js";
import { type QuantizedMatrix, quantize } from "../../models/neural/tensor.js";
import { rowOf } from "../../models/vectors/matrix.js";
import { readVectors } from "../../models/vectors/vector-file.js";
import { type Corpus, examplesOf } from "../corpus/corpus.js";
import {
  type ChannelVocabulary,
  cellOf,
  columnOf,
  EACH_FEATURE,
  entryReader,
  FIRST_ENTRY_ROW,
  templatesByColumn,
} from "./inputs.js";

/** Dropout hides each channel on its own, so the network learns to do without any one. */
const TEMPLATES = {
  words: ["form", "lemma"],
  spelling: [
    "shape",
    "prefix[1]",
    "prefix[2]",
    "prefix[3]",
    "suffix[1]",
    "suffix[2]",
    "suffix[3]",
    "suffix[4]",
    "cluster",
  ],
  tags: ["upos", "xpos", EACH_FEATURE],
};

export const VECTORS = "vectors";
/** The first of a file are kept, and those of the training words. */
const MOST_VECTORS = 100_000;
/** One for all, as tools differ in theirs, and it mostly tells how frequent a word is. */
const VECTOR_LENGTH = 5;
/** What occurs once is left out, and so teaches the network how to treat the unknown. */
const LEAST_COUNT = 2;
const MOST_ENTRIES = 200_000;

/** Channels with no entries yet, for the columns that may be read. */
export function emptyVocabularies(columns: ReadonlySet<SeenColumn | undefined>): ChannelVocabulary[] {
  return Object.entries(TEMPLATES)
    .map(([name, all]) => ({
      name,
      templates: all.filter((template) => columns.has(columnOf(template))),
      entries: [],
    }))
    .filter(({ templates }) => templates.length > 0);
}

function countEntries(corpus: Corpus, templates: readonly string[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const [column, own] of templatesByColumn(templates)) {
    const cells = new Map<string, number>();
    for (const { words } of examplesOf(corpus)) {
      for (const cell of words.map((word) => cellOf(word, column)))
        cells.set(cell, 1 + (cells.get(cell) ?? 0));
    }
    const read = entryReader(own);
    for (const [cell, count] of cells)
      for (const entry of read(cell)) counts.set(entry, count + (counts.get(entry) ?? 0));
  }
  return counts;
}

/** The entries that it has keep their rows. New ones follow, the commonest first. */
export function extendVocabulary(vocabulary: ChannelVocabulary, corpus: Corpus): ChannelVocabulary {
  if (vocabulary.name === VECTORS) return vocabulary;
  const common = [...countEntries(corpus, vocabulary.templates)]
    .filter(([, count]) => count >= LEAST_COUNT)
    .sort(([, a], [, b]) => b - a)
    .slice(0, MOST_ENTRIES);
  return { ...vocabulary, entries: [...new Set([...vocabulary.entries, ...common.map(([entry]) => entry)])] };
}

export interface PretrainedChannel {
  vocabulary: ChannelVocabulary;
  table: QuantizedMatrix;
}

/** Of the words that differ only in case or digits, the first in the file stands for all. */
export async function readPretrained(path: string, corpus: Corpus): Promise<PretrainedChannel> {
  const { words, matrix } = await readVectors(path);
  const templates = ["form"];
  const read = entryReader(templates);
  const needed = countEntries(corpus, templates);
  const sources = new Map<string, number>();
  for (const [row, word] of words.entries()) {
    const [entry] = read(word);
    if (entry && !sources.has(entry) && (sources.size < MOST_VECTORS || needed.has(entry)))
      sources.set(entry, row);
  }
  if (![...needed.keys()].some((entry) => sources.has(entry) && /^form=.*\p{L}/u.test(entry))) {
    const message =
      "the vectors share no words with the training data; are they of the same language and script?";
    throw InputError.at({ file: path }, message);
  }
  const { dimension } = matrix;
  const table = zeros(FIRST_ENTRY_ROW + sources.size, dimension);
  [...sources.values()].forEach((source, i) => {
    const vector = rowOf(matrix, source);
    const scale = VECTOR_LENGTH / (Math.hypot(...vector) || 1);
    table.values.set(
      vector.map((value) => scale * value),
      (FIRST_ENTRY_ROW + i) * dimension,
    );
  });
  return { vocabulary: { name: VECTORS, templates, entries: [...sources.keys()] }, table: quantize(table) };
}
