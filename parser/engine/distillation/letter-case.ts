/** Puts a few of a teacher's sentences into another letter case, so that the student copes with headlines and with chat. */
import type { Sentence } from "../../../data/conll/sentence.js";
import type { Random } from "../../../data/random/random.js";

/** The shares of the sentences in each case. They were set without tuning. */
const [LOWER_CASE, TITLE_CASE, UPPER_CASE] = [0.03, 0.03, 0.01];
/** People write only short sentences in Title Case or in capitals. */
const MOST_WORDS_IN_CAPITALS = 12;

type Spelling = (form: string, startsToken: boolean) => string;

function spellingFor({ words }: Sentence, random: Random): Spelling | undefined {
  const draw = random.fraction();
  // JavaScript changes the case of Turkish dotted and dotless i wrongly.
  if (words.some(({ form }) => /[İı]/.test(form))) return undefined;
  if (draw < LOWER_CASE) return (form) => form.toLowerCase();
  if (words.length > MOST_WORDS_IN_CAPITALS) return undefined;
  if (draw < LOWER_CASE + TITLE_CASE)
    return (form, startsToken) => (startsToken ? form.replace(/^./u, (first) => first.toUpperCase()) : form);
  return draw < LOWER_CASE + TITLE_CASE + UPPER_CASE ? (form) => form.toUpperCase() : undefined;
}

/** Returns the sentence, or now and then a copy whose forms are in another case. Its annotation stays. */
export function sometimesRecased(sentence: Sentence, random: Random): Sentence {
  const spell = spellingFor(sentence, random);
  if (!spell) return sentence;
  const { words, multiwordTokens } = sentence;
  const startsToken = (id: number): boolean =>
    !multiwordTokens.some(({ first, last }) => first < id && id <= last);
  return {
    ...sentence,
    words: words.map((word) => ({ ...word, form: spell(word.form, startsToken(word.id)) })),
    multiwordTokens: multiwordTokens.map((token) => ({ ...token, form: spell(token.form, true) })),
  };
}
