import { LANGUAGE } from "../../shared/attributes/language.js";
import { FOLD_LEXICONS, TAG_LEXICON } from "../../shared/attributes/tags.js";
import type { ModelView, Stage } from "../../shared/contract/stage.js";
import type { Attribute } from "../../shared/instance/attribute.js";
import { PARSER_STAGE } from "../../shared/parsing/stage.js";
import { TAGGING_OPTIONS } from "../../shared/tags/columns.js";
import { countParts } from "../../shared/tags/tags.js";
import { NeuralAnnotator } from "./annotator.js";
import { embeddedAttributes } from "./embedders/embedders.js";
import type { NeuralState } from "./network.js";
import { loadNetwork, storeNetwork } from "./network-file.js";
import { NEURAL_OPTIONS, type NeuralInfo } from "./options.js";

/** Returns the attributes that a model's network may read: those that affect its tags, and those of its embedders. */
export function networkAttributes(): Attribute[] {
  return [...PARSER_STAGE.uses, LANGUAGE, FOLD_LEXICONS, ...embeddedAttributes()];
}

/** Scores arcs with a BiLSTM and biaffine attention, and finds the best tree. */
export const neuralStage = {
  ...PARSER_STAGE,
  name: "neural" as const,
  get uses() {
    return networkAttributes();
  },
  options: NEURAL_OPTIONS,
  parseOptions: { ...PARSER_STAGE.parseOptions, ...TAGGING_OPTIONS },
  trainer: async (request) => (await import("./training.js")).neuralTrainer(request),
  annotator: (state, model) => new NeuralAnnotator(state, model),
  store: storeNetwork,
  load(file, model: ModelView<{ parsers: NeuralInfo[] }>): NeuralState {
    const { parsers } = model.info;
    const info = parsers[parsers.length - 1];
    const tags = info.network.tags && TAG_LEXICON.of(model)?.tags;
    const network = loadNetwork(file, info.labels.names.length, tags ? countParts(tags) : 0);
    return { info, ...network };
  },
} satisfies Stage<NeuralState>;
