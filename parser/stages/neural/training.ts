/** The neural parser, as training sees it. */

import { checkChoice, InputError, UsageError } from "../../../data/errors/errors.js";
import { flag, msg } from "../../../data/errors/message.js";
import type { Warn } from "../../../data/errors/warnings.js";
import { pickOptions, resolveOptions } from "../../../data/options/values.js";
import type { InputWord, SeenColumn } from "../../../features/words/properties.js";
import type { BackendName } from "../../../models/neural/backends/backend.js";
import { chooseBackend } from "../../../models/neural/backends/open-backend.js";
import type { Tensors } from "../../../models/neural/tensor.js";
import { countWeights } from "../../../models/neural/training/parameters.js";
import type { Example, Instance } from "../../shared/contract/instance.js";
import type { Preparation, Trainer, TrainingRequest } from "../../shared/contract/trainer.js";
import { type Corpus, examplesOf, filledColumns, withHeadless } from "../../shared/corpus/corpus.js";
import type { TrainingData } from "../../shared/corpus/training-data.js";
import { collectLabels } from "../../shared/decoding/labels.js";
import type { Vote } from "../../shared/decoding/voting.js";
import { TYPICAL_CONFIDENCE } from "../../shared/parsing/confidence.js";
import { type ParserRun, ParserTrainer, type ParserTraining } from "../../shared/parsing/training.js";
import type { EncodedData } from "../encoder/encoded-corpus.js";
import { isMultilingual, type MultilingualOptions } from "../language/options.js";
import { languageStage } from "../language/stage.js";
import { ColumnAccuracy } from "../tagger/accuracy.js";
import type { TaggedData } from "../tagger/jackknife.js";
import { hasTags, TAGGED_COLUMNS, type TaggedColumn, type TaggerOptions } from "../tagger/options.js";
import { countParts } from "../tagger/tag-set.js";
import type { EmbedderConfig } from "./embedders/embedder.js";
import { createEmbedder } from "./embedders/embedders.js";
import { readPretrained, VECTORS } from "./embedders/pretrained-vectors.js";
import { refuseIdleOptions } from "./idle-options.js";
import { followsOtherScheme, inheritLabels, inheritTensors, withoutEntries } from "./inheritance.js";
import { fitMorphology, type Morphology } from "./morphology.js";
import { graphOf, type NeuralState } from "./network.js";
import { type NetworkOptions, newEmbedders, newLayers, sizesOf } from "./network-config.js";
import { trainNetwork } from "./network-trainer.js";
import {
  describeNeural,
  ENCODER_DEFAULTS,
  NEURAL_DECODERS,
  NEURAL_OPTIONS,
  type NeuralInfo,
  type NeuralOptions,
  type NeuralSettings,
} from "./options.js";
import type { TrainingSetup } from "./replica.js";
import {
  fineTuningScale,
  fromMultilingual,
  fromScratch,
  inKnownLanguage,
  onEncoder,
  type Schedule,
} from "./schedule.js";

type Request = TrainingRequest<
  NeuralState,
  NeuralOptions & TaggerOptions & MultilingualOptions & { delex?: boolean }
>;
type Run = ParserRun & { data: TaggedData & EncodedData };

/** In greedy epochs. */
const COST_OF_EPOCH = 30;

function* wordsOf(corpus: Corpus): Generator<InputWord> {
  for (const { words } of examplesOf(corpus)) yield* words;
}

export class NeuralTraining implements ParserTraining<NeuralState> {
  readonly typicalConfidence = TYPICAL_CONFIDENCE.neural;
  readonly settings: unknown;
  readonly tagColumns: readonly TaggedColumn[];
  private earlier: NeuralState | undefined;
  private readonly options: NetworkOptions;
  /** Not in an ensemble, which is for languages that the encoder may not know. There it is one more input. */
  private readonly leansOnEncoder: boolean;
  private schedule: (words: number) => Schedule;
  private readonly isFromMultilingual: boolean;
  private readonly shape: NeuralSettings;
  private readonly vote: Vote | undefined;
  private readonly mustTag: boolean;
  private readonly isMultilingual: boolean;
  private backend: BackendName = "wasm";
  private pretrained: { embedders: EmbedderConfig[]; tensors: Tensors } = { embedders: [], tensors: {} };
  private morphology: Morphology | undefined;
  private accuracy: ColumnAccuracy | undefined;
  private tagger: NeuralInfo["tagger"];

  /** With a `vote`, it is a member of an ensemble. */
  constructor({ options: given, earlier, earlierInfo }: Request, vote?: Vote) {
    const leansOnEncoder = earlier
      ? earlier.architecture.isResidual === true
      : given.encoder !== undefined && !vote;
    const options = resolveOptions(NEURAL_OPTIONS, {
      ...(leansOnEncoder && ENCODER_DEFAULTS),
      ...pickOptions(NEURAL_OPTIONS, given),
    });
    const { layers, hidden, decoder = "chu-liu-edmonds", vectors } = options;
    checkChoice("decoder", decoder, NEURAL_DECODERS);
    if (given.delex && vectors !== undefined)
      throw new UsageError(
        msg`${flag("vectors")} has no use, as ${flag("delex")} hides the words; leave it out`,
      );
    const doesTag = earlier ? earlier.morphology : leansOnEncoder && given.tagger !== false;
    if (leansOnEncoder && !vote) refuseIdleOptions(given, Boolean(doesTag));
    this.mustTag = Boolean(doesTag && given.tagger && !earlier);
    this.tagColumns = doesTag ? TAGGED_COLUMNS : [];
    this.earlier = earlier;
    this.isMultilingual = given.multilingual === true;
    this.options = options;
    this.leansOnEncoder = leansOnEncoder;
    this.isFromMultilingual = isMultilingual(earlierInfo);
    this.schedule = this.isFromMultilingual ? fromMultilingual : leansOnEncoder ? onEncoder : fromScratch;
    this.shape = earlier?.info.design ?? {
      parser: "neural",
      layers,
      hidden,
      decoder: decoder as NeuralSettings["decoder"],
    };
    this.vote = vote;
    this.settings = {
      ...options,
      decoder,
      vectors: undefined,
      encoder: undefined,
      doesTag: Boolean(doesTag),
    };
  }

  /** Reads the vectors, loads the back end, and collects the tags. */
  async prepare({ train, dev }: TrainingData, warn: Warn): Promise<Preparation> {
    const { backend, vectors, epochs = this.schedule(train.words).epochs } = this.options;
    this.backend = await chooseBackend(backend, this.leansOnEncoder ? undefined : warn);
    const fingerprint: Preparation["fingerprint"] = [this.backend];
    if (vectors !== undefined) {
      const [config, table] = await readPretrained(vectors, train, warn);
      this.pretrained = { embedders: [config], tensors: { [VECTORS]: table } };
      fingerprint.push(JSON.stringify(config), new Uint8Array(table.values));
    }
    const filled = this.tagColumns.filter((column) => filledColumns(train).includes(column));
    if (this.mustTag && !hasTags(filled))
      throw new InputError(
        msg`${flag("tagger")} needs words that have a UPOS or XPOS; the training data has none`,
      );
    if (hasTags(filled) || this.earlier?.morphology) {
      const words = (): Iterable<InputWord> => wordsOf(withHeadless(train));
      this.morphology = fitMorphology(words, filled, this.earlier?.morphology, this.options.lemmaRules);
      // Each language has its own, in the stage that identifies them.
      if (this.isMultilingual) this.morphology.lexicon = [];
      this.tagger = { columns: this.morphology.columns, tags: this.morphology.tags.length };
      this.accuracy = dev && new ColumnAccuracy(this.morphology.columns, dev);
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

  async train(run: Run): Promise<NeuralState> {
    const { data, info, seed, threads } = run;
    this.adaptToLanguage(run);
    const usual = this.schedule(data.train.words);
    const {
      epochs = usual.epochs,
      batchSize = usual.batchSize,
      learningRate = usual.learningRate * this.rateScale(run),
      patience,
    } = this.options;
    const setup = this.setup(run);
    const { architecture, embedders, labels, dropout, morphology, backend } = setup;
    const place = info.parsers.length;
    const checkpoint = run.checkpoint(`parser-${place}`);
    const { tensors, precision, ...best } = await trainNetwork(
      {
        setup,
        given: this.givenTensors(data, setup),
        epochs,
        patience,
        batchSize,
        learningRate,
        embeddingRateScale: usual.embeddingRateScale,
        seed,
        threads,
        checkpoint,
      },
      (event) => run.report(place, event),
    );
    const parameters = countWeights(graphOf(setup).parameters);
    const vectors = embedders.find(({ name }) => name === VECTORS)?.vocabulary?.entries.length;
    const own = {
      design: this.shape,
      network: { parameters, precision, vectors, tags: setup.tagging !== undefined, batchSize, backend },
      ...{ tagger: this.tagger, labels, vote: this.vote, epochs, keptEpoch: best.epoch, dev: best.dev },
      hyperparameters: { learningRate, dropout, ...(patience && { patience }), ...sizesOf(setup) },
    };
    info.parsers.push(own);
    return { info: own, architecture, embedders, morphology, tensors };
  }

  score(predicted: Instance, gold: Example): void {
    this.accuracy?.add(predicted, gold);
  }

  finish(): void {
    if (this.tagger) this.tagger.dev = this.accuracy?.percentages();
  }

  /** Only now is it known whether the trees are in one of a multilingual model's languages. */
  private adaptToLanguage({ stateOf, examples }: Run): void {
    const { earlier } = this;
    if (!earlier || !this.isFromMultilingual) return;
    if (!stateOf(languageStage)) this.earlier = withoutEntries(earlier);
    else if (!followsOtherScheme(examples, earlier.info.labels)) this.schedule = inKnownLanguage;
  }

  private setup({ data, gold, examples }: Run): TrainingSetup {
    const { earlier, morphology, options, backend } = this;
    const { dev, transforms, encoded } = data;
    // In an ensemble, `data` has the linear tagger's tags.
    const train = morphology ? withHeadless(data.tagging ? gold.train : data.train) : data.train;
    const inherits = earlier && this.isFromMultilingual;
    const labels = inherits
      ? inheritLabels(examples, earlier.info.labels)
      : collectLabels(examples(), earlier?.info.labels);
    // With the words hidden, it has nothing to tag by.
    const tags = data.columns.includes("form") && !morphology ? data.tagging?.taggers[0].tags : undefined;
    return {
      architecture: {
        ...(earlier?.architecture ?? newLayers(options, this.leansOnEncoder)),
        labels: labels.names.length,
        tagParts: morphology?.parts.length ?? (tags ? countParts(tags) : 0),
        lemmaRules: morphology?.rules.length,
      },
      embedders: this.embedders(data).map((config) =>
        createEmbedder(config).fit(examplesOf(train), options.vocabularySize),
      ),
      settings: this.shape,
      dropout:
        options.dropout ??
        (inherits ? undefined : earlier?.info.hyperparameters?.dropout) ??
        this.schedule(data.train.words).dropout,
      tagging: tags && { tags, gold: gold.train },
      ...{ labels, train, dev, transforms, morphology, encoded, backend },
    };
  }

  private embedders(data: TrainingData): EmbedderConfig[] {
    const own =
      this.earlier?.embedders ??
      newEmbedders(data, this.options, {
        predictsTags: this.tagColumns.length > 0,
        leansOnEncoder: this.leansOnEncoder,
      });
    return [...own, ...this.pretrained.embedders];
  }

  /** A new tagger numbers its tags anew, so what the network knew of the old ones is of no use. */
  private givenTensors({ tagging }: TaggedData, setup: TrainingSetup): Tensors {
    const { earlier } = this;
    if (earlier?.morphology)
      return inheritTensors(
        earlier.tensors,
        graphOf(setup).parameters,
        setup.labels,
        earlier.architecture.labels,
      );
    const inherited = Object.entries(this.earlier?.tensors ?? {}).filter(
      ([name]) => !(tagging?.isNew && name.startsWith("tag.")),
    );
    return { ...Object.fromEntries(inherited), ...this.pretrained.tensors };
  }

  private rateScale({ info: { training, earlierTraining } }: ParserRun): number {
    const earlier = earlierTraining.map(({ words }) => words);
    return earlier.length > 0 && !this.isFromMultilingual
      ? fineTuningScale(training.words, Math.max(...earlier))
      : 1;
  }
}

export function neuralTrainer(request: Request): Trainer<NeuralState> {
  return new ParserTrainer(new NeuralTraining(request), request);
}
