/** Weighs how well a sentence's words fit each language, against a language that the model does not know. */
import { foldLetterVariants } from "../../../data/text/letter-variants.js";
import { memoized } from "../../../data/text/memoized.js";
import { lowerCase } from "../../shared/lemmas/letter-case.js";
import { fitsOf, type Identifier, STEPS_PER_NAT } from "./identifier.js";

/** The log odds of the few likeliest languages, by their indices and with the closest in spelling first. */
export type Evidence = Map<number, number>;

const CANDIDATES = 5;

/**
 * The weights of a logistic regression. Its known languages were held-out training sentences of ud-open, and other
 * treebanks and texts in those languages. The unknown ones were those of ud-more, ud-unseen and the parallel texts.
 */
const WEIGHTS = {
  bias: 1.93,
  /** The weight of each nat by which the sentence's n-grams cost more than in the closest language. */
  distance: -0.152,
  known: { word: -0.54, letter: 0.275, common: 1.96 },
  /** A new word is less of a surprise if it is long, if the language has varied n-grams, and if the lexicon is small. */
  unseen: { word: -5.42, letter: 0.815, excess: -0.061, newLetter: -1.87, usualCost: 2.33, logSize: -1.06 },
};
/** A word's further letters add nothing. */
const MOST_LETTERS = 8;
const COMMON_WORDS = 100;
/** The least, the typical and the greatest value among the languages that the weights were fitted to. */
const LEXICON_SIZE = [700, 4000, 12_000];
const USUAL_COST = [6.6, 7.2, 9.3];

const clamp = (value: number, [least, , most]: number[]): number => Math.min(most, Math.max(least, value));

/** An apostrophe between letters is part of the word, as in Ukrainian. */
const WORD = /[\p{L}\p{M}]+(?:'[\p{L}\p{M}]+)*/gu;
const wordsIn = (text: string): string[] => text.normalize().replaceAll("’", "'").match(WORD) ?? [];

/** A name says nothing of its sentence's language. */
const CAPITALIZED = /^\p{Lu}\p{Ll}/u;

interface WordCosts {
  /** The cost of the word's n-grams in each language, in nats. */
  costs: Float64Array;
  ngrams: number;
}

/** The words of one language's lexicon, in lower case. */
class KnownWords {
  private readonly ranks = new Map<string, number>();
  private readonly letters: Set<string>;
  private readonly usualCost: number;
  private readonly unseenWeight: number;

  constructor(forms: readonly string[], usualCost: number) {
    for (const word of wordsIn(lowerCase(forms.join(" "))))
      if (!this.ranks.has(word)) this.ranks.set(word, this.ranks.size);
    this.letters = new Set([...this.ranks.keys()].join(""));
    this.usualCost = usualCost;
    this.unseenWeight =
      WEIGHTS.unseen.word +
      WEIGHTS.unseen.usualCost * (clamp(usualCost, USUAL_COST) - USUAL_COST[1]) +
      WEIGHTS.unseen.logSize * Math.log(clamp(this.ranks.size, LEXICON_SIZE) / LEXICON_SIZE[1]);
  }

  weigh(written: string, isFirst: boolean, cost: number, ngrams: number): number {
    const { known, unseen } = WEIGHTS;
    const word = lowerCase(written);
    const [rank, length] = [this.ranks.get(word), Math.min(word.length, MOST_LETTERS)];
    if (rank !== undefined)
      return known.word + known.letter * length + (rank < COMMON_WORDS ? known.common : 0);
    if (!isFirst && CAPITALIZED.test(written)) return 0;
    return (
      this.unseenWeight +
      unseen.letter * length +
      unseen.excess * (cost - ngrams * this.usualCost) +
      ([...word].every((letter) => this.letters.has(letter)) ? 0 : unseen.newLetter)
    );
  }
}

export class EvidenceWeigher {
  private readonly codes: readonly string[];
  private readonly costsOf: (word: string) => WordCosts;
  private readonly wordsOf: (code: string) => KnownWords;

  /** `formsOf` returns the forms of a language's lexicon, the commonest first. */
  constructor(codes: readonly string[], identifier: Identifier, formsOf: (code: string) => string[]) {
    this.codes = codes;
    this.wordsOf = memoized(
      (code) => new KnownWords(formsOf(code), identifier.usualCosts[codes.indexOf(code)] / STEPS_PER_NAT),
    );
    this.costsOf = memoized((word) => {
      const fits = fitsOf(identifier, word);
      const [{ ngrams }] = fits;
      return { costs: Float64Array.from(fits, ({ cost }) => (cost * ngrams) / STEPS_PER_NAT), ngrams };
    });
  }

  /** A text without letters gives no evidence. Each language reads the text in its own spelling. */
  weigh(text: string): Evidence {
    const words = wordsIn(text);
    if (words.length === 0) return new Map();
    const readings = this.codes.map((code, language) => {
      const spelt = words.map((word) => foldLetterVariants(word, code));
      const cost = spelt.reduce((sum, word) => sum + this.costsOf(word).costs[language], 0);
      return { code, language, spelt, cost };
    });
    const closest = readings.sort((a, b) => a.cost - b.cost).slice(0, CANDIDATES);
    return new Map(
      closest.map(({ code, language, spelt, cost }) => {
        let sum = WEIGHTS.distance * (cost - closest[0].cost);
        for (const [i, word] of spelt.entries()) {
          const { costs, ngrams } = this.costsOf(word);
          sum += this.wordsOf(code).weigh(word, i === 0, costs[language], ngrams);
        }
        // The words of a sentence share a topic, so their evidence is far from independent.
        return [language, WEIGHTS.bias + sum / Math.sqrt(words.length)];
      }),
    );
  }
}
