/** Predicts a word's lemma from its form and tag: by the tagger's lexicon, or else by edit rules. */
import { BLANK } from "../../../data/conll/sentence.js";
import { memoized } from "../../../data/text/memoized.js";
import type { Scorer } from "../../../models/kernels/weight-sums.js";
import { storedWeights, type Tables } from "../../../models/linear/tables.js";
import type { TagLexicon } from "../../shared/attributes/tags.js";
import { faithfulEntries, faithfulLemma } from "../../shared/lemmas/faithful-lemmas.js";
import { LemmaLexicon, type Reading } from "../../shared/lemmas/lemma-lexicon.js";
import { lowerCase } from "../../shared/lemmas/letter-case.js";
import { LemmaGuesser, type LemmaRule } from "./lemma-guesser.js";

export interface LemmatizerState {
  rules: LemmaRule[];
  tables: Tables;
}

export class Lemmatizer {
  private readonly tags: TagLexicon["tags"];
  private readonly lexicon: LemmaLexicon<number>;
  private readonly guesser: LemmaGuesser<Scorer>;
  private readonly found = memoized((form) => ({ form, lemmas: [] as [tag: number, lemma: string][] }));

  constructor({ rules, tables }: LemmatizerState, { entries, tags }: TagLexicon) {
    this.tags = tags;
    this.lexicon = new LemmaLexicon(faithfulEntries(entries, tags));
    this.guesser = new LemmaGuesser(rules, this.lexicon, tags, storedWeights(tables));
  }

  lemmaOf(given: string, tag: number): string {
    const { form, lemmas } = this.found(given);
    for (const known of lemmas) if (known[0] === tag) return known[1];
    const lemma = this.find(form, tag);
    lemmas.push([tag, lemma]);
    return lemma;
  }

  /** A form that the lexicon lacks may be there in lower case. */
  private find(form: string, tag: number): string {
    const composed = this.readingsOf(form).length > 0 ? form : form.normalize();
    const lemma =
      this.lookUp(composed, tag) ??
      this.lookUp(lowerCase(composed, this.lexicon.alphabet), tag) ??
      this.guesser.guess(composed, tag);
    return faithfulLemma(composed, lemma);
  }

  private readingsOf(form: string): Reading<number>[] {
    return this.lexicon.readingsOfForm(form).filter(([, , lemma]) => lemma !== BLANK);
  }

  /** Returns the lemma that this form had with this tag, or else with this part of speech. */
  private lookUp(form: string, tag: number): string | undefined {
    const { tags } = this;
    const entries = this.readingsOf(form);
    const found =
      entries.find((entry) => entry[1] === tag) ??
      entries.find((entry) => tags[entry[1]].parts[0] === tags[tag].parts[0]);
    return found?.[2];
  }
}
