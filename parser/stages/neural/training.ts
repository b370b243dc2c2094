/** Trains the neural parser. */
import { checkChoice } from "../../../data/errors/errors.js";
import type { Warn } from "../../../data/errors/warnings.js";
import { pickOptions, resolveOptions } from "../../../data/options/values.js";
import type { SeenColumn } from "../../../features/words/properties.js";
import type { BackendName } from "../../../models/neural/backends/backend.js";
import { chooseBackend } from "../../../models/neural/backends/open-backend.js";
import type { Tensors } from "../../../models/neural/tensor.js";
import { countWeights } from "../../../models/neural/training/parameters.js";
import { LANGUAGE } from "../../shared/attributes/language.js";
import { FOLD_LEXICONS, TAG_LEXICON } from "../../shared/attributes/tags.js";
import { TREE_TRANSFORM } from "../../shared/attributes/tree-transform.js";
import type { IsProvided, Preparation, Trainer, TrainingRequest } from "../../shared/contract/trainer.js";
import { examplesOf } from "../../shared/corpus/corpus.js";
import type { TrainingData } from "../../shared/corpus/training-data.js";
import { collectLabels } from "../../shared/decoding/labels.js";
import type { Vote } from "../../shared/decoding/voting.js";
import type { Example, Instance } from "../../shared/instance/instance.js";
import { TYPICAL_CONFIDENCE } from "../../shared/parsing/confidence.js";
import { MAX_DROPOUT } from "../../shared/parsing/options.js";
import {
  type ParserPlan,
  type ParserRun,
  ParserTrainer,
  type ParserTraining,
} from "../../shared/parsing/training.js";
import { TAGGED_COLUMNS, type TaggedColumn } from "../../shared/tags/columns.js";
import { countParts } from "../../shared/tags/tags.js";
import type { EmbedderConfig } from "./embedders/embedder.js";
import { createEmbedder, newEmbedders } from "./embedders/embedders.js";
import { PRETRAINED_TABLE, readPretrained } from "./embedders/pretrained-vectors.js";
import { FineTuning } from "./fine-tuning.js";
import { graphOf, type NeuralState } from "./network.js";
import { newLayers, sizesOf } from "./network-config.js";
import { lasBeforeTraining, trainNetwork } from "./network-trainer.js";
import { inputSharesOf } from "./optional-inputs.js";
import {
  describeNeural,
  ENCODER_DEFAULTS,
  NEURAL_DECODERS,
  NEURAL_OPTIONS,
  type NetworkOptions,
  type NetworkPart,
  type NeuralOptions,
  type NeuralSettings,
  SELF_CONTAINED_DEFAULTS,
} from "./options.js";
import type { TrainingSetup } from "./replica.js";
import {
  agreementScale,
  fromScratch,
  newOnEncoder,
  onEncoder,
  type Schedule,
  selfContained,
} from "./schedule.js";
import { TaggingTraining } from "./tagging-training.js";

type Request = TrainingRequest<NeuralState, NeuralOptions, object, NetworkPart>;

/** The cost of one epoch, in epochs of a greedy parser. */
const COST_OF_EPOCH = 30;

export class NeuralTraining implements ParserTraining<NeuralState> {
  readonly typicalConfidence: readonly number[];
  readonly settings: unknown;
  readonly tagColumns: readonly TaggedColumn[];
  private readonly request: Request;
  private readonly options: NetworkOptions;
  private readonly design: NeuralSettings;
  private readonly vote: Vote | undefined;
  private schedule!: Schedule;
  private fineTuning: FineTuning | undefined;
  private tagging: TaggingTraining | undefined;
  private backend: BackendName = "wasm";
  private pretrained: { embedders: EmbedderConfig[]; tensors: Tensors } = { embedders: [], tensors: {} };

  /** With a `vote`, the network is a member of an ensemble. */
  constructor(request: Request, vote?: Vote) {
    const { encoderRole, ownTags, encoderSettings, isSelfContained } = request.part;
    const defaults = encoderRole === "main" ? ENCODER_DEFAULTS : isSelfContained && SELF_CONTAINED_DEFAULTS;
    const options = resolveOptions(NEURAL_OPTIONS, {
      ...defaults,
      ...pickOptions(NEURAL_OPTIONS, request.options),
    });
    const { layers, hidden, decoder = "chu-liu-edmonds" } = options;
    checkChoice("decoder", decoder, NEURAL_DECODERS);
    this.request = request;
    this.options = options;
    this.vote = vote;
    this.tagColumns = ownTags === "no" ? [] : TAGGED_COLUMNS;
    this.design = request.earlier?.info.design ?? {
      parser: "neural",
      layers,
      hidden,
      decoder: decoder as NeuralSettings["decoder"],
      // It pays only where the network is unsure, as in languages that it never saw.
      ...(request.part.isMultilingual && !vote && { minimumRisk: true }),
    };
    this.typicalConfidence = TYPICAL_CONFIDENCE[this.design.minimumRisk ? "minimumRisk" : "neural"];
    // These settings identify checkpoints and the cells of experiments, so the order of the keys must stay.
    const { vectors: _, guidelines: __, batchSize, backend, ...sizes } = options;
    this.settings = { ...sizes, decoder, ...encoderSettings, batchSize, backend, doesTag: ownTags !== "no" };
  }

  plan(gold: TrainingData, isProvided: IsProvided): ParserPlan {
    const { options, request } = this;
    const { part, earlier, earlierInfo } = request;
    const withEncoder = earlier || part.isMultilingual ? onEncoder : newOnEncoder;
    const withoutEncoder = part.isSelfContained ? selfContained : fromScratch;
    const usual = (part.encoderRole === "main" ? withEncoder : withoutEncoder)(gold.train.words);
    if (earlier && earlierInfo) {
      const earlierWords = Math.max(
        ...[...earlierInfo.earlierTraining, earlierInfo.training].map(({ words }) => words),
      );
      const source = {
        isFromMultilingual: part.isFromMultilingual,
        isKnownLanguage: isProvided(LANGUAGE),
        earlierWords,
      };
      this.fineTuning = new FineTuning(earlier, source, gold.train, usual);
    }
    const defaults = this.fineTuning?.schedule ?? usual;
    const {
      epochs = defaults.epochs,
      batchSize = defaults.batchSize,
      learningRate = defaults.learningRate,
      dropout = defaults.dropout,
    } = options;
    this.schedule = { ...defaults, epochs, batchSize, learningRate, dropout };
    this.tagging = TaggingTraining.plan(
      gold,
      part,
      options.lemmaRules,
      isProvided(LANGUAGE),
      earlier?.morphology,
    );
    const note = this.adaptsRate ? "; its rate is lowered as far as it already agrees with the trees" : "";
    return {
      components: [{ description: describeNeural(this.design) + note, schedule: { ...this.schedule } }],
      tagColumns: this.tagging?.morphology.columns,
    };
  }

  /** Loads the back end, and reads the pretrained vectors. */
  async prepare({ train }: TrainingData, warn: Warn): Promise<Preparation> {
    const { backend, vectors } = this.options;
    // An encoder's stage warns of a slow runtime itself.
    this.backend = await chooseBackend(backend, this.request.part.encoderRole === "main" ? undefined : warn);
    const fingerprint: Preparation["fingerprint"] = [this.backend];
    // Release 0.2.0 trained such a network on another schedule, so its checkpoints must not be resumed.
    if (this.schedule.consistency || this.fineTuning?.hasMultilingualOrigin)
      fingerprint.push(JSON.stringify(this.schedule));
    if (vectors !== undefined) {
      const [config, table] = await readPretrained(vectors, train, warn);
      this.pretrained = { embedders: [config], tensors: { [PRETRAINED_TABLE]: table } };
      fingerprint.push(JSON.stringify(config), new Uint8Array(table.values));
    }
    return {
      costs: [COST_OF_EPOCH * this.schedule.epochs],
      fingerprint,
      parsers: [describeNeural(this.design)],
      wantsThreads: true,
    };
  }

  columns(run: ParserRun): SeenColumn[] {
    return this.embedders(run).flatMap((config) => createEmbedder(config).columns);
  }

  async train(run: ParserRun): Promise<NeuralState> {
    const { info, seed, threads } = run;
    const { epochs, batchSize, dropout } = this.schedule;
    const { patience } = this.options;
    const setup = this.setup(run);
    const { architecture, embedders, labels, morphology, backend } = setup;
    const given = {
      ...this.fineTuning?.tensorsFor(setup, run.isProvided(FOLD_LEXICONS)),
      ...this.pretrained.tensors,
    };
    const learningRate = await this.learningRateFor(setup, given);
    const place = info.parsers.length;
    const checkpoint = run.checkpoint(`parser-${place}`);
    const { tensors, precision, ...best } = await trainNetwork(
      { ...this.schedule, learningRate, setup, given, patience, seed, threads, checkpoint },
      (event) => run.report(place, event),
    );
    const parameters = countWeights(graphOf(setup).parameters);
    const vectors = embedders.find(({ name }) => name === PRETRAINED_TABLE)?.vocabulary?.entries.length;
    const own = {
      design: this.design,
      network: { parameters, precision, vectors, tags: setup.tagging !== undefined, batchSize, backend },
      tagger: this.tagging?.info,
      labels,
      vote: this.vote,
      epochs,
      keptEpoch: best.epoch,
      dev: best.dev,
      hyperparameters: { learningRate, dropout, ...(patience && { patience }), ...sizesOf(setup) },
    };
    info.parsers.push(own);
    return { info: own, architecture, embedders, morphology, tensors };
  }

  score(predicted: Instance, gold: Example): void {
    this.tagging?.score(predicted, gold);
  }

  finish(): void {
    this.tagging?.finish();
  }

  private get adaptsRate(): boolean {
    return Boolean(this.fineTuning?.hasMultilingualOrigin) && this.options.learningRate === undefined;
  }

  private async learningRateFor(setup: TrainingSetup, given: Tensors): Promise<number> {
    const { learningRate } = this.schedule;
    if (!this.adaptsRate) return learningRate;
    const las = await lasBeforeTraining(setup, given);
    // Rounding keeps the last digits of the scores, which may differ between back ends, out of the rate.
    return learningRate * agreementScale(Math.round(las || 0), setup.train.words);
  }

  private setup(run: ParserRun): TrainingSetup {
    const { data, gold, examples } = run;
    const { fineTuning, options, backend } = this;
    const { dropout, inputDropoutScale, consistency, morphologyWeight } = this.schedule;
    const morphology = this.tagging?.morphology;
    const train = this.tagging?.corpusOf(run) ?? data.train;
    const labels = fineTuning?.labelsOf(examples) ?? collectLabels(examples());
    // A network learns to correct a linear tagger, unless the words are hidden from it.
    const tags = data.columns.includes("form") && !morphology ? TAG_LEXICON.of(run)?.tags : undefined;
    const embedders = this.embedders(run).map((config) =>
      createEmbedder(config).fit(examplesOf(train), options.vocabularySize),
    );
    return {
      architecture: {
        ...(fineTuning?.start.architecture ?? newLayers(options, this.request.part)),
        labels: labels.names.length,
        tagParts: morphology?.parts.length ?? (tags ? countParts(tags) : 0),
        lemmaRules: morphology?.rules.length,
      },
      embedders,
      inputShares: inputSharesOf(embedders, this.request.part.isMultilingual),
      settings: this.design,
      dropout,
      inputDropout: inputDropoutScale && Math.min(MAX_DROPOUT, inputDropoutScale * dropout),
      // Without dropout, a second pass would repeat the first.
      consistency: dropout > 0 ? consistency : undefined,
      morphologyWeight,
      tagging: tags && { tags, gold: gold.train },
      transform: TREE_TRANSFORM.of(run)?.source,
      labels,
      train,
      dev: data.dev,
      morphology,
      backend,
    };
  }

  private embedders({ data, attributes, isProvided }: ParserRun): EmbedderConfig[] {
    const { options, request, tagColumns } = this;
    const columns = new Set(data.columns);
    for (const column of tagColumns) columns.delete(column);
    const { encoderRole, isMultilingual } = request.part;
    const hasOptionalTags = isMultilingual && this.tagging !== undefined;
    const own =
      this.fineTuning?.start.embedders ??
      newEmbedders({ columns, attributes, isProvided, options, encoderRole, hasOptionalTags });
    return [...own, ...this.pretrained.embedders];
  }
}

export function neuralTrainer(request: Request): Trainer<NeuralState> {
  return new ParserTrainer(new NeuralTraining(request), request);
}
