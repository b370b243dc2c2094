/** The choices that make one transition parser differ from another. */
import * as v from "valibot";
import { type Options, option } from "../../../data/options/option.js";
import { resolveOptions } from "../../../data/options/values.js";
import { whole } from "../../shared/contract/manifest.js";
import { LINEAR_OPTIONS } from "../../shared/linear/linear-parser.js";
import { SYSTEMS, type SystemName } from "./systems/systems.js";

const SYSTEM_NAMES = Object.keys(SYSTEMS) as SystemName[];
const MAX_BEAM = 1024;

export const TRANSITION_OPTIONS = {
  ...LINEAR_OPTIONS,
  system: option.choice(SYSTEM_NAMES, "the transition system", { default: "stack-lazy", isFixed: true }),
  beam: option.integer("the beam width; 1 is greedy search", { default: 1, max: MAX_BEAM, isFixed: true }),
};

export const TRANSITION_SETTINGS = v.object({
  parser: v.literal("transition"),
  system: v.picklist(SYSTEM_NAMES),
  beam: whole(1, MAX_BEAM),
  rightToLeft: v.boolean(),
  /** The pruning margin. In parsing, a hypothesis this far behind the best one is dropped. */
  pruning: v.optional(v.pipe(v.number(), v.minValue(0))),
});

export type TransitionOptions = Options<typeof TRANSITION_OPTIONS>;
export type TransitionSettings = v.InferOutput<typeof TRANSITION_SETTINGS>;

export function transitionSettings(options: TransitionOptions): TransitionSettings {
  const { system, beam } = resolveOptions(TRANSITION_OPTIONS, options);
  return { parser: "transition", system, beam, rightToLeft: false };
}

export function describeTransition({ system, beam, rightToLeft }: TransitionSettings): string {
  return `transition, ${system}, ${beam > 1 ? `beam ${beam}` : "greedy"}${rightToLeft ? ", right to left" : ""}`;
}
