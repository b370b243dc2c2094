/** The parsers of a model, as the manifest's `parsers` lists them. A parser on its own is a list of one. */
import * as v from "valibot";
import type { StateOf } from "../../shared/contract/trainer.js";
import { LINEAR_INFO, type LinearState } from "../../shared/linear/linear-parser.js";
import { describeGraph, GRAPH_SETTINGS, type GraphSettings } from "../graph/options.js";
import { graphStage } from "../graph/stage.js";
import type { NeuralState } from "../neural/network.js";
import { describeNeural, NEURAL_INFO } from "../neural/options.js";
import { neuralStage } from "../neural/stage.js";
import { describeTransition, TRANSITION_SETTINGS, type TransitionSettings } from "../transition/options.js";
import { transitionStage } from "../transition/stage.js";

export const ENSEMBLE = "ensemble";

const LINEAR_MEMBER = v.object({
  design: v.variant("parser", [TRANSITION_SETTINGS, GRAPH_SETTINGS]),
  ...LINEAR_INFO,
});

export const MEMBERS = v.pipe(
  // Unlike a union, a lazy schema names the field that is wrong.
  v.array(v.lazy((member) => ("network" in Object(member) ? NEURAL_INFO : LINEAR_MEMBER))),
  v.nonEmpty(),
  // A graph parser makes the tree, and transition parsers vote. So may one network, which comes last.
  v.check((members) =>
    /^(\w+|graph(,transition)*(,neural)?)$/.test(members.map(({ design }) => design.parser).join()),
  ),
);

export type MemberInfo = v.InferOutput<typeof MEMBERS>[number];
export type LinearSettings = TransitionSettings | GraphSettings;

export interface Members {
  linear: LinearState<LinearSettings>[];
  neural?: NeuralState;
}

export function membersOf({ stateOf }: { stateOf: StateOf }): Members {
  const linear = [stateOf(transitionStage), stateOf(graphStage)].filter((state) => state !== undefined);
  return stateOf<Members>({ name: ENSEMBLE }) ?? { linear, neural: stateOf(neuralStage) };
}

export function describeSettings(settings: MemberInfo["design"]): string {
  if (settings.parser === "neural") return describeNeural(settings);
  return settings.parser === "graph" ? describeGraph(settings) : describeTransition(settings);
}
