/** Turns a user's options into the list of parsers to train. */
import { checkChoice, checkWholeNumber, UsageError } from "../../data/errors.js";
import type { Design } from "../design.js";
import { DECODERS, type GraphDesign, UPDATE_RULES } from "../graph/design.js";
import type { MemberInfo } from "../model/manifest.js";
import { MAX_BEAM, SYSTEM_NAMES, type TransitionDesign } from "../transition/design.js";
import { type DesignOptions, PARSER_NAMES, PRESET_NAMES, type TrainOptions } from "./options.js";

export type PlannedParser = Pick<MemberInfo, "design" | "vote" | "epochs">;

const TRANSITION_OPTIONS = ["system", "beam"] as const;
const GRAPH_OPTIONS = ["order", "decoder", "threshold", "update"] as const;
const PARSER_OPTIONS = ["parser", "features", ...TRANSITION_OPTIONS, ...GRAPH_OPTIONS] as const;

function refuse(options: DesignOptions, names: readonly (keyof DesignOptions)[], reason: string): void {
  const name = names.find((option) => options[option] !== undefined);
  if (name !== undefined) throw new UsageError(`--${name} ${reason}; leave it out`);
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

function withUsualEpochs(design: Design): PlannedParser {
  return { design, epochs: design.parser === "transition" && design.beam === 1 ? 12 : 8 };
}

/** Three transition parsers that err in different ways vote in the search of a second-order graph parser. */
function accuratePreset(): PlannedParser[] {
  const voters = [
    { ...transitionDesign({ beam: 4 }), rightToLeft: true },
    transitionDesign({ system: "arc-eager" }),
    transitionDesign({}),
  ];
  const vote = { arc: 0.25, label: 0.6 };
  return [
    withUsualEpochs(graphDesign({ order: 2 })),
    ...voters.map((design) => ({ ...withUsualEpochs(design), vote })),
  ];
}

const PRESETS = { accurate: accuratePreset };

function chooseParsers(options: TrainOptions): PlannedParser[] {
  const { from, preset } = options;
  if (from) {
    refuse(options, ["preset", ...PARSER_OPTIONS], "is fixed by the model of --from");
    return from.info.parsers.map(({ design, vote, epochs }) => ({ design, vote, epochs }));
  }
  if (preset !== undefined) {
    checkChoice("preset", preset, PRESET_NAMES);
    refuse(options, PARSER_OPTIONS, "is fixed by --preset");
    return PRESETS[preset]();
  }
  const { parser = GRAPH_OPTIONS.some((name) => options[name] !== undefined) ? "graph" : "transition" } =
    options;
  checkChoice("parser", parser, PARSER_NAMES);
  return [withUsualEpochs(parser === "graph" ? graphDesign(options) : transitionDesign(options))];
}

/** The first parser makes the tree, and any others vote. */
export function planParsers(options: TrainOptions): PlannedParser[] {
  if (options.epochs !== undefined) checkWholeNumber("epochs", options.epochs, 1);
  return chooseParsers(options).map((parser) => ({ ...parser, epochs: options.epochs ?? parser.epochs }));
}
