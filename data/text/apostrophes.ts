/** Tells the apostrophe of an elision from one that is a letter, in a text whose language is unknown. */

/** Matches an article, pronoun or preposition that has lost its vowel, as in the Romance and Celtic languages. */
export const ELISION =
  /^(?:d['’](?=\p{L})|(?:[cjlmnst]|qu|(?:d[aei]|[an]e?|su|co|que)ll|un)['’](?!(?<=c.)h)(?=[aeiouhàâèéêìíîïòóôùú]))/iu;

const SURE_ELISION = /(?<!\p{L})[ldn]['’]\p{L}/giu;
/** Matches an apostrophe that can be no elision: it marks an ejective, or is a glottal stop between vowels. */
const APOSTROPHE_LETTER = /(?:[bkpqx]|ch|t[sz])['’ʼ]|[aeiou]['’ʼ][aeiou]/gi;

export function isInLanguageWithElision(text: string): boolean {
  const [elisions, letters] = [SURE_ELISION, APOSTROPHE_LETTER].map((sign) => text.match(sign)?.length ?? 0);
  return elisions > letters;
}
