/** Rules that turn a form into its lemma: a change of case, and a change at each end. */
import { type Alphabet, alphabetOfPair, lowerCase, titleCase } from "./letter-case.js";

export const CASINGS = ["lower", "kept", "title"] as const;
export type Casing = (typeof CASINGS)[number];

export type EditRule = [casing: Casing, oldStart: string, newStart: string, oldEnd: string, newEnd: string];

export function recase(form: string, casing: Casing, alphabet?: Alphabet): string {
  if (casing === "kept") return form;
  return (casing === "lower" ? lowerCase : titleCase)(form, alphabet);
}

interface Overlap {
  inForm: number;
  inLemma: number;
  length: number;
}

function longestOverlap(form: readonly string[], lemma: readonly string[]): Overlap {
  let best = { inForm: 0, inLemma: 0, length: 0 };
  for (let inForm = 0; inForm + best.length < form.length; inForm++) {
    for (let inLemma = 0; inLemma + best.length < lemma.length; inLemma++) {
      let length = 0;
      while (inForm + length < form.length && form[inForm + length] === lemma[inLemma + length]) length++;
      if (length > best.length) best = { inForm, inLemma, length };
    }
  }
  return best;
}

/** Returns the rule that turns the form into the lemma and keeps the longest stretch of the form. */
export function findRule(form: string, lemma: string): EditRule {
  const target = [...lemma];
  const options = CASINGS.map((casing) => {
    const source = [...recase(form, casing, alphabetOfPair(form, lemma))];
    return { casing, source, ...longestOverlap(source, target) };
  });
  const { casing, source, inForm, inLemma, length } = options.reduce((a, b) => (b.length > a.length ? b : a));
  const text = (characters: string[], from: number, to?: number): string =>
    characters.slice(from, to).join("");
  return [
    casing,
    text(source, 0, inForm),
    text(target, 0, inLemma),
    text(source, inForm + length),
    text(target, inLemma + length),
  ];
}

/**
 * Returns the lemma, or undefined if the rule does not fit or would leave nothing. `recased` is the form in the rule's
 * casing.
 */
export function applyRule(
  [, oldStart, newStart, oldEnd, newEnd]: EditRule,
  recased: string,
): string | undefined {
  const kept = recased.length - oldStart.length - oldEnd.length;
  if (kept < 0 || !recased.startsWith(oldStart) || !recased.endsWith(oldEnd)) return undefined;
  return newStart + recased.slice(oldStart.length, oldStart.length + kept) + newEnd || undefined;
}
