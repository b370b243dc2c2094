/** Writes the tags and lemmas that a network predicts by itself. */
import type { NetworkOutput } from "../../../models/neural/graph.js";
import { rowAt } from "../../../models/neural/matrix.js";
import { LANGUAGE, LANGUAGES, type Languages } from "../../shared/attributes/language.js";
import { PREDICTED_TAGS, TAG_LEXICON } from "../../shared/attributes/tags.js";
import type { ModelView } from "../../shared/contract/stage.js";
import { formsOf, type Instance } from "../../shared/instance/instance.js";
import { LemmaLexicon } from "../../shared/lemmas/lemma-lexicon.js";
import { mainColumn } from "../../shared/tags/columns.js";
import { fillColumn, openCells } from "../../shared/tags/tagging.js";
import { JointTags } from "./joint-tags.js";
import { LemmaRules } from "./lemma-rules.js";
import type { Morphology } from "./morphology.js";
import { TagReviser } from "./tag-reviser.js";

export class MorphologyTagger {
  private readonly morphology: Morphology;
  private readonly tags: JointTags;
  private readonly rules: LemmaRules;
  private readonly languages: Languages | undefined;
  /** In an ensemble, a linear tagger proposes tags first. */
  private readonly reviser: TagReviser | undefined;
  private readonly lexicons = new Map<string | undefined, LemmaLexicon[]>();

  constructor(morphology: Morphology, model: ModelView) {
    this.morphology = morphology;
    this.tags = new JointTags(morphology.tags);
    this.rules = new LemmaRules(morphology);
    this.languages = LANGUAGES.of(model);
    this.reviser = TAG_LEXICON.of(model) && new TagReviser(model);
  }

  /** Tags the words that have no tag, or with `overwrites` all words. */
  tag(instance: Instance, output: NetworkOutput, overwrites: boolean): void {
    const { columns, tags } = this.morphology;
    const { words } = instance.sentence;
    const main = mainColumn(columns);
    const lexicons = this.lexiconsOf(LANGUAGE.of(instance)?.code);
    const hasProposals = PREDICTED_TAGS.of(instance) !== undefined;
    const proposals = hasProposals
      ? this.tags.idsOf(words).subarray(1)
      : new Int32Array(words.length).fill(-1);
    const chosen = this.tags.choose(output, proposals);
    if (hasProposals) this.reviser?.clear(instance);
    const [forms, open] = [formsOf(instance), overwrites ? undefined : openCells(words, main)];
    for (const column of columns) {
      fillColumn(words, column, open, (i) =>
        column === "lemma"
          ? this.rules.choose(forms[i], tags[chosen[i]][main], rowAt(output.lemma_rules, i + 1), lexicons)
          : tags[chosen[i]][column],
      );
    }
  }

  /** The network's own lexicon comes before that of the language. */
  private lexiconsOf(code: string | undefined): LemmaLexicon[] {
    const open = (): LemmaLexicon[] =>
      [this.morphology.lexicon, (code && this.languages?.readingsOf(code)) || []].map(
        (rows) => new LemmaLexicon(rows),
      );
    const lexicons = this.lexicons.get(code) ?? open();
    this.lexicons.set(code, lexicons);
    return lexicons;
  }
}
