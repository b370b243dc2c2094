import type { ModelView, Stage } from "../../shared/contract/stage.js";
import { type LinearState, loadLinear, specOf, storeLinear } from "../../shared/linear/linear-parser.js";
import { TreeAnnotator } from "../../shared/parsing/annotator.js";
import { PARSER_STAGE } from "../../shared/parsing/stage.js";
import { GraphParser } from "./graph-parser.js";
import { GRAPH_OPTIONS, type GraphSettings } from "./options.js";

type State = LinearState<GraphSettings>;

/** Finds the tree whose parts score highest. */
export const graphStage = {
  ...PARSER_STAGE,
  name: "graph" as const,
  options: GRAPH_OPTIONS,
  trainer: async (request) => (await import("./training.js")).graphTrainer(request),
  annotator: (state, model) => new TreeAnnotator(new GraphParser(specOf(state), state.tables), model),
  store: storeLinear,
  load: (file, { info: { parsers } }: ModelView<{ parsers: State["info"][] }>): State =>
    loadLinear(file, parsers[0]),
} satisfies Stage<State>;
