/** What training does for every parser: it notes the columns and labels, scores dev, and calibrates confidence there. */

import { describeFault, UsageError } from "../../../data/errors/errors.js";
import { flag, msg } from "../../../data/errors/message.js";
import type { Warn } from "../../../data/errors/warnings.js";
import { evenSample } from "../../../data/projection/sampling.js";
import { withoutMark } from "../../../data/transform/pseudo-projective.js";
import { treeOf } from "../../../data/tree/tree.js";
import type { SeenColumn } from "../../../features/words/properties.js";
import { fitLogistic, type Observation } from "../../../models/calibration/calibration.js";
import { LANGUAGES } from "../attributes/language.js";
import { TREE_TRANSFORM } from "../attributes/tree-transform.js";
import type { Manifest } from "../contract/manifest.js";
import type {
  Awaitable,
  Component,
  IsProvided,
  Preparation,
  StagePlan,
  Trained,
  Trainer,
  TrainingRequest,
  TrainingRun,
} from "../contract/trainer.js";
import { lackingColumns } from "../corpus/column-counts.js";
import { editCorpus, exampleAt, examplesOf } from "../corpus/corpus.js";
import { withoutRootMark } from "../corpus/several-roots.js";
import { describeData, type TrainingData } from "../corpus/training-data.js";
import type { LabelSet } from "../decoding/labels.js";
import { learnRules } from "../guidelines/learning.js";
import { learntRules } from "../guidelines/rules.js";
import type { Column, Example, Instance } from "../instance/instance.js";
import type { JobEvent } from "../jobs/job.js";
import { statedLanguage } from "../languages/codes.js";
import { readLearnableLemmas } from "../lemmas/learnable-lemmas.js";
import { CONFIDENCE_FEATURES } from "./annotator.js";
import { AttachmentCounter, compareArcs } from "./attachment.js";
import { calibrate } from "./confidence.js";
import type { LearningOptions } from "./options.js";
import { PARSER_STAGE } from "./stage.js";

/** The training run of a parser. Its index in `info.parsers` numbers its job and its checkpoint. */
export type ParserRun = TrainingRun<{ parsers: { labels: LabelSet }[] }>;

export interface ParserPlan {
  components: Component[];
  /** The columns that the parser will predict beside the tree, given this data. */
  tagColumns?: readonly Column[];
}

/** The part of training that differs between parsers. */
export interface ParserTraining<State> {
  settings: unknown;
  /** The columns that the parser predicts beside the tree, if the data has them. */
  tagColumns?: readonly Column[];
  /** The coefficients of confidence for a model without a dev set, and the prior for one with a small dev set. */
  typicalConfidence: readonly number[];
  plan(gold: TrainingData, isProvided: IsProvided): ParserPlan;
  prepare(gold: TrainingData, warn: Warn): Awaitable<Preparation>;
  /** Returns the columns that the parser will read. */
  columns(run: ParserRun): SeenColumn[];
  /** Trains the parsers, and adds their descriptions to `info.parsers`. */
  train(run: ParserRun): Promise<State>;
  score?(predicted: Instance, gold: Example): void;
  finish?(): void;
}

/** The most dev arcs that calibration keeps. They suffice for a few coefficients, and a huge dev set takes no more memory. */
const MOST_OBSERVATIONS = 100_000;

export class ParserTrainer<State> implements Trainer<State> {
  readonly settings: unknown;
  readonly read: typeof readLearnableLemmas | undefined;
  readonly writes: readonly Column[];
  private readonly parser: ParserTraining<State>;
  private readonly request: TrainingRequest<unknown, LearningOptions, object, unknown>;
  private readonly attachment = new AttachmentCounter();
  private readonly observations: Observation[] = [];
  /** The arcs of the dev sentences in languages that a multilingual model has not trained on. */
  private readonly foreignObservations: Observation[] = [];
  private languages: readonly string[] = [];
  private dev: Manifest["training"] | undefined;

  constructor(
    parser: ParserTraining<State>,
    request: TrainingRequest<unknown, LearningOptions, object, unknown>,
  ) {
    this.settings =
      request.options.guidelines === false ? [parser.settings, "no guidelines"] : parser.settings;
    this.writes = [...PARSER_STAGE.writes, ...(parser.tagColumns ?? [])];
    this.read = this.writes.includes("lemma") ? readLearnableLemmas : undefined;
    this.parser = parser;
    this.request = request;
  }

  plan(gold: TrainingData, isProvided: IsProvided): StagePlan {
    if (this.request.options.patience && !gold.dev)
      throw new UsageError(msg`${flag("patience")} needs ${flag("dev")}`);
    const { components, tagColumns = [] } = this.parser.plan(gold, isProvided);
    // The inputs of confidence are for this trainer alone, so no later stage is offered them.
    return { components, provides: [], writes: [...PARSER_STAGE.writes, ...tagColumns] };
  }

  prepare(gold: TrainingData, warn: Warn): Awaitable<Preparation> {
    const { train, dev } = gold;
    if (train.headless.length > 0)
      warn(`the parser left out ${train.headless.length} training sentences that have no heads`);
    if (train.spacedCell)
      warn(
        msg`${describeFault(train.spacedCell)}; the model learns such values as they are, so remove the spaces`,
      );
    if (train.rerooted > 0)
      warn(
        `${train.rerooted} training sentences have several roots; in each, the other roots were attached to the one with the largest subtree`,
      );
    this.dev = dev && describeData(dev);
    return this.parser.prepare(gold, warn);
  }

  async train(run: ParserRun): Promise<Trained<State>> {
    const { info, data } = run;
    const { options, earlierInfo } = this.request;
    info.columns = earlierInfo?.columns ?? sharesFilled(this.parser.columns(run), data);
    this.languages = LANGUAGES.of(run)?.codes ?? [];
    const inherited = earlierInfo?.confidence;
    // A few trees do not make a new language a known one.
    const foreign = this.languages.length === 0 ? inherited?.inUnknownLanguage : undefined;
    info.confidence = {
      coefficients: foreign ?? inherited?.coefficients ?? [...this.parser.typicalConfidence],
    };
    if (options.guidelines !== false)
      info.guidelines = learnRules(examplesOf(run.gold.train), earlierInfo && learntRules(earlierInfo));
    info.parsers = [];
    warnOfLackingColumns(run);
    function report(parser: number, event: JobEvent): void {
      if (event.type === "epoch" || event.type === "resumed") run.emit({ ...event, parser });
      run.report(parser, event);
    }
    const state = await this.parser.train({ ...run, report });
    // The labels that users see have no marks of lifted arcs or joined roots.
    const { names, root, inner } = info.parsers[0].labels;
    info.labels = [
      ...new Set([...root, ...inner].map((id) => withoutRootMark(withoutMark(names[id])))),
    ].sort();
    return { state, data: run.isProvided(TREE_TRANSFORM) ? await withGoldTrees(data, run.gold) : data };
  }

  score(predicted: Instance, gold: Example): void {
    const predictors = CONFIDENCE_FEATURES.require(predicted);
    this.parser.score?.(predicted, gold);
    const outcomes = compareArcs(gold.tree, treeOf(predicted.sentence));
    this.attachment.add(outcomes);
    const language =
      this.languages.length > 1 ? statedLanguage({ comments: gold.comments ?? [] }) : undefined;
    const observations =
      language && !this.languages.includes(language) ? this.foreignObservations : this.observations;
    if (observations.length > MOST_OBSERVATIONS) return;
    outcomes.forEach((outcome, i) => {
      if (outcome !== "unknown")
        observations.push({ predictors: predictors[i], isRight: outcome === "right" });
    });
  }

  finish(info: Manifest): void {
    if (!this.dev) return;
    this.parser.finish?.();
    info.dev = { ...this.dev, ...this.attachment.scores() };
    info.confidence = calibrate(this.observations, info.confidence.coefficients);
    const { observations, foreignObservations: foreign } = this;
    if (foreign.length === 0) return;
    // An unknown language may be close to a known one, and the few that dev holds out seldom show that case.
    const known = evenSample(observations, observations.length, foreign.length);
    info.confidence.inUnknownLanguage = fitLogistic([...foreign, ...known], info.confidence.coefficients);
  }
}

function sharesFilled(
  read: readonly SeenColumn[],
  { train: { words, filled } }: TrainingData,
): Manifest["columns"] {
  const columns = read.filter((column) => column !== "cluster");
  return Object.fromEntries(columns.map((column) => [column, Number((filled[column] / words).toFixed(4))]));
}

function warnOfLackingColumns({ gold: { train, dev }, info, predicted, warn }: TrainingRun): void {
  for (const [part, corpus] of Object.entries({ training: train, dev })) {
    for (const column of corpus ? lackingColumns(corpus, info.columns) : []) {
      if (!predicted.has(column))
        warn(`the ${part} data has no ${column.toUpperCase()}, which the parser relies on`);
    }
  }
}

/** In use, a stage after the parser sees trees that were converted back, so it must not learn from the reshaped ones. */
async function withGoldTrees(data: TrainingData, gold: TrainingData): Promise<TrainingData> {
  const train = await editCorpus(data.train, [], (_, index) => ({ tree: exampleAt(gold.train, index).tree }));
  return { ...data, train };
}
