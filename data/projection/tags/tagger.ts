/**
 * Tags a target from its source's tags. A dictionary of word types gives each word a first tag. Classifiers then revise
 * the tags by spelling and context, each starting from the previous one's tags.
 */
import { BLANK, type Word } from "../../conll/sentence.js";
import { joinKeys, keyOf } from "../count-table.js";
import { TagClassifier, type Token } from "./classifier.js";
import { TAGS, type Vote } from "./votes.js";

export interface VotedSentence {
  words: readonly Word[];
  votes: readonly (Vote | undefined)[];
}

interface WordType {
  count: number;
  votes: Float64Array;
  /** Whether the word also occurs without a capital. */
  isLowered: boolean;
}

/** The maximum number of pairs on which the tagger is trained. */
export const MOST_TAGGED_PAIRS = 10_000;
/** The number of classifiers that revise the tags in turn. */
const ROUNDS = 2;
/** A neighbour that occurs fewer times than this is represented by its ending. */
const FREQUENT = 10;
/** A word that makes up a larger share of the text counts as a function word. */
const FUNCTION_WORD_SHARE = 0.005;
/** A function word must also occur more often than this, since a share of a small text says little. */
const FUNCTION_WORD_COUNT = 50;

const placesOf = (tags: string): number[] => tags.split(" ").map((tag) => TAGS.indexOf(tag));
const [NONE, NAMES, CONTENT_WORDS] = [[], placesOf("PROPN"), placesOf("NOUN VERB ADJ PROPN")];
const ALL_BUT_PUNCTUATION = [...TAGS.keys()].filter((place) => TAGS[place] !== "PUNCT");
const PUNCTUATION = /^[^\p{L}\p{N}\p{S}%]+$/u;

const typeOf = ({ form }: Word): string => form.normalize().toLowerCase();

function shapeOf(word: Word | undefined): string {
  if (!word || !/[\p{L}\p{N}]/u.test(word.form)) return ".";
  if (/^\p{N}/u.test(word.form)) return "0";
  return /^\p{Lu}/u.test(word.form) ? (word.id > 1 ? "A" : "initial") : "a";
}

export class ProjectedTagger {
  private readonly types = new Map<string, WordType>();
  private readonly classifiers: TagClassifier[] = [];
  private words = 0;

  static async train(sentences: readonly VotedSentence[]): Promise<ProjectedTagger> {
    const tagger = new ProjectedTagger();
    for (const sentence of sentences) tagger.count(sentence);
    for (let round = 0; round < ROUNDS; round++) {
      const classifier = new TagClassifier();
      await classifier.train(
        sentences.flatMap((sentence) => tagger.tokens(sentence, tagger.predict(sentence))),
      );
      tagger.classifiers.push(classifier);
    }
    return tagger;
  }

  /** Tags the words that have no UPOS. */
  tag(sentence: VotedSentence): Word[] {
    const tags = this.predict(sentence);
    return sentence.words.map((word, i) => (word.upos === BLANK ? { ...word, upos: TAGS[tags[i]] } : word));
  }

  private count({ words, votes }: VotedSentence): void {
    for (const [i, word] of words.entries()) {
      const key = typeOf(word);
      const type = this.types.get(key) ?? {
        count: 0,
        votes: new Float64Array(TAGS.length),
        isLowered: false,
      };
      this.types.set(key, type);
      type.count++;
      type.isLowered ||= shapeOf(word) === "a";
      const { fits = [], weight = 0 } = votes[i] ?? {};
      for (const [tag, fit] of fits.entries()) type.votes[tag] += weight * fit;
    }
    this.words += words.length;
  }

  private predict(sentence: VotedSentence): number[] {
    const first = sentence.words.map((word) => {
      const votes = this.types.get(typeOf(word))?.votes;
      return votes?.some(Boolean) ? votes.indexOf(Math.max(...votes)) : -1;
    });
    return this.classifiers.reduce(
      (tags, classifier) => this.tokens(sentence, tags).map((token) => classifier.best(token)),
      first,
    );
  }

  private excluded({ form }: Word, count: number): readonly number[] {
    if (PUNCTUATION.test(form)) return ALL_BUT_PUNCTUATION;
    if (count > Math.max(FUNCTION_WORD_COUNT, FUNCTION_WORD_SHARE * this.words)) return CONTENT_WORDS;
    return /^\p{Ll}/u.test(form) ? NAMES : NONE;
  }

  private tokens({ words, votes }: VotedSentence, tags: readonly number[]): Token[] {
    const texts = words.map(typeOf);
    const types = texts.map((text) => this.types.get(text));
    const known = texts.map((text, i) => ((types[i]?.count ?? 0) >= FREQUENT ? text : `-${text.slice(-2)}`));
    const shapes = words.map(shapeOf);
    return words.map((word, i) => {
      const [text, shape, before, after] = [texts[i], shapes[i], tags[i - 1], tags[i + 1]];
      const { count = 1, isLowered } = types[i] ?? {};
      // The word and its most useful endings are listed twice, so that dropout seldom hides them.
      const features = [
        ...["", shape, Math.min(8, text.length), Math.min(6, Math.round(Math.log2(count)))],
        ...[1, 2, 2, 3, 3, 4, 5].map((length) => `${shape === "A"} ${text.slice(-length)}`),
        ...[text.slice(0, 3), text.slice(0, 5), text, text],
        ...[known[i - 1], known[i + 1], before, after],
        ...[`${before} ${after}`, `${tags[i - 2]} ${before}`, `${after} ${tags[i + 2]}`],
        ...[`${text.slice(-2)} ${before}`, `${text.slice(-2)} ${after}`],
        `${text.at(-1)} ${texts[i + 1]?.at(-1)} ${after}`,
        ...[`${shapes[i - 1]} ${shape} ${shapes[i + 1]}`, `${shape} ${isLowered}`],
      ];
      return {
        features: Int32Array.from(features, (feature, place) => joinKeys(keyOf(String(feature)), place)),
        excluded: this.excluded(word, count),
        vote: votes[i],
      };
    });
  }
}
