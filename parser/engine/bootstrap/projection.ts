/** Gives the user's side of a translation what its links say: glosses, tags and some arcs. */
import { setAttribute } from "../../../data/conll/attributes.js";
import type { Sentence } from "../../../data/conll/sentence.js";
import { meaningOf } from "../../../data/dictionary/learning.js";
import { symmetrize } from "../../../data/projection/alignment/links.js";
import { projectDirectly } from "../../../data/projection/multigraph.js";
import { evenSample } from "../../../data/projection/sampling.js";
import {
  MOST_TAGGED_PAIRS,
  ProjectedTagger,
  type VotedSentence,
} from "../../../data/projection/tags/tagger.js";
import { votesOf, wordClassOf } from "../../../data/projection/tags/votes.js";
import { translationsIn } from "./glossary.js";
import type { AlignedPair } from "./translations.js";

function voted({ source, target: { words }, directions }: AlignedPair): VotedSentence {
  return { words, votes: votesOf(source.words.map(wordClassOf), words, directions) };
}

/** Returns the target, with each word glossed by the word that it is linked to. */
export function withLinkedGlosses(pair: AlignedPair): Sentence {
  const words = translationsIn(pair).map(([word, linked]) => {
    const meaning = linked ? meaningOf(linked) : "";
    return /^[\p{L}'’]+$/u.test(meaning)
      ? { ...word, misc: setAttribute(word.misc, "Gloss", meaning) }
      : word;
  });
  return { ...pair.target, words };
}

/** Returns a function that gives a pair's target a partial tree. The tags are learnt from all the pairs. */
export async function openProjection(
  pairs: readonly AlignedPair[],
): Promise<(pair: AlignedPair) => Sentence> {
  const tagger = await ProjectedTagger.train(evenSample(pairs, pairs.length, MOST_TAGGED_PAIRS).map(voted));
  return (pair) => {
    const { source, target, directions } = pair;
    const tree = {
      heads: source.words.map(({ head }) => head),
      labels: source.words.map(({ deprel }) => deprel),
    };
    const { heads, labels } = projectDirectly(
      tree,
      target.words.length,
      symmetrize(directions, "intersection"),
    );
    const words = tagger
      .tag(voted({ ...pair, target: withLinkedGlosses(pair) }))
      .map((word, i) => ({ ...word, head: heads[i], deprel: labels[i] }));
    return { ...target, words };
  };
}
