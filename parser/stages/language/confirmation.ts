/** Decides whether a sentence is in one of the model's languages, by its own words and those of the sentences before it. */
import type { Sentence } from "../../../data/conll/sentence.js";
import type { SentenceLanguage } from "../../shared/attributes/language.js";
import { type Evidence, EvidenceWeigher } from "./evidence.js";
import { type LanguageState, languagesOf } from "./state.js";

/** The most preceding sentences that count. */
export const CONTEXT_SENTENCES = 8;
/** The chance that a sentence's language is drawn anew. A lower one gained nothing on dev, and hurts mixed texts. */
const CHANCE_OF_CHANGE = 0.2;
/** A preceding sentence counts only if it has one of this many of the sentence's closest languages among its own. */
const CLOSEST = 2;
/**
 * A preceding sentence's log odds are lowered by this much. They include a prior in favour of the known languages, which
 * would otherwise add up over a text of short sentences. docs/model-multi.md says which data chose it.
 */
const REPEATED_PRIOR = 0.6;

/** Without this test, text in any unknown language, even in another script, would count against a sentence. */
function isAlike(own: Evidence, other: Evidence): boolean {
  return own.size === 0 || [...own.keys()].slice(0, CLOSEST).some((language) => other.has(language));
}

/**
 * Returns the index of the sentence's language, or -1 if it is none of the model's. This is the forward pass of a hidden
 * Markov model, with a state for each language and one for all the unknown ones.
 */
export function confirmLanguage(own: Evidence, preceding: readonly Evidence[], languages: number): number {
  const alike = preceding.filter((other) => isAlike(own, other));
  const even = 1 / (languages + 1);
  // The unknown state is the first, so that it wins a tie.
  let beliefs = new Array<number>(languages + 1).fill(even);
  for (const evidence of [...alike, own].filter(({ size }) => size > 0)) {
    const unknownLogOdds = evidence === own ? 0 : REPEATED_PRIOR;
    const most = Math.max(unknownLogOdds, ...evidence.values());
    const weights = beliefs.map((belief, state) => {
      const logOdds = state === 0 ? unknownLogOdds : (evidence.get(state - 1) ?? -Infinity);
      return ((1 - CHANCE_OF_CHANGE) * belief + CHANCE_OF_CHANGE * even) * Math.exp(logOdds - most);
    });
    const total = weights.reduce((sum, weight) => sum + weight);
    beliefs = weights.map((weight) => weight / total);
  }
  return beliefs.indexOf(Math.max(...beliefs)) - 1;
}

interface Text extends Partial<Pick<Sentence, "comments">> {
  words: readonly { form: string }[];
}

export const textOf = ({ words }: Text): string => words.map(({ form }) => form).join(" ");
const opensDocument = ({ comments = [] }: Text): boolean =>
  comments.some((comment) => /^#\s*newdoc\b/.test(comment));

/** Returns the language of each sentence. `preceding` has the sentences before the first, and a `stated` language wins. */
export type LanguageFinder = (
  sentences: readonly Text[],
  preceding?: readonly Text[],
  stated?: string,
) => SentenceLanguage[];

export function languageFinder(state: LanguageState): LanguageFinder {
  const { codes, identifier, lexicons } = state;
  const { identify, readingsOf } = languagesOf(state);
  const weigher =
    identifier && new EvidenceWeigher(codes, identifier, (code) => readingsOf(code).map(([form]) => form));
  return (sentences, preceding = [], stated) => {
    if (!weigher || stated !== undefined)
      return sentences
        .map((sentence) => identify(textOf(sentence), stated))
        .map((code) => ({ code, confirmed: code }));
    const context: { evidence: Evidence; code?: string }[] = [];
    const languages = [...preceding, ...sentences].map((sentence) => {
      if (opensDocument(sentence)) context.length = 0;
      const before = context.slice(-CONTEXT_SENTENCES);
      const [evidence, code] = [weigher.weigh(textOf(sentence)), identify(textOf(sentence))];
      context.push({ evidence, code });
      if (!code || lexicons[code]) {
        const earlier = before.map((other) => other.evidence);
        return { code, confirmed: codes[confirmLanguage(evidence, earlier, codes.length)] };
      }
      // A language whose trees had no lemmas has no lexicon to check the words against, so the spelling must agree.
      const others = before.filter((other) => other.code !== code && isAlike(evidence, other.evidence));
      const same = before.filter((other) => other.code === code);
      return { code, confirmed: others.length <= same.length ? code : undefined };
    });
    return languages.slice(preceding.length);
  };
}
