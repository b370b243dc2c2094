/** Makes word vectors for a student out of the embedding table of its teacher's encoder, which knows far more words than the text has. */
import type { Sentences } from "../../../data/conll/sentence.js";
import { detached } from "../../../data/text/memoized.js";
import type { SubwordTokenizer } from "../../../features/subwords/subword-tokenizer.js";
import { foldWord } from "../../../features/words/properties.js";
import { type EncoderFiles, openWeights, readConfig, readTokenizer } from "../../../models/encoder/files.js";
import { Transformer } from "../../../models/encoder/transformer.js";
import { createMatrix, rowOf, type WordVectors } from "../../../models/kernels/rows.js";
import { rowAt, zeros } from "../../../models/neural/matrix.js";
import { principalComponents } from "../../../models/vectors/principal-components.js";

/** On English dev sets, 96 dimensions gained nothing over these. */
const DIMENSION = 64;
const MOST_WORDS = 50_000;
/** An encoder with more pieces is multilingual, and most of its words are of other languages. */
const MOST_PIECES_OF_ONE_LANGUAGE = 70_000;
/** A word that the encoder has whole ranks as if the text had it this many times more. */
const COUNT_OF_PIECE = 2;
/** A spelling in lower case stands for a word unless another is this many times as common. */
const ODDS_OF_LOWER_CASE = 5;

/** Returns the commonest words, each in the spelling that stands for its other cases and digits. */
async function vocabularyOf(sentences: Sentences, tokenizer: SubwordTokenizer): Promise<string[]> {
  const counts = new Map<string, number>();
  if (tokenizer.size <= MOST_PIECES_OF_ONE_LANGUAGE)
    for (const word of tokenizer.wholeWords()) counts.set(word, COUNT_OF_PIECE);
  for await (const { words } of sentences)
    for (const { form } of words) {
      const count = counts.get(form);
      counts.set(count ? form : detached(form), 1 + (count ?? 0));
    }
  const types = new Map<string, { spelling: string; odds: number; count: number }>();
  for (const [spelling, count] of counts) {
    // A file of vectors cannot hold a space in a word.
    if (/\s/.test(spelling)) continue;
    const odds = count * (spelling === spelling.toLowerCase() ? ODDS_OF_LOWER_CASE : 1);
    const type = types.get(foldWord(spelling)) ?? { spelling, odds, count: 0 };
    types.set(foldWord(spelling), {
      ...(odds > type.odds ? { spelling, odds } : type),
      count: type.count + count,
    });
  }
  return [...types.values()]
    .sort((a, b) => b.count - a.count)
    .slice(0, MOST_WORDS)
    .map(({ spelling }) => spelling);
}

/** A word's vector is the mean of its pieces' embeddings, reduced to its principal components. */
export async function encoderWordVectors(files: EncoderFiles, sentences: Sentences): Promise<WordVectors> {
  const [architecture, tokenizer] = [readConfig(files), readTokenizer(files)];
  const words = await vocabularyOf(sentences, tokenizer);
  const means = zeros(words.length, architecture.embeddings.width);
  const weights = openWeights(files);
  try {
    const transformer = new Transformer(architecture, weights);
    for (const [row, word] of words.entries()) {
      const [mean, pieces] = [rowAt(means, row), tokenizer.piecesOf(word)];
      for (const embedding of pieces.map((piece) => transformer.embeddingOf(piece)))
        for (let i = 0; i < mean.length; i++) mean[i] += embedding[i] / pieces.length;
    }
  } finally {
    weights.close();
  }
  const reduced = principalComponents(means, Math.min(DIMENSION, means.columns));
  const matrix = createMatrix(words.length, reduced.columns);
  for (const row of words.keys()) rowOf(matrix, row).set(rowAt(reduced, row));
  return { words, matrix };
}
