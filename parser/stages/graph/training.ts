/** The training task of the graph parser. */
import type { Trainer, TrainingRequest } from "../../shared/contract/trainer.js";
import type { LinearState } from "../../shared/linear/linear-parser.js";
import { linearTrainer } from "../../shared/linear/training.js";
import { linearTask } from "../../shared/linear/training-job.js";
import { TYPICAL_CONFIDENCE } from "../../shared/parsing/confidence.js";
import type { LinearPart } from "../../shared/parsing/options.js";
import { GRAPH_FEATURES } from "./feature-models.js";
import { GraphLearner } from "./graph-learner.js";
import { GraphParser } from "./graph-parser.js";
import { describeGraph, type GraphOptions, type GraphSettings, graphSettings } from "./options.js";
import { GRAPH_SCOPES } from "./scopes.js";
import { sectionsOf, TreeSearch } from "./tree-search.js";

const task = linearTask<GraphSettings>(import.meta.url, {
  scopes: GRAPH_SCOPES,
  defaults: (settings) => ({
    description: describeGraph(settings),
    features: GRAPH_FEATURES,
    sections: sectionsOf(settings),
    epochs: 8,
    cost: 3 * settings.order,
    learningRate: 1 / 400,
    typicalConfidence: TYPICAL_CONFIDENCE[settings.order === 1 ? "firstOrder" : "secondOrder"],
  }),
  createLearner: (spec, source) => new GraphLearner(new TreeSearch(spec, source), spec.settings.update),
  createParser: (spec, tables) => new GraphParser(spec, tables),
});

export default task;

type State = LinearState<GraphSettings>;

export function graphTrainer(
  request: TrainingRequest<State, GraphOptions, object, LinearPart>,
): Promise<Trainer<State>> {
  return linearTrainer(task, request, graphSettings(request.options));
}
