/** Parses with a network, which reads a batch at once, and may revise the tagger's tags first. */
import type { InputWord } from "../../features/words/properties.js";
import type { Runtime } from "../../models/neural/onnx/runtime.js";
import type { ReplacedInstance } from "../oov/stage.js";
import { TreeAnnotator, type TreeOptions } from "../parsing/annotator.js";
import type { Parser } from "../parsing/parser.js";
import { viewedWords } from "../pipeline/instance.js";
import type { ModelView, Warn } from "../pipeline/stage.js";
import { taggerStage } from "../tagger/stage.js";
import type { TaggedInstance } from "../tagger/tagging.js";
import { JointTags } from "./joint-tags.js";
import { Network, type NeuralState } from "./network.js";
import { NeuralParser } from "./neural-parser.js";

type Instance = TaggedInstance & ReplacedInstance;

export class NeuralAnnotator extends TreeAnnotator {
  /** Enough to find sentences of like length. */
  readonly batchWords = 2000;
  private readonly network: Network;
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
    this.jointTags = tagger && network.doesTag ? new JointTags(tagger.tags) : undefined;
  }

  override annotate(batch: readonly Instance[], options: TreeOptions, warn?: Warn): void {
    for (const instance of batch) this.tagAndParse(instance, this.wordsOf(instance), options, warn);
  }

  async annotateAsync(batch: readonly Instance[], options: TreeOptions, warn?: Warn): Promise<void> {
    const words = batch.map((instance) => this.wordsOf(instance));
    await this.network.readEach(words, (i) => this.tagAndParse(batch[i], words[i], options, warn));
    if (this.network.warning) warn?.(this.network.warning);
  }

  /** Parsers learnt from the tagger's tags, so they get a copy that no revision changes. */
  private wordsOf(instance: Instance): readonly InputWord[] {
    return this.jointTags ? viewedWords(instance).map((word) => ({ ...word })) : viewedWords(instance);
  }

  private tagAndParse(
    instance: Instance,
    words: readonly InputWord[],
    options: TreeOptions,
    warn?: Warn,
  ): void {
    // The network sees the replacements, so it has no say where tags are to be those of the original words.
    if (this.jointTags && instance.replaced?.isRetagged !== false)
      instance.tagging?.revise(this.jointTags.choose(words, this.network.read(words)));
    this.parse(instance, words, options, warn);
  }
}
