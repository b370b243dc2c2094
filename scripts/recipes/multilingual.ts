/** The recipe of the ready model `multi`. */
import { join } from "node:path";
import { BLANK, collectSentences, type Sentence, universalLabel } from "../../data/conll/sentence.js";
import { readTreebank } from "../../data/files/treebank.js";
import { Random } from "../../data/random/random.js";
import { isUnspaced } from "../../data/text/unspaced.js";
import { MULTILINGUAL_ENCODER } from "../../parser/engine/model/ready.js";
import type { TrainOptions } from "../../parser/engine/plan/options.js";
import { train } from "../../parser/engine/training/train.js";
import { UNDETERMINED } from "../../parser/shared/languages/codes.js";
import { misspelt } from "./misspelling.js";
import { type OpenTreebank, openTreebanks } from "./open-treebanks.js";
import type { Recipe } from "./recipe.js";

export const MULTILINGUAL_SETTINGS: TrainOptions = {
  encoder: MULTILINGUAL_ENCODER,
  multilingual: true,
  tokenizer: true,
  epochs: 5,
  dropout: 0.3,
  wordEmbeddingSize: 48,
  vocabularySize: 15_000,
  lemmaRules: 8000,
};

/** A subtype that fewer treebanks than this use is a local convention, and would be wrong in a new language. */
const LEAST_TREEBANKS = 8;
/** One sentence in this many goes to dev. */
const DEV_INTERVAL = 60;
/** One sentence in this many is also added in a misspelt copy. docs/model-multi.md says which data led to this. */
const MISSPELT_INTERVAL = 4;

async function read({ folder, language }: OpenTreebank): Promise<Sentence[]> {
  const sentences = await collectSentences(readTreebank(join(folder, "train.conllu.gz")));
  for (const { comments, words } of sentences) {
    comments.unshift(`# lang = ${language}`);
    for (const word of words) word.xpos = BLANK;
  }
  return sentences;
}

/** Reads the treebanks with their languages, without XPOS, and with only the subtypes that are widely shared. */
export async function readHarmonized(treebanks: readonly OpenTreebank[]): Promise<Sentence[][]> {
  const all = await Promise.all(treebanks.map(read));
  const used = all.map(
    (sentences) => new Set(sentences.flatMap(({ words }) => words.map(({ deprel }) => deprel))),
  );
  const isShared = (label: string): boolean =>
    used.filter((labels) => labels.has(label)).length >= LEAST_TREEBANKS;
  for (const word of all.flat().flatMap(({ words }) => words))
    if (!isShared(word.deprel)) word.deprel = universalLabel(word.deprel);
  return all;
}

export const multilingual: Recipe = async (data, _, run) => {
  const treebanks = openTreebanks(data);
  const sentences = (await readHarmonized(treebanks)).flat();
  const trees = sentences.filter((_, i) => i % DEV_INTERVAL !== 0);
  const random = new Random(1);
  const foreign = trees
    .filter(({ words }, i) => i % MISSPELT_INTERVAL === 0 && !isUnspaced(words.map(({ form }) => form)))
    .map((sentence) => ({ ...misspelt(sentence, random), comments: [`# lang = ${UNDETERMINED}`] }));
  return train([...trees, ...foreign], {
    ...run,
    ...MULTILINGUAL_SETTINGS,
    dev: sentences.filter((_, i) => i % DEV_INTERVAL === 0),
    source: treebanks.map(({ source }) => source),
  });
};
