/** One thread's part in training a network. All its state is shared, so any replica can take any task. */
import { BLANK } from "../../data/conll/sentence.js";
import { Random } from "../../data/random/random.js";
import { type FunctionHeadOptions, toFunctionHeads } from "../../data/transform/function-heads.js";
import type { InputWord } from "../../features/words/properties.js";
import { Adam } from "../../models/neural/adam.js";
import type { NetworkInput } from "../../models/neural/architecture.js";
import type { Backend, BackendName } from "../../models/neural/backends/backend.js";
import type { SparseGradient } from "../../models/neural/layers/embedding.js";
import type { Targets } from "../../models/neural/layers/losses.js";
import { arraysOf, type Parameters } from "../../models/neural/parameters.js";
import { TrainingNetwork } from "../../models/neural/training-network.js";
import { type Corpus, exampleAt } from "../corpus/corpus.js";
import { functionHeadParser } from "../function-heads/transform.js";
import { judge, type Verdict } from "../parsing/attachment.js";
import { LabelChooser, type LabelSet } from "../parsing/labels.js";
import type { CodedTag } from "../tagger/tag-set.js";
import type { NeuralDesign } from "./design.js";
import { type ChannelVocabulary, InputEncoder } from "./inputs.js";
import { JointTags } from "./joint-tags.js";
import { NeuralParser } from "./neural-parser.js";

/** What to learn, and from what. Plain data, so that a worker can take it. */
export interface Lesson {
  design: NeuralDesign;
  labels: LabelSet;
  functionHeads?: FunctionHeadOptions;
  vocabularies: ChannelVocabulary[];
  train: Corpus;
  dev?: Corpus;
  /** For a network that tags: the tagger's tags, and `train` with the right ones. */
  tagging?: { tags: CodedTag[]; gold: Corpus };
  backend: BackendName;
}

export interface ReplicaSetup {
  lesson: Lesson;
  parameters: Parameters;
}

export interface Tasks {
  /** Leaves the dense gradient in the parameters' `gradients[slot]`. */
  learn(task: {
    sentences: number[];
    slot: number;
    seeds: number[];
  }): Promise<Record<string, SparseGradient>>;
  update(task: { shards: number; rate: number; part: number; parts: number }): Promise<void>;
  judge(task: { sentences: number[] }): Promise<Verdict[]>;
}

/** The share of sentences that a network that tags sees bare, so that it forms a view of its own. */
const BARE_SHARE = 0.3;

function bare({ form, cluster }: InputWord): InputWord {
  return { form, cluster, lemma: BLANK, upos: BLANK, xpos: BLANK, feats: BLANK };
}

export class Replica implements Tasks {
  private readonly setup: ReplicaSetup;
  private readonly network: TrainingNetwork;
  private readonly adam: Adam;
  private readonly encoder: InputEncoder;
  private readonly chooser: LabelChooser;
  private readonly tags: JointTags;

  constructor(setup: ReplicaSetup, backend: Backend) {
    const { vocabularies, labels, tagging } = setup.lesson;
    this.setup = setup;
    this.network = new TrainingNetwork(setup.parameters, backend);
    this.adam = new Adam(setup.parameters);
    this.encoder = new InputEncoder(vocabularies);
    this.chooser = new LabelChooser(labels);
    this.tags = new JointTags(tagging?.tags ?? []);
  }

  readonly learn: Tasks["learn"] = async ({ sentences, slot, seeds }) => {
    const random = new Random(...seeds);
    const examples = sentences.map((index) => this.example(index, random));
    const { dense, embeddings } = await this.network.learn(examples, this.tags.parts, random);
    arraysOf(this.setup.parameters).gradients[slot].set(dense);
    return embeddings;
  };

  readonly update: Tasks["update"] = async ({ shards, rate, part, parts }) =>
    this.adam.updateDense(shards, rate, part, parts);

  readonly judge: Tasks["judge"] = async ({ sentences }) => {
    const { design, labels, functionHeads, dev } = this.setup.lesson;
    const examples = sentences.map((index) => exampleAt(dev as Corpus, index));
    const outputs = await this.network.run(examples.map(({ words }) => this.encoder.encode(words)));
    return examples.flatMap(({ words, tree }, i) => {
      const parser = functionHeadParser(new NeuralParser(design, labels, () => outputs[i]), functionHeads);
      return judge(tree, parser.parse(words));
    });
  };

  private example(index: number, random: Random): NetworkInput & Targets {
    const { train, tagging, functionHeads } = this.setup.lesson;
    const { words, tree: given } = exampleAt(train, index);
    const { heads, labels } = functionHeads ? toFunctionHeads(words, given, functionHeads) : given;
    const shown = tagging && random.fraction() < BARE_SHARE ? words.map(bare) : words;
    return {
      ...this.encoder.encode(shown),
      heads,
      labels: heads.map((head, word) => this.chooser.idOf(labels[word], head)),
      tags: tagging && this.tags.idsOf(exampleAt(tagging.gold, index).words),
      proposedTags: tagging && this.tags.idsOf(shown),
    };
  }
}
