/** The training task of the transition parser. */
import { projectivize } from "../../../data/transform/pseudo-projective.js";
import type { Trainer, TrainingRequest } from "../../shared/contract/trainer.js";
import type { LinearState } from "../../shared/linear/linear-parser.js";
import { linearTrainer } from "../../shared/linear/training.js";
import { linearTask } from "../../shared/linear/training-job.js";
import { TYPICAL_CONFIDENCE } from "../../shared/parsing/confidence.js";
import type { LinearPart } from "../../shared/parsing/options.js";
import { TRANSITION_SCOPES } from "./anchors.js";
import { defaultTransitionFeatures } from "./feature-models.js";
import {
  describeTransition,
  type TransitionOptions,
  type TransitionSettings,
  transitionSettings,
} from "./options.js";
import { mirrorLearner } from "./right-to-left.js";
import { SYSTEMS } from "./systems/systems.js";
import { THESIS_FEATURES } from "./thesis-features.js";
import { TransitionLearner } from "./transition-learner.js";
import { TransitionModel } from "./transition-model.js";
import { createTransitionParser } from "./transition-parser.js";

/** The defaults of a greedy parser. */
const GREEDY = { epochs: 12, learningRate: 1 / 90, typicalConfidence: TYPICAL_CONFIDENCE.greedy };
/** The defaults of a beam parser. Its update touches many moves at once, so its learning rate is lower. */
const BEAM = { epochs: 8, learningRate: 1 / 200, typicalConfidence: TYPICAL_CONFIDENCE.beam };

const task = linearTask<TransitionSettings>(import.meta.url, {
  scopes: TRANSITION_SCOPES,
  defaults: (settings) => ({
    ...(settings.beam === 1 ? GREEDY : BEAM),
    description: describeTransition(settings),
    features: defaultTransitionFeatures(settings),
    sections: Object.keys(TRANSITION_SCOPES),
    cost: Math.max(1, 0.7 * settings.beam),
  }),
  bundledFeatures: THESIS_FEATURES,
  importFeatures: async (xml, file) => (await import("./malt-features.js")).parseMaltFeatures(xml, file),
  targetTrees: (tree, { system }) => (SYSTEMS[system].isProjective ? [tree, projectivize(tree)] : [tree]),
  createLearner(spec, source) {
    const learner = new TransitionLearner(new TransitionModel(spec, source), spec.settings.beam);
    return spec.settings.rightToLeft ? mirrorLearner(learner) : learner;
  },
  createParser: createTransitionParser,
});

export default task;

type State = LinearState<TransitionSettings>;

export function transitionTrainer(
  request: TrainingRequest<State, TransitionOptions, object, LinearPart>,
): Promise<Trainer<State>> {
  return linearTrainer(task, request, transitionSettings(request.options));
}
