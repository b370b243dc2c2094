/**
 * Tags a target from its source's tags. A dictionary of word types gives each word a first tag. Classifiers then revise
 * the tags by spelling and context, each starting from the previous one's tags.
 */
import { BLANK, type Word } from "../../conll/sentence.js";
import { memoized } from "../../text/memoized.js";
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

/** The hashes of a form's own features, and what else does not depend on its place. */
interface Spelling {
  shape: number;
  /** The tag with the most votes among all occurrences. */
  firstTag: number;
  excluded: readonly number[];
  /** The endings, from the shortest. */
  endings: number[];
  others: number[];
  asNeighbour: number;
  casing: number;
}

const FEATURES = 27;
const NO_TAG = -1;
/** The tag and the shape beyond the ends of a sentence. */
const EDGE = -2;
/** `initial` is the shape of a capitalized word that opens its sentence. */
const SHAPE = { symbol: 0, number: 1, lower: 2, capital: 3, initial: 4 };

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

const typeOf = (form: string): string => form.normalize().toLowerCase();

function shapeOf(form: string): number {
  if (!/[\p{L}\p{N}]/u.test(form)) return SHAPE.symbol;
  if (/^\p{N}/u.test(form)) return SHAPE.number;
  return /^\p{Lu}/u.test(form) ? SHAPE.capital : SHAPE.lower;
}

export class ProjectedTagger {
  private readonly types = new Map<string, WordType>();
  private readonly classifiers: TagClassifier[] = [];
  private words = 0;
  private readonly spellingOf = memoized((form) => this.describe(form));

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
      const key = typeOf(word.form);
      const type = this.types.get(key) ?? {
        count: 0,
        votes: new Float64Array(TAGS.length),
        isLowered: false,
      };
      this.types.set(key, type);
      type.count++;
      type.isLowered ||= shapeOf(word.form) === SHAPE.lower;
      const vote = votes[i];
      for (let tag = 0; vote && tag < TAGS.length; tag++) type.votes[tag] += vote.weight * vote.fits[tag];
    }
    this.words += words.length;
  }

  private predict(sentence: VotedSentence): number[] {
    const first = sentence.words.map(({ form }) => this.spellingOf(form).firstTag);
    return this.classifiers.reduce(
      (tags, classifier) => this.tokens(sentence, tags).map((token) => classifier.best(token)),
      first,
    );
  }

  private excluded(form: string, count: number): readonly number[] {
    if (PUNCTUATION.test(form)) return ALL_BUT_PUNCTUATION;
    if (count > Math.max(FUNCTION_WORD_COUNT, FUNCTION_WORD_SHARE * this.words)) return CONTENT_WORDS;
    return /^\p{Ll}/u.test(form) ? NAMES : NONE;
  }

  /** Returns what the classifiers see of a form, whatever its neighbours. */
  private describe(form: string): Spelling {
    const text = typeOf(form);
    const { count = 1, votes, isLowered } = this.types.get(text) ?? {};
    // The word and its most useful endings are listed twice, so that dropout seldom hides them.
    const endings = [1, 2, 2, 3, 3, 4, 5].map((length) => text.slice(-length));
    const others = [text.slice(0, 3), text.slice(0, 5), text, text, Math.min(8, text.length)];
    return {
      shape: shapeOf(form),
      firstTag: votes?.some(Boolean) ? votes.indexOf(Math.max(...votes)) : NO_TAG,
      excluded: this.excluded(form, count),
      endings: endings.map(keyOf),
      others: [...others, Math.min(6, Math.round(Math.log2(count)))].map((value) => keyOf(String(value))),
      asNeighbour: keyOf(count >= FREQUENT ? text : `-${text.slice(-2)}`),
      casing: keyOf(String(isLowered)),
    };
  }

  private tokens({ words, votes }: VotedSentence, tags: readonly number[]): Token[] {
    const spellings = words.map(({ form }) => this.spellingOf(form));
    const shapes = spellings.map(({ shape }, i) =>
      i === 0 && shape === SHAPE.capital ? SHAPE.initial : shape,
    );
    const tagAt = (i: number): number => (i >= 0 && i < tags.length ? tags[i] : EDGE);
    const shapeAt = (i: number): number => (i >= 0 && i < shapes.length ? shapes[i] : EDGE);
    return spellings.map(({ endings, others, casing, excluded }, i) => {
      const [shape, before, after] = [shapes[i], tagAt(i - 1), tagAt(i + 1)];
      const [previous, next] = [spellings[i - 1], spellings[i + 1]];
      const features = new Int32Array(FEATURES);
      let count = 0;
      function add(first = 0, second = 0, third = 0): void {
        features[count] = joinKeys(joinKeys(joinKeys(joinKeys(count + 1, 0), first), second), third);
        count++;
      }
      add();
      add(shape);
      for (const ending of endings) add(ending, Number(shape === SHAPE.capital));
      for (const other of others) add(other);
      add(previous?.asNeighbour);
      add(next?.asNeighbour);
      add(before);
      add(after);
      add(before, after);
      add(tagAt(i - 2), before);
      add(after, tagAt(i + 2));
      add(endings[1], before);
      add(endings[1], after);
      add(endings[0], next?.endings[0], after);
      add(shapeAt(i - 1), shape, shapeAt(i + 1));
      add(shape, casing);
      return { features, excluded, vote: votes[i] };
    });
  }
}
