import type { ModelView, Stage } from "../../shared/contract/stage.js";
import { type LinearState, loadLinear, specOf, storeLinear } from "../../shared/linear/linear-parser.js";
import { TreeAnnotator } from "../../shared/parsing/annotator.js";
import { PARSER_STAGE } from "../../shared/parsing/stage.js";
import { TRANSITION_OPTIONS, type TransitionSettings } from "./options.js";
import { createTransitionParser } from "./transition-parser.js";

type State = LinearState<TransitionSettings>;

/** Builds a tree by a sequence of moves. */
export const transitionStage = {
  ...PARSER_STAGE,
  name: "transition" as const,
  options: TRANSITION_OPTIONS,
  trainer: async (request) => (await import("./training.js")).transitionTrainer(request),
  annotator: (state, model) => new TreeAnnotator(createTransitionParser(specOf(state), state.tables), model),
  store: storeLinear,
  load: (file, { info: { parsers } }: ModelView<{ parsers: State["info"][] }>): State =>
    loadLinear(file, parsers[0]),
} satisfies Stage<State>;
