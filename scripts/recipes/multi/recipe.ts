/** The recipe of the ready model `multi`. */
import { countWords, type Sentence } from "../../../data/conll/sentence.js";
import { Random } from "../../../data/random/random.js";
import { MULTILINGUAL_ENCODER } from "../../../parser/engine/model/ready.js";
import type { TrainOptions } from "../../../parser/engine/plan/options.js";
import { train } from "../../../parser/engine/training/train.js";
import { mixTreebanks, type WeightedTreebank } from "../../../parser/shared/corpus/mix.js";
import type { Recipe } from "../recipe.js";
import { distantCopies, foreignCopies } from "./foreign-copies.js";
import { openGlossing } from "./glossing.js";
import { openTreebanks, readHarmonized, type Trees } from "./open-treebanks.js";

export const MULTILINGUAL_SETTINGS: TrainOptions = {
  encoder: MULTILINGUAL_ENCODER,
  multilingual: true,
  tokenizer: true,
  epochs: 11,
  dropout: 0.25,
  wordEmbeddingSize: 48,
  vocabularySize: 20_000,
  lemmaRules: 8000,
};

/** One sentence in this many goes to dev. */
const DEV_INTERVAL = 60;
/** These small treebanks go to dev whole, where they calibrate confidence for languages that the model does not know. */
const HELD_OUT = ["krl_kkpp", "nmf_suansu", "sab_chibergis", "xav_xdt"];

/** The shares of the sentences that get pseudo-glosses. */
const GLOSSED_SHARES = { "ud-open": 0.3, "ud-more": 0.6, copies: 0.9, heldOut: 0.4 };

/**
 * A treebank of this many words has the sampling weight 1. Others count by the square root of their size, since small
 * ones gain most from another pass. `ud-more` counts less, as it is mostly there to show what new languages are like.
 */
const USUAL_WORDS = { "ud-open": 13_000, "ud-more": 5000 };
const MAX_WEIGHT = 2;

export interface RecipeData {
  originals: Trees[];
  copies: Trees[];
  dev: Trees[];
  heldOut: Trees[];
}

function withSentences(trees: Trees, isKept: (index: number) => boolean): Trees {
  return { ...trees, sentences: trees.sentences.filter((_, i) => isKept(i)) };
}

export async function readRecipeData(data: string): Promise<RecipeData> {
  const all = await readHarmonized([...openTreebanks(data, "ud-open"), ...openTreebanks(data, "ud-more")]);
  const known = all.filter(({ name }) => !HELD_OUT.includes(name));
  const isDev = (index: number): boolean => index % DEV_INTERVAL === DEV_INTERVAL / 2;
  const originals = known.map((trees) => withSentences(trees, (i) => !isDev(i)));
  const [glossing, random] = [await openGlossing(data, all), new Random(1)];
  const glossed = (trees: Trees, share: number): Trees => ({
    ...trees,
    sentences: glossing(trees.sentences, share, random),
  });
  const heldOut = all.filter(({ name }) => HELD_OUT.includes(name));
  return {
    originals: originals.map((trees) => glossed(trees, GLOSSED_SHARES[trees.collection])),
    copies: [
      ...foreignCopies(originals).map((trees) => glossed(trees, GLOSSED_SHARES.copies)),
      // These have no glosses, so that the network must read their forms.
      ...distantCopies(originals),
    ],
    dev: known.map((trees) => withSentences(trees, isDev)),
    heldOut: heldOut.map((trees) => glossed(trees, GLOSSED_SHARES.heldOut)),
  };
}

const sentencesOf = (...parts: Trees[][]): Sentence[] => parts.flat().flatMap(({ sentences }) => sentences);

function weighted({ sentences, collection }: Trees): WeightedTreebank {
  const size = countWords(sentences);
  return {
    sentences,
    weight: Number(Math.min(MAX_WEIGHT, Math.sqrt(USUAL_WORDS[collection] / size)).toFixed(2)),
  };
}

export const multilingual: Recipe = async (data, _, run) => {
  const { originals, copies, dev, heldOut } = await readRecipeData(data);
  return train(mixTreebanks([...originals.map(weighted), { sentences: sentencesOf(copies), weight: 1 }]), {
    ...run,
    ...MULTILINGUAL_SETTINGS,
    dev: sentencesOf(dev, heldOut),
    source: [...originals, ...heldOut].map(({ source }) => source),
  });
};
