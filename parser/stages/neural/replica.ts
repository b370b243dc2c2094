/** One thread's part in training a network. All state is in shared memory, so any replica can take any task. */
import { BLANK } from "../../../data/conll/sentence.js";
import { Random } from "../../../data/random/random.js";
import type { InputWord } from "../../../features/words/properties.js";
import type { BackendName, MatMul } from "../../../models/neural/backends/backend.js";
import type { NetworkInput } from "../../../models/neural/graph.js";
import { Adam } from "../../../models/neural/training/adam.js";
import { FloatPool } from "../../../models/neural/training/float-pool.js";
import { consistentParsingLoss, parsingLoss, type Targets } from "../../../models/neural/training/losses.js";
import type { Parameters } from "../../../models/neural/training/parameters.js";
import type { SparseGradient } from "../../../models/neural/training/tape.js";
import { TrainingNetwork } from "../../../models/neural/training/training-network.js";
import { loadWrapper, type WrapperSource } from "../../shared/attributes/tree-transform.js";
import { type Corpus, exampleAt, examplesOf } from "../../shared/corpus/corpus.js";
import { decode } from "../../shared/decoding/decode.js";
import { LabelChooser, type LabelSet } from "../../shared/decoding/labels.js";
import { type ArcOutcome, compareArcs } from "../../shared/parsing/attachment.js";
import type { CodedTag } from "../../shared/tags/tags.js";
import type { Embedder } from "./embedders/embedder.js";
import { createEmbedder, encodeSentence } from "./embedders/embedders.js";
import { JointTags } from "./joint-tags.js";
import { LemmaRules } from "./lemma-rules.js";
import type { Morphology } from "./morphology.js";
import { graphOf, type NetworkConfig } from "./network.js";
import { NeuralParser } from "./neural-parser.js";
import { type InputShares, withoutTags, withRandomInputs } from "./optional-inputs.js";
import type { NeuralSettings } from "./options.js";
import { LEAST_SAMPLED_TAGS, TagSampler } from "./tag-sampler.js";

/** What the network learns, and from which data. It is plain data, so that it can be sent to a worker. */
export interface TrainingSetup extends NetworkConfig {
  settings: NeuralSettings;
  labels: LabelSet;
  transform?: WrapperSource;
  dropout: number;
  inputDropout?: number;
  /** With this weight, each sentence passes twice, and the two passes learn to agree. */
  consistency?: number;
  morphologyWeight?: number;
  train: Corpus;
  dev?: Corpus;
  /** For a network that revises a tagger's tags: the tag set, and `train` with its gold tags. */
  tagging?: { tags: CodedTag[]; gold: Corpus };
  /** The tags and rules of a network that tags by itself. */
  morphology?: Morphology;
  /** How often a network with optional inputs sees them. */
  inputShares?: InputShares;
  backend: BackendName;
}

/** The share of sentences that a network that revises tags sees without any, so that it learns to tag by itself. */
const BARE_SHARE = 0.3;

function bare(word: InputWord): InputWord {
  return { ...word, lemma: BLANK, upos: BLANK, xpos: BLANK, feats: BLANK };
}

export class Replica {
  private readonly setup: TrainingSetup;
  private readonly parameters: Parameters;
  private readonly network: TrainingNetwork;
  private readonly adam: Adam;
  private readonly embedders: Embedder[];
  private readonly chooser: LabelChooser;
  private readonly tags: JointTags;
  private readonly inputs = new FloatPool();
  private readonly sampler: TagSampler | undefined;
  private readonly rules: LemmaRules | undefined;

  constructor(setup: TrainingSetup, parameters: Parameters, matMul: MatMul) {
    this.setup = setup;
    this.parameters = parameters;
    this.network = new TrainingNetwork(graphOf(setup, setup.dropout, setup.inputDropout), parameters, matMul);
    this.adam = new Adam(parameters);
    this.embedders = setup.embedders.map(createEmbedder);
    this.chooser = new LabelChooser(setup.labels);
    this.tags = new JointTags((setup.morphology ?? setup.tagging)?.tags ?? []);
    this.rules = setup.morphology && new LemmaRules(setup.morphology);
    const parts = setup.morphology?.tags.map((tag) => tag.parts) ?? [];
    if (parts.length < LEAST_SAMPLED_TAGS) return;
    this.sampler = new TagSampler(
      parts,
      Array.from(examplesOf(setup.train), ({ words }) => this.tags.idsOf(words)),
    );
  }

  /**
   * Computes a shard's gradient. The dense part is left in the parameters' `gradients[shard]`, and the embeddings' part
   * is returned.
   */
  async gradient(
    sentences: number[],
    shard: number,
    seeds: number[],
  ): Promise<Record<string, SparseGradient>> {
    const random = new Random(...seeds);
    this.inputs.reset();
    const examples = sentences.map((index) => this.example(index, random));
    const [scorer, tags] = this.sampler?.sample(
      examples.map(({ tags }) => tags as Int32Array),
      random,
    ) ?? [this.tags.scorer];
    const targets = tags ? examples.map((example, i) => ({ ...example, tags: tags[i] })) : examples;
    const { consistency } = this.setup;
    const { dense, embeddings } = await this.network.gradient(
      consistency ? examples.flatMap((example) => [example, example]) : examples,
      (tape, outputs) =>
        consistency
          ? consistentParsingLoss(tape, outputs, targets, scorer, consistency)
          : parsingLoss(tape, outputs, targets, scorer),
      random,
    );
    this.parameters.gradients[shard].set(dense);
    return embeddings;
  }

  async update(shards: number, rate: number, part: number, parts: number): Promise<void> {
    this.adam.updateDense(shards, rate, part, parts);
  }

  /** Parses some sentences of the dev set. */
  async evaluate(sentences: number[]): Promise<ArcOutcome[]> {
    const { settings, labels, transform, dev, morphology } = this.setup;
    const wrap = await loadWrapper(transform);
    const examples = sentences.map((index) => exampleAt(dev as Corpus, index));
    const outputs = await this.network.run(
      examples.map(({ words, attributes }) =>
        encodeSentence(this.embedders, { words: morphology ? withoutTags(words) : words, attributes }),
      ),
    );
    return examples.flatMap(({ words, tree }, i) => {
      const parser = wrap(new NeuralParser(settings, labels, () => outputs[i]));
      return compareArcs(tree, decode(parser, words));
    });
  }

  private example(index: number, random: Random): NetworkInput & Targets {
    const { tagging, inputShares } = this.setup;
    const { rules } = this;
    const { words, tree, attributes } = exampleAt(this.setup.train, index);
    const { heads, labels } = tree;
    const shown = tagging && random.fraction() < BARE_SHARE ? words.map(bare) : words;
    const sentence = { words: shown, attributes };
    const input = inputShares ? withRandomInputs(sentence, inputShares, random) : sentence;
    return {
      ...encodeSentence(this.embedders, input, this.inputs.take),
      heads,
      labels: heads.map((head, word) => this.chooser.idOf(labels[word], head)),
      tags: tagging && this.tags.idsOf(exampleAt(tagging.gold, index).words),
      proposedTags: tagging && this.tags.idsOf(shown),
      ...(rules && {
        tags: this.tags.idsOf(words),
        morphologyWeight: this.setup.morphologyWeight,
        lemmaRules: [new Int32Array(), ...words.map(({ form, lemma }) => rules.target(form, lemma))],
      }),
    };
  }
}
