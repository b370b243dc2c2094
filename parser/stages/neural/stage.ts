import { damaged } from "../../../models/container/archive.js";
import type { ModelView, Stage } from "../../shared/contract/stage.js";
import { PARSER_STAGE } from "../../shared/parsing/stage.js";
import { encoderStage } from "../encoder/stage.js";
import { TAGGING_OPTIONS } from "../tagger/options.js";
import { taggerStage } from "../tagger/stage.js";
import { countParts } from "../tagger/tag-set.js";
import { NeuralAnnotator } from "./annotator.js";
import type { NeuralState } from "./network.js";
import { loadNetwork, storeNetwork } from "./network-file.js";
import { NEURAL_OPTIONS, type NeuralInfo } from "./options.js";

/** Scores arcs with a BiLSTM and biaffine attention, and finds the best tree. */
export const neuralStage = {
  ...PARSER_STAGE,
  name: "neural" as const,
  options: NEURAL_OPTIONS,
  parseOptions: { ...PARSER_STAGE.parseOptions, ...TAGGING_OPTIONS },
  trainer: async (request) => (await import("./training.js")).neuralTrainer(request),
  annotator: (state, model) => new NeuralAnnotator(state, model),
  store: storeNetwork,
  load(file, { info: { parsers }, stateOf }: ModelView<{ parsers: NeuralInfo[] }>): NeuralState {
    const info = parsers[parsers.length - 1];
    const tags = info.network.tags && stateOf(taggerStage)?.tags;
    const network = loadNetwork(file, info.labels.names.length, tags ? countParts(tags) : 0);
    if (network.embedders.some(({ kind }) => kind === "contextual") && !stateOf(encoderStage))
      throw damaged(file.file, "its network lacks its encoder");
    return { info, ...network };
  },
} satisfies Stage<NeuralState>;
