/** Turns a user's options into the list of parsers to train. */
import { checkChoice, checkWholeNumber, UsageError } from "../../data/errors/errors.js";
import { BACKEND_NAMES } from "../../models/neural/backends/backend.js";
import { DECODERS, type GraphDesign, UPDATE_RULES } from "../graph/design.js";
import type { Vote } from "../graph/voting.js";
import type { LinearDesign } from "../linear/design.js";
import type { ModelInfo } from "../model/manifest.js";
import {
  MAX_BATCH_SIZE,
  MAX_HIDDEN,
  MAX_LAYERS,
  NEURAL_DECODERS,
  type NeuralDesign,
} from "../neural/design.js";
import {
  type DesignOptions,
  flagOf,
  PARSER_NAMES,
  PRESET_NAMES,
  type TrainOptions,
} from "../pipeline/options.js";
import { MAX_BEAM, SYSTEM_NAMES, type TransitionDesign } from "../transition/design.js";

interface PlannedLinear {
  design: LinearDesign;
  vote?: Vote;
  epochs: number;
}

/** What is left out depends on the size of the treebank. */
export interface PlannedNetwork {
  design: NeuralDesign;
  vote?: Vote;
  epochs?: number;
  batchSize?: number;
}

/** The first parser makes the tree, and any others vote. The network comes last. */
export interface Plan {
  linear: PlannedLinear[];
  network?: PlannedNetwork;
}

const TRANSITION_OPTIONS = ["system", "beam"] as const;
const GRAPH_OPTIONS = ["order", "decoder", "threshold", "update"] as const;
const SHAPE_OPTIONS = ["layers", "hidden"] as const;
const NEURAL_OPTIONS = [...SHAPE_OPTIONS, "vectors", "batchSize", "backend"] as const;
const PARSER_OPTIONS = [
  "parser",
  "features",
  ...TRANSITION_OPTIONS,
  ...GRAPH_OPTIONS,
  ...SHAPE_OPTIONS,
] as const;

function refuse(options: DesignOptions, names: readonly (keyof DesignOptions)[], reason: string): void {
  const name = names.find((option) => options[option] !== undefined);
  if (name !== undefined) throw new UsageError(`${flagOf(name)} ${reason}; leave it out`);
}

function transitionDesign(options: DesignOptions): TransitionDesign {
  const { system = "stack-lazy", beam = 1 } = options;
  refuse(options, GRAPH_OPTIONS, "is for the graph parser, not the transition parser");
  checkChoice("system", system, SYSTEM_NAMES);
  checkWholeNumber("beam", beam, 1, MAX_BEAM);
  return { parser: "transition", system, beam, rightToLeft: false };
}

function graphDesign(options: DesignOptions): GraphDesign {
  const isApproximate = options.decoder === "approximate" || options.threshold !== undefined;
  const { order = isApproximate ? 2 : 1, update = "perceptron", threshold = 0.3 } = options;
  const { decoder = order === 1 ? "chu-liu-edmonds" : "approximate" } = options;
  refuse(options, TRANSITION_OPTIONS, "is for the transition parser, not the graph parser");
  checkChoice("order", order, [1, 2]);
  checkChoice("decoder", decoder, DECODERS);
  checkChoice("update", update, UPDATE_RULES);
  if (decoder === (order === 1 ? "approximate" : "chu-liu-edmonds")) {
    throw new UsageError(`the ${decoder} decoder needs --order ${3 - order}`);
  }
  if (decoder !== "approximate")
    refuse(options, ["threshold"], "is for the approximate decoder of --order 2");
  if (!(threshold >= 0 && Number.isFinite(threshold))) {
    throw new UsageError(`threshold is ${threshold}; give a number from 0 upward`);
  }
  return { parser: "graph", order, decoder, threshold, update };
}

function neuralDesign(options: DesignOptions): NeuralDesign {
  const { layers = 3, hidden = 160, decoder = "chu-liu-edmonds" } = options;
  const linearOptions = ["features", ...TRANSITION_OPTIONS, "order", "threshold", "update"] as const;
  refuse(options, linearOptions, "is for the linear parsers, not the neural parser");
  checkWholeNumber("layers", layers, 1, MAX_LAYERS);
  checkWholeNumber("hidden", hidden, 1, MAX_HIDDEN);
  checkChoice("decoder", decoder, NEURAL_DECODERS);
  return { parser: "neural", layers, hidden, decoder: decoder as NeuralDesign["decoder"] };
}

function withUsualEpochs(design: LinearDesign): PlannedLinear {
  return { design, epochs: design.parser === "transition" && design.beam === 1 ? 12 : 8 };
}

/** Three transition parsers that err in different ways vote in the search of a second-order graph parser. */
function accuratePreset(): Plan {
  const voters = [
    { ...transitionDesign({ beam: 4 }), rightToLeft: true },
    transitionDesign({ system: "arc-eager" }),
    transitionDesign({}),
  ];
  const vote = { arc: 0.25, label: 0.6 };
  const first = withUsualEpochs(graphDesign({ order: 2 }));
  return { linear: [first, ...voters.map((design) => ({ ...withUsualEpochs(design), vote }))] };
}

function bestPreset(): Plan {
  return { ...accuratePreset(), network: { design: neuralDesign({}), vote: { arc: 0.3, label: 0.6 } } };
}

const PRESETS = { accurate: accuratePreset, best: bestPreset };

function planOf({ parsers }: ModelInfo): Plan {
  const linear = parsers.filter((member) => "tables" in member);
  const neural = parsers.find((member) => "network" in member);
  return {
    linear: linear.map(({ design, vote, epochs }) => ({ design, vote, epochs })),
    network: neural && { design: neural.design, vote: neural.vote },
  };
}

function impliedParser(options: DesignOptions): (typeof PARSER_NAMES)[number] {
  const isGiven = (name: keyof DesignOptions): boolean => options[name] !== undefined;
  if (NEURAL_OPTIONS.some(isGiven)) return "neural";
  return GRAPH_OPTIONS.some(isGiven) ? "graph" : "transition";
}

function chooseParsers(options: TrainOptions): Plan {
  const { from, preset, parser = impliedParser(options) } = options;
  if (from) {
    refuse(options, ["preset", "vectors", ...PARSER_OPTIONS], "is fixed by the model of --from");
    return planOf(from.info);
  }
  if (preset !== undefined) {
    checkChoice("preset", preset, PRESET_NAMES);
    refuse(options, PARSER_OPTIONS, "is fixed by --preset");
    return PRESETS[preset]();
  }
  checkChoice("parser", parser, PARSER_NAMES);
  if (parser === "neural") return { linear: [], network: { design: neuralDesign(options) } };
  return { linear: [withUsualEpochs(parser === "graph" ? graphDesign(options) : transitionDesign(options))] };
}

export function planParsers(options: TrainOptions): Plan {
  const { epochs, batchSize, backend } = options;
  if (epochs !== undefined) checkWholeNumber("epochs", epochs, 1);
  if (batchSize !== undefined) checkWholeNumber("batchSize", batchSize, 1, MAX_BATCH_SIZE);
  if (backend !== undefined) checkChoice("backend", backend, BACKEND_NAMES);
  const { linear, network } = chooseParsers(options);
  if (!network) refuse(options, NEURAL_OPTIONS, "is for --parser neural and --preset best");
  if (options.delex) refuse(options, ["vectors"], "has no use, as --delex hides the words");
  return {
    linear: linear.map((parser) => ({ ...parser, epochs: epochs ?? parser.epochs })),
    network: network && { ...network, epochs, batchSize },
  };
}
