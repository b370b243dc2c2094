/** Chooses the sentences that get pseudo-glosses, and the language of each one's glosses. */
import { join } from "node:path";
import { BLANK, collectSentences, type Sentence } from "../../../data/conll/sentence.js";
import { readTreebank } from "../../../data/files/treebank.js";
import { readGloss } from "../../../data/interlinear/word-gloss.js";
import type { Random } from "../../../data/random/random.js";
import { GlossWords } from "./gloss-words.js";
import type { Trees } from "./open-treebanks.js";
import { withGloss, withPseudoGlosses } from "./pseudo-glosses.js";

/** The treebanks that glosses are drawn from, with their shares in twentieths. English has the rest. */
const GLOSS_LANGUAGES = { fr_gsd: 3, ru_gsd: 2, es_gsd: 2, pt_bosque: 1, id_gsd: 1, de_gsd: 1 };
/** A sentence keeps its own glosses if at least this share of its words have one. */
const LEAST_GLOSSED = 0.5;
/** The share of the glossed sentences that get pseudo-glosses in place of theirs, so that a style is no sign of a language. */
const REPLACED_SHARE = 0.25;

/** Returns the sentences, with pseudo-glosses on this share of those that have no glosses of their own. */
export type Glossing = (sentences: readonly Sentence[], share: number, random: Random) => Sentence[];

export async function openGlossing(data: string, treebanks: readonly Trees[]): Promise<Glossing> {
  // The sample of English in `ud-open` has too few words to learn their parts of speech from.
  const english = new GlossWords(
    await collectSentences(readTreebank(join(data, "ud/en_ewt/train.conllu.gz"))),
  );
  const others = Object.entries(GLOSS_LANGUAGES).flatMap(([name, share]) => {
    const { sentences } = treebanks.find((trees) => trees.name === name) as Trees;
    return new Array<GlossWords>(share).fill(new GlossWords(sentences));
  });
  const languages = Array.from({ length: 20 }, (_, i) => others[i] ?? english);
  return (sentences, share, random) =>
    sentences.map((sentence) => {
      const { words } = sentence;
      const isGlossed = words.filter(({ misc }) => readGloss(misc)).length >= LEAST_GLOSSED * words.length;
      if (random.fraction() < (isGlossed ? REPLACED_SHARE * share : share))
        return withPseudoGlosses(sentence, { own: random.choice(languages), english }, random);
      return isGlossed
        ? sentence
        : { ...sentence, words: words.map((word) => ({ ...word, misc: withGloss(word.misc, BLANK) })) };
    });
}
