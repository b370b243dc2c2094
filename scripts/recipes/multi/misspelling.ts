/**
 * Misspells sentences at random. An encoder cuts the words of a language that it never saw into odd pieces, and
 * misspelt words teach a network to read those (Aepli and Sennrich 2022).
 */
import { BLANK, type Sentence } from "../../../data/conll/sentence.js";
import type { Random } from "../../../data/random/random.js";

/** The share of a sentence's words that get one letter wrong is drawn between this and `MAX_SHARE`. */
const MIN_SHARE = 0.15;
const MAX_SHARE = 0.65;
const LETTER = /[\p{Ll}\p{Lo}\p{M}]/gu;

export function misspelt(sentence: Sentence, random: Random): Sentence {
  const letters = sentence.words.flatMap(({ form }) => form.match(LETTER) ?? []);
  const share = MIN_SHARE + (MAX_SHARE - MIN_SHARE) * random.fraction();
  const below = (length: number): number => Math.floor(length * random.fraction());

  /** A letter is replaced twice as often as one is added or dropped. */
  function edited(form: string): string {
    const characters = [...form];
    const [place, other] = [below(characters.length), random.choice(letters)];
    const own = characters[place];
    if (!own.match(LETTER)) return form;
    return characters
      .with(place, [other, other, own + other, characters.length > 1 ? "" : other][below(4)])
      .join("");
  }

  const words = sentence.words.map((word) =>
    random.fraction() < share ? { ...word, form: edited(word.form), lemma: BLANK } : word,
  );
  return { ...sentence, words, multiwordTokens: [] };
}
