/** Lets a network overrule the linear tagger, in the cells that the tagger and its lemmatizer wrote. */
import { BLANK } from "../../../data/conll/sentence.js";
import { LEMMATIZER, PREDICTED_TAGS, TAG_LEXICON, type TagLexicon } from "../../shared/attributes/tags.js";
import type { ModelView } from "../../shared/contract/stage.js";
import { formsOf, type Instance } from "../../shared/instance/instance.js";
import type { TaggedColumn } from "../../shared/tags/columns.js";
import { fillColumn } from "../../shared/tags/tagging.js";

export class TagReviser {
  private readonly lexicon: TagLexicon;
  private readonly lemmaOf: ((form: string, tag: number) => string) | undefined;

  constructor(model: ModelView) {
    this.lexicon = TAG_LEXICON.require(model);
    this.lemmaOf = LEMMATIZER.of(model);
  }

  /** Writes the given tags of the tagger's lexicon, and the lemmas that go with them. */
  revise(instance: Instance, tags: Int32Array): void {
    const { lexicon, lemmaOf } = this;
    const forms = formsOf(instance);
    this.rewrite(instance, (column, i) =>
      column === "lemma" ? (lemmaOf?.(forms[i], tags[i]) ?? BLANK) : lexicon.tags[tags[i]][column],
    );
  }

  clear(instance: Instance): void {
    this.rewrite(instance, () => BLANK);
  }

  private rewrite(instance: Instance, cellOf: (column: TaggedColumn, index: number) => string): void {
    const { open } = PREDICTED_TAGS.require(instance);
    const columns: TaggedColumn[] = this.lemmaOf ? [...this.lexicon.columns, "lemma"] : this.lexicon.columns;
    for (const column of columns) fillColumn(instance.sentence.words, column, open, (i) => cellOf(column, i));
  }
}
