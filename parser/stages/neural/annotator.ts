/** Parses with a network, which reads a batch at once, and may revise the tagger's tags first. */

import { flag, msg } from "../../../data/errors/message.js";
import type { Warn } from "../../../data/errors/warnings.js";
import type { InputWord } from "../../../features/words/properties.js";
import type { Runtime } from "../../../models/neural/onnx/runtime.js";
import { type Column, viewedWords } from "../../shared/contract/instance.js";
import type { ModelView } from "../../shared/contract/stage.js";
import type { Parser } from "../../shared/decoding/parser.js";
import { TreeAnnotator, type TreeOptions } from "../../shared/parsing/annotator.js";
import { PARSER_STAGE } from "../../shared/parsing/stage.js";
import { encoderStage } from "../encoder/stage.js";
import { languageStage } from "../language/stage.js";
import type { ReplacedInstance } from "../oov/stage.js";
import { taggerStage } from "../tagger/stage.js";
import type { TaggedInstance } from "../tagger/tagging.js";
import { JointTags } from "./joint-tags.js";
import { MorphologyTagger } from "./morphology-tagger.js";
import { Network, type NeuralState } from "./network.js";
import { NeuralParser } from "./neural-parser.js";

type Instance = TaggedInstance & ReplacedInstance;

export class NeuralAnnotator extends TreeAnnotator {
  /** Enough to find sentences of like length. */
  readonly batchWords = 2000;
  readonly writes: readonly Column[];
  private readonly network: Network;
  private readonly ownTagger: MorphologyTagger | undefined;
  private readonly hasEncoder: boolean;
  private readonly jointTags: JointTags | undefined;

  /** In an ensemble, `around` gives the parser in which the network votes. */
  constructor(
    { info, ...content }: NeuralState,
    model: ModelView,
    around = (parser: NeuralParser): Parser => parser,
  ) {
    const network = new Network(content, model.onnxruntime as Runtime | undefined);
    super(around(new NeuralParser(info.design, info.labels, network.read)), model.info);
    const tagger = model.stateOf(taggerStage);
    this.network = network;
    this.writes = [...PARSER_STAGE.writes, ...(content.morphology?.columns ?? [])];
    this.ownTagger =
      content.morphology && new MorphologyTagger(content.morphology, model.stateOf(languageStage));
    this.hasEncoder = model.stateOf(encoderStage) !== undefined;
    this.jointTags = tagger && network.doesTag && !this.ownTagger ? new JointTags(tagger.tags) : undefined;
  }

  override annotate(batch: readonly Instance[], options: TreeOptions, warn?: Warn): void {
    for (const instance of batch) this.tagAndParse(instance, this.wordsOf(instance), options, warn);
  }

  async annotateAsync(batch: readonly Instance[], options: TreeOptions, warn?: Warn): Promise<void> {
    const words = batch.map((instance) => this.wordsOf(instance));
    await this.network.readEach(words, (i) => this.tagAndParse(batch[i], words[i], options, warn));
    // An encoder has said it already.
    if (this.network.warning && !this.hasEncoder) warn?.(this.network.warning);
  }

  /** Parsers learnt from the tagger's tags, so they get a copy that a revision of the sentence leaves alone. */
  private wordsOf(instance: Instance): readonly InputWord[] {
    return this.jointTags ? viewedWords(instance).map((word) => ({ ...word })) : viewedWords(instance);
  }

  private tagAndParse(
    instance: Instance,
    words: readonly InputWord[],
    options: TreeOptions,
    warn?: Warn,
  ): void {
    const { network, jointTags } = this;
    if (this.ownTagger && instance.replaced?.isRetagged === false)
      warn?.(
        msg`${flag("oovTags")} has no effect, as one network tags and parses; its encoder reads the original words`,
      );
    this.ownTagger?.tag(instance, network.read(words), Boolean(options.tag || options.tagOnly));
    // The network sees the replacements, so it has no say where tags are to be those of the original words.
    if (jointTags && instance.tagging && instance.replaced?.isRetagged !== false) {
      instance.tagging.revise(jointTags.choose(network.read(words), jointTags.idsOf(words).subarray(1)));
    }
    // An encoder's tags are so much better that the other parsers of an ensemble gain by them.
    if (this.hasEncoder && (this.ownTagger || instance.replaced?.isRetagged !== false))
      for (const [i, word] of viewedWords(instance).entries()) Object.assign(words[i], word);
    this.parse(instance, words, options, warn);
  }
}
