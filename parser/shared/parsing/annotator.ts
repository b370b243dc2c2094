/** Writes a parser's trees into sentences. */
import { setAttribute } from "../../../data/conll/attributes.js";
import { RuleSet } from "../../../data/conll/guidelines/rule-set.js";
import { BLANK, type Sentence } from "../../../data/conll/sentence.js";
import { flag, msg } from "../../../data/errors/message.js";
import type { Warn } from "../../../data/errors/warnings.js";
import type { Options } from "../../../data/options/option.js";
import { NO_HEAD } from "../../../data/tree/heads.js";
import { setTree, type Tree, treeOf } from "../../../data/tree/tree.js";
import type { InputWord } from "../../../features/words/properties.js";
import { probability } from "../../../models/calibration/calibration.js";
import { LANGUAGE, LANGUAGES } from "../attributes/language.js";
import { PREDICTED_TAGS, TAGGER, type TagPredictor, taggedForms } from "../attributes/tags.js";
import { TREE_TRANSFORM } from "../attributes/tree-transform.js";
import type { Manifest } from "../contract/manifest.js";
import type { Annotator, ModelView, TreeMaker } from "../contract/stage.js";
import { joinRoots, splitRoots } from "../corpus/several-roots.js";
import type { TagChoices } from "../decoding/constraints.js";
import { decode } from "../decoding/decode.js";
import type { Parser } from "../decoding/parser.js";
import { learntRules, PARSER_RULES } from "../guidelines/rules.js";
import { attribute } from "../instance/attribute.js";
import { type Instance, viewedWords } from "../instance/instance.js";
import { confidenceFeatures } from "./confidence.js";
import type { TREE_OPTIONS } from "./options.js";
import { TagReviser } from "./tag-reviser.js";

export type TreeOptions = Options<typeof TREE_OPTIONS> & { tag?: boolean; tagOnly?: boolean };

/** The inputs of each arc's confidence, for a dev sentence. Training calibrates confidence on them. */
export const CONFIDENCE_FEATURES = attribute.word<number[]>("stemma:confidence-features");

export const STALE_DEPS = msg`the input has DEPS, which the new trees make stale; pass ${flag("clearDeps")} to blank them`;

/** A tagger's margins count this much beside a parser's. On the dev sets of seven treebanks, less cost UPOS, and more cost LAS. */
const TAGGER_WEIGHT = 0.7;

export class TreeAnnotator implements Annotator<TreeOptions> {
  readonly reads: Record<string, number>;
  private readonly parser: Parser;
  private readonly confidence: Manifest["confidence"];
  /** A multilingual model is given text in any language, and must know when it is guessing. */
  private readonly isMultilingual: boolean;
  /** A rule that only a new tag can mend is of no use where the tags are given. */
  private readonly rules: { all: RuleSet; forGivenTags: RuleSet };
  /** Whether the rules hold unless an option says otherwise. They do not for a model that was trained without them. */
  private readonly obeysRules: boolean;
  protected readonly tagger: { predictor: () => TagPredictor; reviser: TagReviser } | undefined;

  constructor(parser: Parser, model: ModelView) {
    const { columns, confidence } = model.info;
    this.isMultilingual = (LANGUAGES.of(model)?.codes.length ?? 0) > 1;
    this.parser = TREE_TRANSFORM.of(model)?.wrap(parser) ?? parser;
    this.reads = columns;
    this.confidence = confidence;
    const learnt = learntRules(model.info);
    const rules = learnt ?? PARSER_RULES;
    this.rules = {
      all: new RuleSet(rules),
      forGivenTags: new RuleSet(rules.filter(({ mendedBy }) => mendedBy !== "tag")),
    };
    this.obeysRules = learnt !== undefined;
    const predictor = TAGGER.of(model);
    this.tagger = predictor && { predictor, reviser: new TagReviser(model) };
  }

  annotate(batch: readonly Instance[], options: TreeOptions, warn?: Warn): void {
    for (const instance of batch)
      this.parse(instance, viewedWords(instance), this.taggerChoices(instance), options, warn);
  }

  /** @internal */
  treeMaker(options: TreeOptions): TreeMaker | undefined {
    if (
      this.isMultilingual ||
      options.tagOnly ||
      options.keepHeads ||
      options.confidence ||
      options.clearDeps
    )
      return undefined;
    const rules = this.rulesFor(options);
    return (words, miscOf) =>
      splitRoots(decode(this.parser, words, undefined, rules && { rules, words, miscOf }));
  }

  private rulesFor({ guidelines = this.obeysRules }: TreeOptions, tags?: TagChoices): RuleSet | undefined {
    if (!guidelines) return undefined;
    return tags ? this.rules.all : this.rules.forGivenTags;
  }

  /** Returns the other tags of the linear tagger, if it has tagged the sentence. */
  protected taggerChoices(instance: Instance): TagChoices | undefined {
    const { tagger } = this;
    const tags = PREDICTED_TAGS.of(instance)?.tags;
    if (!tagger || !tags) return undefined;
    const scoresOf = (index: number): Float32Array =>
      tagger.predictor().scoreTags(taggedForms(instance), tags, index);
    return tagger.reviser.choices(instance, tags, scoresOf, TAGGER_WEIGHT);
  }

  /** `words` are those that the parser sees, and `tags` those that decoding may put in place of the predicted ones. */
  protected parse(
    instance: Instance,
    words: readonly InputWord[],
    tags: TagChoices | undefined,
    options: TreeOptions,
    warn?: Warn,
  ): void {
    if (options.tagOnly) return;
    const { sentence } = instance;
    const { parser } = this;
    const given = options.keepHeads ? treeOf(sentence) : undefined;
    const rules = this.rulesFor(options, tags);
    const joined = decode(
      parser,
      words,
      given && joinRoots(given),
      rules && { rules, words: sentence.words, tags },
    );
    if (instance.gold) CONFIDENCE_FEATURES.set(instance, confidenceFeatures(parser, words, joined));
    if (options.confidence || this.isMultilingual) {
      const confidences = this.confidencesOf(instance, confidenceFeatures(parser, words, joined), given);
      if (this.isMultilingual) instance.confidences = confidences;
      if (options.confidence) writeConfidences(sentence, confidences);
    }
    // The tags change only now, since confidence must see the words as the parser saw them.
    for (const tag of joined.newTags ?? []) tag.write();
    if (options.clearDeps) clearEnhancedGraph(sentence);
    const tree = splitRoots(joined);
    if (warn && outdatesDeps(sentence, tree)) warn(STALE_DEPS);
    setTree(sentence, tree);
  }

  /** An arc that the user gave, label and all, counts as certain. */
  private confidencesOf(instance: Instance, features: number[][], given: Tree | undefined): number[] {
    const { coefficients, inUnknownLanguage } = this.confidence;
    const own = inUnknownLanguage && !LANGUAGE.of(instance)?.confirmed ? inUnknownLanguage : coefficients;
    return features.map((predictors, i) => {
      const isGiven = given && given.heads[i + 1] !== NO_HEAD && given.labels[i + 1] !== BLANK;
      return isGiven ? 1 : probability(own, predictors);
    });
  }
}

function writeConfidences({ words }: Sentence, confidences: readonly number[]): void {
  for (const [i, word] of words.entries())
    word.misc = setAttribute(word.misc, "Confidence", confidences[i].toFixed(3));
}

function outdatesDeps({ words }: Sentence, { heads, labels }: Tree): boolean {
  return (
    words.some(({ deps }) => deps !== BLANK) &&
    words.some(({ head, deprel }, i) => head !== heads[i + 1] || deprel !== labels[i + 1])
  );
}

function clearEnhancedGraph(sentence: Sentence): void {
  sentence.emptyNodes = [];
  for (const word of sentence.words) word.deps = BLANK;
}
