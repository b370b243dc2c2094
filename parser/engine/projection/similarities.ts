/** Measures which words of a sentence pair an encoder takes for translations of each other (Dou and Neubig 2021). */
import type { Sentence } from "../../../data/conll/sentence.js";
import type { SentencePair, SentencePairs } from "../../../data/projection/parallel-text.js";
import { openEncoder } from "../../../models/encoder/encoder.js";
import { readConfig, readTokenizer } from "../../../models/encoder/files.js";
import { findEncoder } from "../../../models/encoder/sources.js";
import type { Matrix } from "../../../models/neural/matrix.js";
import type { PreparationOptions } from "../../shared/contract/stage.js";
import { prepareRuntime } from "../../stages/encoder/loading.js";

/** A sentence's subwords. An ending may translate a word of its own, as in Danish "huset" for "the house". */
export interface Pieces {
  vectors: Matrix;
  /** For each piece, the index of its word. */
  owners: number[];
}

/** The factor on a cosine before the softmax. A search on XL-WA dev over this and `UNRELATED` gained at most 0.5 AER. */
const SHARPNESS = 35;
/** A piece whose cosines are all below this has no counterpart. */
const UNRELATED = 0.3;
const PAIRS_AT_ONCE = 64;

function dot(first: Float32Array, second: Float32Array): number {
  let sum = 0;
  for (let i = 0; i < first.length; i++) sum += first[i] * second[i];
  return sum;
}

/** Returns the pieces' unit vectors, after subtracting the sentence's mean, which carries its language and topic. */
function centred({ rows, columns, values }: Matrix): Float32Array[] {
  const pieces = Array.from({ length: rows }, (_, row) => values.slice(row * columns, (row + 1) * columns));
  const mean = new Float32Array(columns);
  // A single piece loses only half of the mean, or its vector would be zero.
  for (const piece of pieces) for (let i = 0; i < columns; i++) mean[i] += piece[i] / Math.max(2, rows);
  for (const piece of pieces) {
    for (let i = 0; i < columns; i++) piece[i] -= mean[i];
    const length = Math.sqrt(dot(piece, piece)) || 1;
    for (let i = 0; i < columns; i++) piece[i] /= length;
  }
  return pieces;
}

/** Returns, for each source word and target word, the expected number of their pieces that pick each other. */
export function similaritiesOf(source: Pieces, target: Pieces): Float32Array {
  const others = centred(target.vectors);
  const odds = centred(source.vectors).map((piece) =>
    others.map((other) => Math.exp(SHARPNESS * dot(piece, other))),
  );
  const total = (values: number[]): number =>
    values.reduce((sum, value) => sum + value, Math.exp(SHARPNESS * UNRELATED));
  const [rowSums, columnSums] = [odds.map(total), others.map((_, j) => total(odds.map((row) => row[j])))];
  const [rows, columns] = [source, target].map(({ owners }) => (owners.at(-1) ?? -1) + 1);
  const similarities = new Float32Array(rows * columns);
  for (const [i, row] of odds.entries()) {
    for (const [j, value] of row.entries()) {
      similarities[source.owners[i] * columns + target.owners[j]] +=
        value / Math.sqrt(rowSums[i] * columnSums[j]);
    }
  }
  return similarities;
}

export async function* withSimilarities(
  pairs: SentencePairs,
  encoder: string,
  options: PreparationOptions,
): AsyncGenerator<SentencePair> {
  const files = await findEncoder(encoder, options);
  const notice = await prepareRuntime(options);
  if (notice) options.onWarning?.(notice);
  // Translations are most similar at two thirds of the encoder's depth.
  const layers = [Math.ceil((2 * readConfig(files).depth) / 3)];
  const encode = await openEncoder({ files, layers, precision: "int8", byPiece: true });
  const tokenizer = readTokenizer(files);
  const ownersOf = ({ words }: Sentence): number[] =>
    words.flatMap(({ form }, place) => tokenizer.piecesOf(form).map(() => place));

  async function compared(batch: SentencePair[]): Promise<SentencePair[]> {
    const sides = batch.flatMap(({ source, target }) => [source, target]);
    const encoded = await encode(sides.map(({ words }) => words.map(({ form }) => form)));
    const pieces = sides.map((side, i) => ({ vectors: encoded[i], owners: ownersOf(side) }));
    return batch.map((pair, i) => ({
      ...pair,
      similarities: similaritiesOf(pieces[2 * i], pieces[2 * i + 1]),
    }));
  }

  const batch: SentencePair[] = [];
  for await (const pair of pairs)
    if (batch.push(pair) === PAIRS_AT_ONCE) yield* await compared(batch.splice(0));
  yield* await compared(batch);
}
