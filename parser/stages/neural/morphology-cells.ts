/** Makes a word's lemma and features from its tag, out of what the sentence's own language has shown. */
import type { NetworkOutput } from "../../../models/neural/graph.js";
import { rowAt } from "../../../models/neural/matrix.js";
import { LANGUAGE, LANGUAGES, type Languages } from "../../shared/attributes/language.js";
import type { ModelView } from "../../shared/contract/stage.js";
import { formsOf, type Instance } from "../../shared/instance/instance.js";
import { LemmaLexicon } from "../../shared/lemmas/lemma-lexicon.js";
import { mainColumn, type TaggedColumn } from "../../shared/tags/columns.js";
import { JointTags } from "./joint-tags.js";
import { LemmaRules } from "./lemma-rules.js";
import type { Morphology } from "./morphology.js";
import { featuresNamed, reliableFeatures } from "./reliable-features.js";

/** Returns a cell of the word at an index, given the index of its tag. */
export type CellMaker = (index: number, tag: number, column: TaggedColumn) => string;

/** What training has shown of one language's lemmas. */
interface LanguageLemmas {
  lexicons: LemmaLexicon[];
  /** The indices of its edit rules. They are absent if all the network's rules count as its own. */
  rules?: Set<number>;
}

export class MorphologyCells {
  private readonly morphology: Morphology;
  private readonly tags: JointTags;
  private readonly rules: LemmaRules;
  private readonly languages: Languages | undefined;
  private readonly lemmas = new Map<string | undefined, LanguageLemmas>();

  constructor(morphology: Morphology, model: ModelView) {
    this.morphology = morphology;
    this.tags = new JointTags(morphology.tags);
    this.rules = new LemmaRules(morphology);
    this.languages = LANGUAGES.of(model);
  }

  of(instance: Instance, output: NetworkOutput): CellMaker {
    const { columns, tags, fromMultilingual: { featureNames } = {} } = this.morphology;
    const [forms, main, language] = [formsOf(instance), mainColumn(columns), LANGUAGE.of(instance)];
    const isUnknown = language !== undefined && language.confirmed === undefined;
    const { lexicons, rules } = this.lemmasOf(language?.confirmed);
    const hasLemmas = lexicons.some(({ rows }) => rows.length > 0);
    return (i, index, column) => {
      const tag = tags[index];
      if (column === "lemma")
        return hasLemmas
          ? this.rules.choose(forms[i], tag[main], rowAt(output.lemma_rules, i + 1), lexicons, rules)
          : instance.sentence.words[i].form;
      if (column !== "feats") return tag[column];
      if (isUnknown)
        return reliableFeatures(tag, tags, () => this.tags.scorer.score(rowAt(output.tag_parts, i + 1)));
      return featureNames ? featuresNamed(tag.feats, featureNames) : tag.feats;
    };
  }

  /** The network's own lexicon comes before that of the language. */
  private lemmasOf(code: string | undefined): LanguageLemmas {
    const opened = this.lemmas.get(code);
    if (opened) return opened;
    const lexicons = [this.morphology.lexicon, (code && this.languages?.readingsOf(code)) || []].map(
      (rows) => new LemmaLexicon(rows),
    );
    const hasForeignRules = (this.languages?.codes.length ?? 0) > 1 || this.morphology.fromMultilingual;
    const lemmas = { lexicons, rules: hasForeignRules ? this.rules.attestedIn(lexicons) : undefined };
    this.lemmas.set(code, lemmas);
    return lemmas;
  }
}
