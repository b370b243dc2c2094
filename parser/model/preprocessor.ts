/** All that a model does to a sentence's words before its parser sees them: replacing, tagging and clustering. */
import { setAttribute } from "../../data/conll/attributes.js";
import { BLANK, type Word } from "../../data/conll/sentence.js";
import { UsageError } from "../../data/errors.js";
import type { InputWord } from "../../features/properties.js";
import { type ClusterOf, clusterFinder } from "../../features/word-clusters.js";
import { Replacer } from "../oov/replacer.js";
import { Tagger, type TaggerContent } from "../tagger/tagger.js";
import type { ModelContent } from "./model-file.js";

export interface PreprocessingOptions {
  /** Predicts the tags and lemmas of all words. Without it, a model with a tagger tags only the words that have no tag. */
  tag?: boolean;
  /** Writes the word that stood in for an unknown one to MISC, as `ReplacedBy=marine`. */
  oovNote?: boolean;
}

export class Preprocessor {
  private readonly content: ModelContent;
  private readonly replacer: Replacer | undefined;
  private readonly clusterOf: ClusterOf | undefined;
  /** Built on first use, since input that has its tags should not wait for it. */
  private tagger: Tagger | undefined;

  constructor(content: ModelContent) {
    const { words = "", similarity, clusters } = content;
    this.content = content;
    this.replacer = similarity && new Replacer(words, similarity);
    this.clusterOf = clusters && clusterFinder(clusters);
  }

  check({ tag, oovNote }: PreprocessingOptions): void {
    if (tag && !this.content.tagger) throw new UsageError("the model has no tagger; train one with --tagger");
    if (oovNote && !this.replacer) {
      throw new UsageError(
        "--oov-note needs one of --oov-thesaurus, --oov-vectors and --oov-suffix, here or in training",
      );
    }
  }

  /** Writes tags and notes into the words, and returns what the parser should see in their place. */
  prepare(words: Word[], options: PreprocessingOptions): readonly InputWord[] {
    const { replacer, clusterOf } = this;
    const { tagger, info } = this.content;
    const standIns = replacer ? words.map(({ form }) => replacer.standInFor(form)) : [];
    if (tagger) this.tag(words, tagger, options, info.oov?.tags === "retag" ? standIns : undefined);
    if (!replacer && !clusterOf) return words;
    return words.map((word, i) => {
      const { form, lemma, upos, xpos, feats } = replacer?.replace(word, standIns[i]) ?? word;
      // MISC has no way to hold a bar.
      if (options.oovNote && form !== word.form)
        word.misc = setAttribute(word.misc, "ReplacedBy", form.replaceAll("|", "¦"));
      return { form, lemma, upos, xpos, feats, cluster: clusterOf?.(word.form) };
    });
  }

  private tag(
    words: Word[],
    content: TaggerContent,
    { tag }: PreprocessingOptions,
    standIns?: string[],
  ): void {
    const { columns } = content;
    const mainTag = columns.includes("upos") ? "upos" : "xpos";
    const needsTags = (word: Word): boolean => tag || word[mainTag] === BLANK;
    if (!words.some(needsTags)) return;
    this.tagger ??= new Tagger(content, this.clusterOf);
    const predicted = this.tagger.tag(
      words.map(({ form }) => form),
      standIns,
    );
    words.forEach((word, i) => {
      if (!needsTags(word)) return;
      for (const column of columns) if (tag || word[column] === BLANK) word[column] = predicted[i][column];
    });
  }
}
