/**
 * Self-training: the model parses the user's texts with the help of their glosses or their translation, and then learns
 * to find the same trees from the words and the dictionary alone.
 */
import { BLANK, collectSentences, countWords, type Sentence } from "../../../data/conll/sentence.js";
import { Random } from "../../../data/random/random.js";
import type { Model } from "../model/model.js";
import type { TrainOptions } from "../plan/options.js";
import { openProjection, withLinkedGlosses } from "./projection.js";
import type { Sources } from "./sources.js";
import { type AlignedPair, hasTree } from "./translations.js";

/** A sentence as the model will meet it in use, and with all that is known of it. */
export interface UnparsedSentence {
  plain: Sentence;
  informed: Sentence;
}

/** The most words that the model learns from, which keeps a run to minutes. */
const MOST_WORDS = 50_000;
/** The trees of longer sentences are seldom right. */
const MAX_SENTENCE_WORDS = 60;

/**
 * Projected tags and arcs help only a model whose mean confidence is below this. On dev they gained a point in Bambara,
 * at 0.18, and cost five in Tatar, at 0.32.
 */
const MOST_CONFIDENCE_FOR_PROJECTION = 0.25;
/** A model with a higher mean confidence is left as it is. In Tatar it already gained nothing from its own trees. */
export const MOST_CONFIDENCE = 0.4;

const asItIs = (sentence: Sentence): Sentence => sentence;

/** Returns items in random order, as long as their words fit into `most`. */
export function sampleOf<Item>(
  items: readonly Item[],
  sentenceOf: (item: Item) => Sentence,
  most: number,
): Item[] {
  const sample: Item[] = [];
  let words = 0;
  for (const index of new Random(0).permutation(items.length)) {
    const { length } = sentenceOf(items[index]).words;
    if (length === 0 || length > MAX_SENTENCE_WORDS || words + length > most) continue;
    sample.push(items[index]);
    words += length;
  }
  return sample;
}

/** Glossed and translated sentences share the words evenly, where both have enough. `confidence` is from `meanConfidence`. */
export async function chooseSentences(
  { glossed, text }: Sources,
  aligned: readonly AlignedPair[],
  confidence: number,
): Promise<UnparsedSentence[]> {
  const pairs = aligned.filter(({ source }) => hasTree(source));
  const targetOf = ({ target }: AlignedPair): Sentence => target;
  const translatedWords = Math.min(MOST_WORDS / 2, countWords(pairs.map(targetOf)));
  const fromGlosses = sampleOf(glossed, asItIs, MOST_WORDS - translatedWords);
  const fromPairs = sampleOf(pairs, targetOf, MOST_WORDS - countWords(fromGlosses));
  const fromText = sampleOf(
    text,
    asItIs,
    MOST_WORDS - countWords([...fromGlosses, ...fromPairs.map(targetOf)]),
  );
  const isProjected = fromPairs.length > 0 && confidence < MOST_CONFIDENCE_FOR_PROJECTION;
  const project = isProjected ? await openProjection(pairs) : withLinkedGlosses;
  return [
    ...[...fromGlosses, ...fromText].map((plain) => ({ plain, informed: plain })),
    ...fromPairs.map((pair) => ({ plain: pair.target, informed: project(pair) })),
  ];
}

/** Few epochs are enough, and more would learn the errors too. The model's own tokens have nothing to teach a tokenizer. */
export function selfTrainingOptions(words: number): TrainOptions {
  return { epochs: Math.round(Math.max(3, Math.min(10, 700 / Math.sqrt(words)))), tokenizer: false };
}

/** Returns the plain sentences with the tags and trees that the model finds for the informed ones. */
export async function parseWithHelp(
  model: Model,
  unparsed: readonly UnparsedSentence[],
): Promise<Sentence[]> {
  const informed = unparsed.map((sentence) => sentence.informed);
  const parsed = await collectSentences(model.parseAll(informed, { keepHeads: true }));
  return unparsed.map(({ plain }, index) => ({
    ...plain,
    words: plain.words.map((word, i) => {
      const { upos, head, deprel } = parsed[index].words[i];
      return { ...word, upos, head, deprel, lemma: BLANK, xpos: BLANK, feats: BLANK };
    }),
  }));
}
