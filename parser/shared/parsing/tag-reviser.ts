/** Lets a network, or decoding, overrule the linear tagger, in the cells that the tagger and its lemmatizer wrote. */
import { BLANK } from "../../../data/conll/sentence.js";
import { LEMMATIZER, PREDICTED_TAGS, TAG_LEXICON, type TagLexicon } from "../attributes/tags.js";
import type { ModelView } from "../contract/stage.js";
import type { TagChoices } from "../decoding/constraints.js";
import { formsOf, type Instance } from "../instance/instance.js";
import type { TaggedColumn } from "../tags/columns.js";
import { fillColumn } from "../tags/tagging.js";
import { TagChooser } from "./tag-choices.js";

export class TagReviser {
  private readonly lexicon: TagLexicon;
  private readonly lemmaOf: ((form: string, tag: number) => string) | undefined;
  private readonly columns: TaggedColumn[];
  private readonly chooser: TagChooser;

  constructor(model: ModelView) {
    this.lexicon = TAG_LEXICON.require(model);
    this.lemmaOf = LEMMATIZER.of(model);
    this.columns = this.lemmaOf ? [...this.lexicon.columns, "lemma"] : this.lexicon.columns;
    this.chooser = new TagChooser(this.lexicon.tags);
  }

  /** Writes the given tags of the tagger's lexicon, and the lemmas that go with them. */
  revise(instance: Instance, tags: Int32Array): void {
    const forms = formsOf(instance);
    this.rewrite(instance, (column, i) => this.cellOf(forms[i], tags[i], column));
  }

  clear(instance: Instance): void {
    this.rewrite(instance, () => BLANK);
  }

  /** Returns the choices for words that now have `tags`. `scoresOf` gives the score of each tag for the word at an index. */
  choices(
    instance: Instance,
    tags: Int32Array,
    scoresOf: (index: number) => Float32Array,
    weight: number,
  ): TagChoices {
    return this.chooser.choices(instance.sentence.words, {
      tags,
      scoresOf,
      weight,
      columns: this.columns,
      open: PREDICTED_TAGS.require(instance).open,
      cellOf: (index, tag, column) => this.cellOf(formsOf(instance)[index], tag, column),
    });
  }

  private cellOf(form: string, tag: number, column: TaggedColumn): string {
    return column === "lemma" ? (this.lemmaOf?.(form, tag) ?? BLANK) : this.lexicon.tags[tag][column];
  }

  private rewrite(instance: Instance, cellOf: (column: TaggedColumn, index: number) => string): void {
    const { open } = PREDICTED_TAGS.require(instance);
    for (const column of this.columns)
      fillColumn(instance.sentence.words, column, open, (i) => cellOf(column, i));
  }
}
