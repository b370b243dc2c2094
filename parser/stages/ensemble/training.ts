/** The presets, and the training of their members. */
import type { Options } from "../../../data/options/option.js";
import { DEFAULT_MARGIN } from "../../../models/linear/perceptron.js";
import type { Trainer, TrainingRequest } from "../../shared/contract/trainer.js";
import { type LinearPlan, linearTraining } from "../../shared/linear/training.js";
import type { LinearTask } from "../../shared/linear/training-job.js";
import { TYPICAL_CONFIDENCE } from "../../shared/parsing/confidence.js";
import { ParserTrainer, type ParserTraining } from "../../shared/parsing/training.js";
import { graphSettings } from "../graph/options.js";
import graphTask from "../graph/training.js";
import { inheritLabels } from "../neural/fine-tuning.js";
import { transitionSettings } from "../transition/options.js";
import transitionTask from "../transition/training.js";
import type { LinearSettings, Members } from "./members.js";
import type { ENSEMBLE_OPTIONS, EnsemblePart } from "./options.js";

const TASKS: Record<LinearSettings["parser"], LinearTask<LinearSettings>> = {
  graph: graphTask,
  transition: transitionTask,
};
/** The bonus for the arcs and labels of each transition parser, in margins. */
const VOTE = { arc: 0.25, label: 0.6 };
/**
 * The weight of a network's log-probabilities. Twice this gained on held-out Latin with an encoder, but lets a weak
 * network outvote better parsers.
 */
const NETWORK_VOTE = { arc: 0.3, label: 0.6 };
/** The vote of a network that has learnt from far more trees than the linear parsers beside it, as `multi` has. */
const ADOPTED_VOTE = { arc: 1.5, label: 3 };

/** Three transition parsers that err in different ways vote in the search of a second-order graph parser. */
const PRESET_MEMBERS: Omit<LinearPlan<LinearSettings>, "task">[] = [
  { settings: graphSettings({ order: 2 }) },
  { settings: { ...transitionSettings({ beam: 4 }), rightToLeft: true }, vote: VOTE },
  { settings: transitionSettings({ system: "arc-eager" }), vote: VOTE },
  { settings: transitionSettings({}), vote: VOTE },
];

/**
 * How far a head or a hypothesis may trail the best one, in margins. Votes bring back most of what is wrongly dropped.
 * The data that chose it is not recorded by name: 15 dev and held-out sets, after a narrower beam lost on la_perseus
 * test.
 */
const PRUNING = { heads: 1.5, beam: 2 };

/** Turns pruning on. This comes after training, so that pruning does not affect which epochs are kept. */
function prune([graph, beam]: Members["linear"], { margin = DEFAULT_MARGIN }: EnsembleOptions): void {
  graph.info.design = { ...graph.info.design, pruning: PRUNING.heads * margin };
  beam.info.design = { ...beam.info.design, pruning: PRUNING.beam * margin };
}

type EnsembleOptions = Options<typeof ENSEMBLE_OPTIONS>;

export async function ensembleTrainer(
  request: TrainingRequest<Members, EnsembleOptions, object, EnsemblePart>,
): Promise<Trainer<Members>> {
  const { options, part, earlier, earlierInfo } = request;
  const isAdopted = earlier?.linear.length === 0;
  const isNew = !earlier || isAdopted;
  const members = isNew
    ? PRESET_MEMBERS
    : earlier.linear.map((state) => ({ settings: state.info.design, vote: state.info.vote, earlier: state }));
  const plans = members.map(
    (member): LinearPlan<LinearSettings> => ({ ...member, task: TASKS[member.settings.parser] }),
  );
  const voted = isAdopted ? earlier.neural?.info.labels : undefined;
  if (voted) plans[0].labelsOf = ({ examples }) => inheritLabels(examples, voted);
  const linear = await linearTraining(plans, options, part);
  const neural = part.network
    ? new (await import("../neural/training.js")).NeuralTraining(
        { ...request, part: part.network, earlier: earlier?.neural },
        earlier?.neural?.info.vote ?? (isAdopted ? ADOPTED_VOTE : NETWORK_VOTE),
      )
    : undefined;

  const training: ParserTraining<Members> = {
    settings: [linear.settings, neural?.settings],
    tagColumns: neural?.tagColumns,
    typicalConfidence: TYPICAL_CONFIDENCE[neural ? "votedWithNetwork" : "voted"],
    plan(gold, isProvided) {
      const [first, last] = [linear.plan(gold, isProvided), neural?.plan(gold, isProvided)];
      return { ...last, components: [...first.components, ...(last?.components ?? [])] };
    },
    async prepare(gold, warn) {
      const [first, last] = [await linear.prepare(gold, warn), await neural?.prepare(gold, warn)];
      return {
        ...first,
        ...last,
        costs: [first.costs, last?.costs].flatMap((costs) => costs ?? []),
        parsers: [first.parsers, last?.parsers].flatMap((names) => names ?? []),
      };
    },
    columns: (run) => [...linear.columns(run), ...(neural?.columns(run) ?? [])],
    // The linear parsers and the network train in turn, since each can use all the threads.
    async train(run) {
      run.info.options.preset = earlierInfo?.options.preset ?? options.preset;
      const trained = await linear.train(run);
      if (isNew && options.pruning !== false) prune(trained, options);
      return { linear: trained, neural: await neural?.train(run) };
    },
  };
  // An adopted network's columns and confidence do not hold for the ensemble, so the earlier manifest is left out.
  return new ParserTrainer(training, isAdopted ? { options, part } : request);
}
