/** Parses with a network, which reads a batch at once, and may revise the tagger's tags first. */
import { flag, msg } from "../../../data/errors/message.js";
import type { Warn } from "../../../data/errors/warnings.js";
import type { InputWord } from "../../../features/words/properties.js";
import type { NetworkOutput } from "../../../models/neural/graph.js";
import type { Runtime } from "../../../models/neural/onnx/runtime.js";
import { REPLACEMENTS } from "../../shared/attributes/replacements.js";
import { PREDICTED_TAGS, TAG_LEXICON } from "../../shared/attributes/tags.js";
import type { ModelView } from "../../shared/contract/stage.js";
import type { TagChoices } from "../../shared/decoding/constraints.js";
import type { Parser } from "../../shared/decoding/parser.js";
import type { Attribute } from "../../shared/instance/attribute.js";
import { type Column, type Instance, viewedWords } from "../../shared/instance/instance.js";
import { TreeAnnotator, type TreeOptions } from "../../shared/parsing/annotator.js";
import { PARSER_STAGE } from "../../shared/parsing/stage.js";
import { encoderRoleOf } from "./embedders/contextual.js";
import type { EmbeddedSentence } from "./embedders/embedder.js";
import { JointTags, TAG_WEIGHT } from "./joint-tags.js";
import { MorphologyTagger } from "./morphology-tagger.js";
import { Network, type NeuralState } from "./network.js";
import { NeuralParser } from "./neural-parser.js";
import { withoutTags } from "./optional-inputs.js";

/** Holds the network's output for the sentence being annotated, which tagging, parsing and confidence all use. */
interface CurrentReading {
  output?: NetworkOutput;
}

export class NeuralAnnotator extends TreeAnnotator {
  /** A batch of this many words has enough sentences of similar length. */
  readonly batchWords = 2000;
  readonly writes: readonly Column[];
  readonly requires: readonly Attribute[];
  private readonly network: Network;
  private readonly reading: CurrentReading;
  private readonly ownTagger: MorphologyTagger | undefined;
  /** A network without tags of its own may have learnt to correct the linear tagger's. */
  private readonly jointTags: JointTags | undefined;
  private readonly hasEncoder: boolean;

  /** In an ensemble, `around` returns the parser in which the network votes. */
  constructor(
    { info, ...content }: NeuralState,
    model: ModelView,
    around = (parser: NeuralParser): Parser => parser,
  ) {
    const reading: CurrentReading = {};
    super(around(new NeuralParser(info.design, info.labels, () => reading.output as NetworkOutput)), model);
    this.reading = reading;
    this.network = new Network(content, model.onnxruntime as Runtime | undefined);
    this.requires = this.network.requires;
    this.writes = [...PARSER_STAGE.writes, ...(content.morphology?.columns ?? [])];
    this.ownTagger = content.morphology && new MorphologyTagger(content.morphology, model);
    this.hasEncoder = encoderRoleOf(content.embedders) !== "none";
    const lexicon = TAG_LEXICON.of(model);
    if (lexicon && this.network.doesTag && !this.ownTagger) this.jointTags = new JointTags(lexicon.tags);
  }

  override annotate(batch: readonly Instance[], options: TreeOptions, warn?: Warn): void {
    for (const instance of batch) {
      const input = this.inputOf(instance, options);
      this.tagAndParse(instance, input, this.network.read(input), options, warn);
    }
  }

  async annotateAsync(batch: readonly Instance[], options: TreeOptions, warn?: Warn): Promise<void> {
    const inputs = batch.map((instance) => this.inputOf(instance, options));
    await this.network.readEach(inputs, (i, output) =>
      this.tagAndParse(batch[i], inputs[i], output, options, warn),
    );
    // With an encoder, its stage has already given the same warning.
    if (this.network.warning && !this.hasEncoder) warn?.(this.network.warning);
  }

  private inputOf(instance: Instance, options: TreeOptions): EmbeddedSentence {
    return { words: this.wordsToRead(instance, options), attributes: instance.attributes };
  }

  private wordsToRead(instance: Instance, { tag, tagOnly }: TreeOptions): readonly InputWord[] {
    const words = viewedWords(instance);
    // The words are copied if their tags may be revised, since the parsers learnt from the linear tagger's tags.
    if (this.jointTags) return words.map((word) => ({ ...word }));
    if (!this.ownTagger) return words;
    // A network that tags by itself trusts any tag that it sees, so it sees only those that will stay as they were given.
    const predicted = PREDICTED_TAGS.of(instance);
    return withoutTags(words, (i) =>
      Boolean(tag || tagOnly || (predicted && (predicted.open?.upos[i] ?? true))),
    );
  }

  private tagAndParse(
    instance: Instance,
    { words }: EmbeddedSentence,
    output: NetworkOutput,
    options: TreeOptions,
    warn?: Warn,
  ): void {
    const { ownTagger } = this;
    const tagsOriginalWords = REPLACEMENTS.of(instance)?.isRetagged === false;
    if (ownTagger && tagsOriginalWords)
      warn?.(
        msg`${flag("oovTags")} has no effect, as one network tags and parses${this.hasEncoder ? "; its encoder reads the original words" : ""}`,
      );
    // The network sees the OOV replacements, so it must not revise tags that are to be those of the original words.
    const choices =
      ownTagger?.tag(instance, output, Boolean(options.tag || options.tagOnly)) ??
      (tagsOriginalWords ? undefined : this.reviseTags(instance, words, output)) ??
      this.taggerChoices(instance);
    // Tags that come from an encoder are so much better that the other parsers of an ensemble gain from seeing them.
    const seesNewTags = this.hasEncoder && (ownTagger || !tagsOriginalWords);
    this.reading.output = output;
    this.parse(instance, seesNewTags ? viewedWords(instance) : words, choices, options, warn);
  }

  /** Puts the network's tags in place of the linear tagger's, if it has learnt to, and returns their other choices. */
  private reviseTags(
    instance: Instance,
    words: readonly InputWord[],
    output: NetworkOutput,
  ): TagChoices | undefined {
    const { jointTags, tagger } = this;
    if (!jointTags || !tagger || !PREDICTED_TAGS.of(instance)) return undefined;
    const proposals = jointTags.idsOf(words).subarray(1);
    const tags = jointTags.choose(output, proposals);
    tagger.reviser.revise(instance, tags);
    return tagger.reviser.choices(
      instance,
      tags,
      (i) => jointTags.scoresOf(output, proposals, i),
      TAG_WEIGHT,
    );
  }
}
