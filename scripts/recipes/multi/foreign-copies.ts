/** Copies of training sentences that look to the encoder like languages that it never saw. */
import { countWords, type Sentence } from "../../../data/conll/sentence.js";
import { Random } from "../../../data/random/random.js";
import { isUnspaced } from "../../../data/text/unspaced.js";
import { UNDETERMINED } from "../../../parser/shared/languages/codes.js";
import { WordInventor, withInventedWords } from "./invented-words.js";
import { misspelt } from "./misspelling.js";
import type { Collection, Trees } from "./open-treebanks.js";

/** The treebanks whose words the invented ones look like. No language of the encoder is close to theirs. */
const MODELS_FOR_WORDS = /^(azz|bej|bor|eme|ess|gub|gwi|ha|kpv|mdf|myv|nhi|say|sme|sms|tpn|yrk)_/;

/** A misspelt sentence is like one of a related language. docs/model-multi.md says which data led to these copies. */
const MISSPELT_SHARES: Record<Collection, number> = { "ud-open": 0.12, "ud-more": 0 };
/** About this many words of each treebank are copied with invented words, so that all word orders count alike. */
const INVENTED_WORDS = 2500;
/** This share of the sentences is copied once more, and misspelt twice over, like those of a distant relative. */
const DISTANT_SHARES: Record<Collection, number> = { "ud-open": 0.12, "ud-more": 0 };

const canBeMisspelt = ({ words }: Sentence): boolean => !isUnspaced(words.map(({ form }) => form));

function inUnknownLanguage(trees: Trees, copies: Sentence[]): Trees {
  return { ...trees, sentences: copies.map((copy) => ({ ...copy, comments: [`# lang = ${UNDETERMINED}`] })) };
}

export function foreignCopies(treebanks: readonly Trees[]): Trees[] {
  const inventors = treebanks
    .filter(({ name }) => MODELS_FOR_WORDS.test(name))
    .map(({ sentences }) => new WordInventor(sentences));
  return treebanks.map((trees, index) => {
    const random = new Random(index);
    const size = countWords(trees.sentences);
    const copies = trees.sentences.flatMap((sentence) => {
      const draw = random.fraction();
      if (draw < INVENTED_WORDS / size) return withInventedWords(sentence, random.choice(inventors), random);
      const isMisspelt = 1 - draw <= MISSPELT_SHARES[trees.collection] && canBeMisspelt(sentence);
      return isMisspelt ? misspelt(sentence, random) : [];
    });
    return inUnknownLanguage(trees, copies);
  });
}

export function distantCopies(treebanks: readonly Trees[]): Trees[] {
  return treebanks.map((trees, index) => {
    const random = new Random(index, 1);
    const copies = trees.sentences
      .filter((sentence) => random.fraction() < DISTANT_SHARES[trees.collection] && canBeMisspelt(sentence))
      .map((sentence) => misspelt(misspelt(sentence, random), random));
    return inUnknownLanguage(trees, copies);
  });
}
