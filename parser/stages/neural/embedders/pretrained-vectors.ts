/** Makes a fixed lookup table of a file of word vectors. */
import { InputError } from "../../../../data/errors/errors.js";
import { rowOf } from "../../../../models/kernels/rows.js";
import { zeros } from "../../../../models/neural/matrix.js";
import { type QuantizedMatrix, quantize } from "../../../../models/neural/tensor.js";
import { readVectors } from "../../../../models/vectors/vector-file.js";
import { type Corpus, examplesOf } from "../../../shared/corpus/corpus.js";
import { FIRST_ENTRY_ROW } from "./entry-table.js";
import type { LookupConfig } from "./lookup.js";
import { columnReaders, countEntries } from "./templates.js";

export const PRETRAINED_TABLE = "vectors";
/** This many vectors are kept from the start of a file, besides those of the training words. */
const MAX_VECTORS = 100_000;
/** All vectors are scaled to this length. Lengths differ between tools, and mostly reflect a word's frequency. */
const VECTOR_LENGTH = 5;

/** Reads the vectors into a table. Where words differ only in case or digits, the first in the file stands for all. */
export async function readPretrained(
  path: string,
  corpus: Corpus,
  warn?: (message: string) => void,
): Promise<[LookupConfig, QuantizedMatrix]> {
  const { words, matrix } = await readVectors(path, warn);
  const templates = ["form"];
  const [reader] = columnReaders(templates);
  const needed = countEntries([reader], examplesOf(corpus));
  const sources = new Map<string, number>();
  for (const [row, word] of words.entries()) {
    const [entry] = reader.entriesOf(word);
    if (entry && !sources.has(entry) && (sources.size < MAX_VECTORS || needed.has(entry)))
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
  const vocabulary = { templates, entries: [...sources.keys()] };
  return [
    { name: PRETRAINED_TABLE, rows: table.rows, width: dimension, isFixed: true, vocabulary },
    quantize(table),
  ];
}
