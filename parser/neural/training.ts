/** Fits a network to one treebank, and to the model that it continues. */
import { checkChoice, InputError, UsageError } from "../../data/errors/errors.js";
import { resolveOptions } from "../../data/options/values.js";
import type { SeenColumn } from "../../features/words/properties.js";
import type { BackendName } from "../../models/neural/backends/backend.js";
import { chooseBackend } from "../../models/neural/backends/open-backend.js";
import type { Tensors } from "../../models/neural/tensor.js";
import { countWeights } from "../../models/neural/training/parameters.js";
import type { TrainingData } from "../corpus/training-data.js";
import { TYPICAL_CONFIDENCE } from "../parsing/confidence.js";
import { collectLabels } from "../parsing/labels.js";
import { DEFAULT_DROPOUT } from "../parsing/options.js";
import { type ParserRun, ParserTrainer, type ParserTraining } from "../parsing/training.js";
import type { Vote } from "../parsing/voting.js";
import type { Preparation, Trainer, TrainingRequest } from "../pipeline/trainer.js";
import type { TaggedData } from "../tagger/jackknife.js";
import { countParts } from "../tagger/tag-set.js";
import type { EmbedderConfig } from "./embedders/embedder.js";
import { createEmbedder } from "./embedders/embedders.js";
import { type LookupConfig, lookupTables } from "./embedders/lookup.js";
import { readPretrained, VECTORS } from "./embedders/pretrained-vectors.js";
import { graphOf, type NetworkConfig, type NeuralState } from "./network.js";
import { trainNetwork } from "./network-trainer.js";
import {
  describeNeural,
  NEURAL_DECODERS,
  NEURAL_OPTIONS,
  type NeuralOptions,
  type NeuralSettings,
} from "./options.js";
import { DEFAULT_LEARNING_RATE, defaultBatchSize, defaultEpochs, fineTuningScale } from "./schedule.js";

type Request = TrainingRequest<NeuralState, NeuralOptions & { delex?: boolean }>;

const SIZE_OPTIONS: Record<string, string> = {
  words: "wordEmbeddingSize",
  spelling: "featureEmbeddingSize",
  tags: "featureEmbeddingSize",
};

/** In greedy epochs. */
const COST_OF_EPOCH = 30;

/** By the names of their options. */
function sizesOf({ architecture, embedders }: NetworkConfig): Record<string, number> {
  const sizes: Record<string, number> = {
    arcSize: architecture.arcWidth,
    labelSize: architecture.labelWidth,
  };
  for (const { name, width } of embedders as LookupConfig[])
    if (name in SIZE_OPTIONS) sizes[SIZE_OPTIONS[name]] = width;
  return sizes;
}

export class NeuralTraining implements ParserTraining<NeuralState> {
  readonly typicalConfidence = TYPICAL_CONFIDENCE.neural;
  readonly settings: unknown;
  private readonly request: Request;
  private readonly options;
  private readonly shape: NeuralSettings;
  private readonly vote: Vote | undefined;
  private backend: BackendName = "wasm";
  private pretrained: { embedders: EmbedderConfig[]; tensors: Tensors } = { embedders: [], tensors: {} };

  constructor(request: Request, vote?: Vote) {
    const options = resolveOptions(NEURAL_OPTIONS, request.options);
    const { layers, hidden, decoder = "chu-liu-edmonds", vectors } = options;
    checkChoice("decoder", decoder, NEURAL_DECODERS);
    if (request.options.delex && vectors !== undefined)
      throw new UsageError("--vectors has no use, as --delex hides the words; leave it out");
    this.request = request;
    this.options = options;
    this.shape = request.earlier?.info.design ?? {
      parser: "neural",
      layers,
      hidden,
      decoder: decoder as NeuralSettings["decoder"],
    };
    this.vote = vote;
    this.settings = { ...options, decoder, vectors: undefined };
  }

  /** Reads the vectors and loads the back end. */
  async prepare({ train }: TrainingData, warn: (message: string) => void): Promise<Preparation> {
    const { backend, vectors, epochs = defaultEpochs(train.words) } = this.options;
    this.backend = await chooseBackend(backend, warn);
    const fingerprint: Preparation["fingerprint"] = [this.backend];
    if (vectors !== undefined) {
      const [config, table] = await readPretrained(vectors, train, warn);
      this.pretrained = { embedders: [config], tensors: { [VECTORS]: table } };
      fingerprint.push(JSON.stringify(config), new Uint8Array(table.values));
    }
    return {
      costs: [COST_OF_EPOCH * epochs],
      fingerprint,
      parsers: [describeNeural(this.shape)],
      wantsThreads: true,
    };
  }

  columns(data: TrainingData): SeenColumn[] {
    return this.embedders(data).flatMap((config) => createEmbedder(config).columns);
  }

  async train(run: ParserRun & { data: TaggedData }): Promise<NeuralState> {
    const { data, gold, info, seed, threads } = run;
    const {
      shape: design,
      vote,
      backend,
      options,
      request: { earlier },
    } = this;
    const { train, dev, transforms } = data;
    const {
      epochs = defaultEpochs(train.words),
      batchSize = defaultBatchSize(train.words),
      patience,
    } = options;
    const {
      dropout = earlier?.info.hyperparameters?.dropout ?? DEFAULT_DROPOUT,
      learningRate = this.defaultRate(run),
    } = options;
    const labels = collectLabels(run.examples(), earlier?.info.labels);
    // With the words hidden, it has nothing to tag by.
    const tags = data.columns.includes("form") ? data.tagging?.taggers[0].tags : undefined;
    const sizes = earlier?.architecture ?? {
      ...design,
      arcWidth: options.arcSize,
      labelWidth: options.labelSize,
    };
    const { layers, hidden, arcWidth, labelWidth } = sizes;
    const config = {
      architecture: {
        layers,
        hidden,
        arcWidth,
        labelWidth,
        labels: labels.names.length,
        tagParts: tags ? countParts(tags) : 0,
      },
      embedders: this.embedders(data).map((config) => createEmbedder(config).fit(run.examples())),
    };
    const setup = {
      ...config,
      settings: design,
      labels,
      dropout,
      train,
      dev,
      transforms,
      tagging: tags && { tags, gold: gold.train },
      backend,
    };
    const place = info.parsers.length;
    const { tensors, precision, ...best } = await trainNetwork(
      {
        setup,
        given: this.givenTensors(data),
        epochs,
        patience,
        batchSize,
        learningRate,
        seed,
        threads,
        checkpoint: run.checkpoint(`parser-${place}`),
      },
      (event) => run.report(place, event),
    );
    const parameters = countWeights(graphOf(config).parameters);
    const vectors = config.embedders.find(({ name }) => name === VECTORS)?.vocabulary?.entries.length;
    const own = {
      design,
      network: { parameters, precision, vectors, tags: tags !== undefined, batchSize, backend },
      ...{ labels, vote, epochs, keptEpoch: best.epoch, dev: best.dev },
      hyperparameters: { learningRate, dropout, ...(patience && { patience }), ...sizesOf(config) },
    };
    info.parsers.push(own);
    return { info: own, ...config, tensors };
  }

  private embedders({ columns }: TrainingData): EmbedderConfig[] {
    const widths = { words: this.options.wordEmbeddingSize, other: this.options.featureEmbeddingSize };
    const own = this.request.earlier?.embedders ?? lookupTables(new Set(columns), widths);
    if (own.length === 0)
      throw new InputError("the training data has no words or tags for a network to read");
    return [...own, ...this.pretrained.embedders];
  }

  /** A new tagger numbers its tags anew, so what the network knew of the old ones is of no use. */
  private givenTensors({ tagging }: TaggedData): Tensors {
    const inherited = Object.entries(this.request.earlier?.tensors ?? {}).filter(
      ([name]) => !(tagging?.isNew && name.startsWith("tag.")),
    );
    return { ...Object.fromEntries(inherited), ...this.pretrained.tensors };
  }

  private defaultRate({ info: { training, earlierTraining } }: ParserRun): number {
    if (earlierTraining.length === 0) return DEFAULT_LEARNING_RATE;
    return (
      DEFAULT_LEARNING_RATE *
      fineTuningScale(training.words, Math.max(...earlierTraining.map(({ words }) => words)))
    );
  }
}

export function neuralTrainer(request: Request): Trainer<NeuralState> {
  return new ParserTrainer(new NeuralTraining(request), request);
}
