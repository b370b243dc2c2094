/** Writes the tags and lemmas of a network that has its own. */

import type { NetworkOutput } from "../../../models/neural/graph.js";
import { rowAt } from "../../../models/neural/matrix.js";
import { formsOf } from "../../shared/contract/instance.js";
import { LemmaLexicon, parseReadings } from "../../shared/lemmas/lemma-lexicon.js";
import type { LanguageInstance, LanguageState } from "../language/state.js";
import { mainColumn } from "../tagger/tagger.js";
import { openWords, type TaggedInstance, Tagging } from "../tagger/tagging.js";
import { JointTags } from "./joint-tags.js";
import { LemmaRules } from "./lemma-rules.js";
import type { Morphology } from "./morphology.js";

export class MorphologyTagger {
  private readonly morphology: Morphology;
  private readonly tags: JointTags;
  private readonly rules: LemmaRules;
  private readonly languages: LanguageState | undefined;
  private readonly lexicons = new Map<string | undefined, LemmaLexicon[]>();

  constructor(morphology: Morphology, languages?: LanguageState) {
    this.languages = languages;
    this.morphology = morphology;
    this.tags = new JointTags(morphology.tags);
    this.rules = new LemmaRules(morphology);
  }

  /** Of the words that have no tag, or with `overwrites` of all. */
  tag(instance: LanguageInstance & TaggedInstance, output: NetworkOutput, overwrites: boolean): void {
    const { columns, tags } = this.morphology;
    const { words } = instance.sentence;
    const main = mainColumn(columns);
    const lexicon = this.lexiconOf(instance.language);
    // In an ensemble, the linear tagger has proposed tags.
    const proposals = instance.tagging
      ? this.tags.idsOf(words).subarray(1)
      : new Int32Array(words.length).fill(-1);
    const chosen = this.tags.choose(output, proposals);
    instance.tagging?.revise();
    const tagging = new Tagging(words, formsOf(instance), chosen, openWords(words, main, overwrites));
    for (const column of columns) {
      tagging.fill(column, (form, tag, i) =>
        column === "lemma"
          ? this.rules.choose(form, tags[tag][main], rowAt(output.lemma_rules, i + 1), lexicon)
          : tags[tag][column],
      );
    }
  }

  private lexiconOf(language: string | undefined): LemmaLexicon[] {
    const open = (): LemmaLexicon[] => [
      new LemmaLexicon(this.morphology.lexicon),
      new LemmaLexicon(parseReadings(this.languages?.lexicons[language ?? ""] ?? "")),
    ];
    const lexicon = this.lexicons.get(language) ?? open();
    this.lexicons.set(language, lexicon);
    return lexicon;
  }
}
