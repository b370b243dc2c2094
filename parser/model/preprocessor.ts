/** All that a model does to a sentence's words before its parser sees them: replacing, tagging and clustering. */
import { setAttribute } from "../../data/conll/attributes.js";
import { BLANK, type Word } from "../../data/conll/sentence.js";
import { UsageError } from "../../data/errors/errors.js";
import { type ClusterOf, clusterFinder } from "../../features/similarity/word-clusters.js";
import type { InputWord } from "../../features/words/properties.js";
import type { NetworkOutput } from "../../models/neural/graph.js";
import { JointTags } from "../neural/joint-tags.js";
import { Replacer } from "../oov/replacer.js";
import { type TaggedColumn, Tagger, type TaggerContent } from "../tagger/tagger.js";
import type { ModelContent } from "./model-file.js";

export interface PreprocessingOptions {
  /** Predicts the tags and lemmas of all words. Without it, a model with a tagger tags only the words that have no tag. */
  tag?: boolean;
  /** Writes the word that stood in for an unknown one to MISC, as `ReplacedBy=marine`. */
  oovNote?: boolean;
}

export interface Prepared {
  /** What the parser should see in place of the words. */
  seen: readonly InputWord[];
  /** Whether the tagger gave every word its tags. */
  isTagged: boolean;
  /** Where a network may overrule the tagger: writes its tags, given its reading of `seen`. */
  reviseTags?: (output: NetworkOutput) => void;
}

export class Preprocessor {
  private readonly content: ModelContent;
  private readonly replacer: Replacer | undefined;
  private readonly clusterOf: ClusterOf | undefined;
  private readonly jointTags: JointTags | undefined;
  /** Built on first use, since input that has its tags should not wait for it. */
  private tagger: Tagger | undefined;

  constructor(content: ModelContent) {
    const { words = "", similarity, clusters, tagger, network } = content;
    this.content = content;
    this.replacer = similarity && new Replacer(words, similarity);
    this.clusterOf = clusters && clusterFinder(clusters);
    this.jointTags = tagger && network?.architecture.tagParts ? new JointTags(tagger.tags) : undefined;
  }

  check({ tag, oovNote }: PreprocessingOptions): void {
    if (tag && !this.content.tagger) throw new UsageError("the model has no tagger; train one with --tagger");
    if (oovNote && !this.replacer) {
      throw new UsageError(
        "--oov-note needs one of --oov-thesaurus, --oov-vectors and --oov-suffix, here or in training",
      );
    }
  }

  /** Writes tags and notes into the words. */
  prepare(words: Word[], options: PreprocessingOptions): Prepared {
    const { replacer, clusterOf, jointTags } = this;
    const { tagger, info } = this.content;
    const standIns = replacer ? words.map(({ form }) => replacer.standInFor(form)) : [];
    const retags = info.oov?.tags === "retag";
    const open = tagger && openCells(words, tagger, options);
    if (open)
      fill(
        words,
        open,
        this.getTagger().tag(
          words.map(({ form }) => form),
          retags ? standIns : undefined,
        ),
      );
    const isTagged = open?.every((columns) => columns.length > 0) ?? false;
    if (!replacer && !clusterOf && !jointTags) return { seen: words, isTagged };
    const seen = words.map((word, i) => {
      const { form, lemma, upos, xpos, feats } = replacer?.replace(word, standIns[i]) ?? word;
      // MISC has no way to hold a bar.
      if (options.oovNote && form !== word.form)
        word.misc = setAttribute(word.misc, "ReplacedBy", form.replaceAll("|", "¦"));
      return { form, lemma, upos, xpos, feats, cluster: clusterOf?.(word.form) };
    });
    // The network sees the stand-ins, so it has no say where tags are to be those of the original words.
    if (!open || !jointTags || (replacer && !retags)) return { seen, isTagged };
    const reviseTags = (output: NetworkOutput): void => {
      const tags = jointTags.choose(seen, output);
      fill(
        words,
        open,
        words.map(({ form }, i) => this.getTagger().withTag(form, tags[i])),
      );
    };
    return { seen, isTagged, reviseTags };
  }

  private getTagger(): Tagger {
    this.tagger ??= new Tagger(this.content.tagger as TaggerContent, this.clusterOf);
    return this.tagger;
  }
}

/** For each word, the columns that the tagger is to fill. Undefined if no word needs tags. */
function openCells(
  words: readonly Word[],
  { columns }: TaggerContent,
  { tag }: PreprocessingOptions,
): TaggedColumn[][] | undefined {
  if (tag) return words.map(() => columns);
  const mainTag = columns.includes("upos") ? "upos" : "xpos";
  if (words.every((word) => word[mainTag] !== BLANK)) return undefined;
  return words.map((word) =>
    word[mainTag] === BLANK ? columns.filter((column) => word[column] === BLANK) : [],
  );
}

function fill(words: Word[], open: readonly TaggedColumn[][], predicted: readonly InputWord[]): void {
  words.forEach((word, i) => {
    for (const column of open[i]) word[column] = predicted[i][column];
  });
}
