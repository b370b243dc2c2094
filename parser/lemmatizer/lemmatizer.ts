/** Predicts a word's lemma from its form and tag: by the tagger's lexicon, or else by edit rules. */
import { BLANK } from "../../data/conll/sentence.js";
import type { Scorer } from "../../models/kernels/weight-sums.js";
import { storedWeights, type Tables } from "../../models/linear/tables.js";
import { type Entry, groupEntries } from "../tagger/lexicon.js";
import type { TaggerState } from "../tagger/tagger.js";
import { LemmaGuesser, type LemmaRule } from "./lemma-guesser.js";

export interface LemmatizerState {
  rules: LemmaRule[];
  tables: Tables;
}

export class Lemmatizer {
  private readonly tags: TaggerState["tags"];
  private readonly byForm: Map<string, Entry[]>;
  private readonly guesser: LemmaGuesser<Scorer>;

  constructor({ rules, tables }: LemmatizerState, { entries, tags }: TaggerState) {
    this.tags = tags;
    this.byForm = groupEntries(
      entries.filter(([, , lemma]) => lemma !== BLANK),
      ([form]) => form,
    );
    this.guesser = new LemmaGuesser(rules, entries, tags, storedWeights(tables));
  }

  /** A form that the lexicon lacks may be there in lower case. */
  lemmaOf(form: string, tag: number): string {
    const composed = this.byForm.has(form) ? form : form.normalize();
    return (
      this.lookUp(composed, tag) ??
      this.lookUp(composed.toLowerCase(), tag) ??
      this.guesser.guess(composed, tag)
    );
  }

  /** The lemma that this form had with this tag, or else with this part of speech. */
  private lookUp(form: string, tag: number): string | undefined {
    const { tags } = this;
    const entries = this.byForm.get(form);
    const found =
      entries?.find((entry) => entry[1] === tag) ??
      entries?.find((entry) => tags[entry[1]].parts[0] === tags[tag].parts[0]);
    return found?.[2];
  }
}
